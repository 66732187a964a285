package dcflex.cli;

import dcflex.InputException;
import dcflex.internal.Jvm;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.io.AtomicFile;
import dcflex.study.internal.store.Plan;
import dcflex.study.internal.store.Sweep;
import dcflex.trace.DataCentre;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;

/**
 * Runs a sweep on Slurm. Every task repeats the user's command for one part, into a folder inside
 * the store, so the store and dcflex itself must lie on a file system that the nodes share.
 *
 * @param arguments the user's command line, without the program's name
 */
record JobArray(List<String> arguments, List<String> sbatchOptions, int parts, Path store) {
  private static final int SUBMISSIONS = 3;

  /** Submits the unfinished parts until none is left, then merges them into the store. */
  void complete(Plan plan, Supplier<Sweep> open) {
    Path folder = store.toAbsolutePath().resolve("slurm-" + UUID.randomUUID());
    String answer = "";
    for (int round = 0; ; round++) {
      Plan missing = open.get().missing(plan);
      if (missing.isEmpty()) {
        break;
      }
      String unfinished =
          IntStream.range(0, parts)
              .filter(i -> !missing.part(i, parts).isEmpty())
              .mapToObj(String::valueOf)
              .collect(Collectors.joining(","));
      if (round == SUBMISSIONS) {
        throw new InputException(
            "The parts %s are unfinished after %d submissions (sbatch said: %s). Read the logs in %s and run this again; finished results are kept."
                .formatted(unfinished, SUBMISSIONS, answer, folder));
      }
      if (round == 0) {
        // Nodes often have no network, so the traces are fetched here.
        missing
            .tasks()
            .map(task -> task.settings().workload().centre())
            .distinct()
            .forEach(DataCentre::trace);
      } else {
        Progress.warn("The parts " + unfinished + " did not finish and are submitted again.");
      }
      answer = submit(folder, unfinished, missing.size(), () -> open.get().missing(missing).size());
    }
    open.get().store().absorb(folder);
    FileUtils.deleteQuietly(folder.toFile());
  }

  private String submit(Path folder, String array, int problems, Supplier<Integer> left) {
    Path script = folder.resolve("task.sh");
    Path log = folder.resolve("sbatch.log");
    AtomicFile.write(script, script(folder));
    List<String> command =
        new ArrayList<>(
            List.of(
                "sbatch",
                "--wait",
                "--job-name=dcflex",
                "--array=" + array,
                "--output=" + folder.toString().replace("%", "%%") + "/part-%a.log"));
    command.addAll(sbatchOptions);
    command.add(script.toString());
    try (Progress progress = Progress.start("Solving on Slurm", problems)) {
      Process sbatch =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      while (!sbatch.waitFor(10, TimeUnit.SECONDS)) {
        progress.advance(problems - left.get() - progress.done());
      }
      String answer = Files.readString(log).strip();
      if (!answer.contains("Submitted")) {
        throw new InputException(
            "sbatch refused the array: " + answer + " Pass what your cluster needs with --sbatch.");
      }
      return answer;
    } catch (IOException e) {
      throw new InputException(
          "Cannot run sbatch ("
              + e.getMessage()
              + "). Run this on a Slurm login node, or leave out --slurm.",
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Parallel.interrupted();
    }
  }

  private String script(Path folder) {
    List<String> words = new ArrayList<>(Jvm.command(Main.class));
    words.addAll(arguments);
    words.add("--part-folder=" + folder);
    return words.stream()
        .map(JobArray::quoted)
        .collect(Collectors.joining(" ", "#!/bin/sh\nexec ", " --part=\"$SLURM_ARRAY_TASK_ID\"\n"));
  }

  private static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}
