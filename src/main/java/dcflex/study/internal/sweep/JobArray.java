package dcflex.study.internal.sweep;

import dcflex.InputException;
import dcflex.internal.Setting;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.io.AtomicFile;
import dcflex.internal.io.Glob;
import dcflex.internal.store.Store;
import dcflex.trace.DataCentre;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;

/**
 * Runs a sweep as a Slurm job array. Every task computes one part into a folder inside the store,
 * so the store and dcflex itself must lie on a file system that the nodes share.
 */
public record JobArray(TaskScript script, List<String> sbatchOptions, int parts, Path store) {

  private static final int SUBMISSIONS = 3;

  /** Counting the finished problems reads the whole store, so it is not done every second. */
  private static final int SECONDS_BETWEEN_COUNTS = 5;

  /** The line with a job's id: as sbatch usually prints it, or bare with --parsable. */
  private static final Pattern JOB_ID =
      Pattern.compile("(?m)^(Submitted batch job \\d+|\\d+(;\\S+)?$)");

  /** Submits the unfinished parts until none is left, then merges them into the store. */
  public void complete(Plan plan, Supplier<Sweep> open) {
    Path folder = store.toAbsolutePath().resolve(Store.PART_PREFIX + UUID.randomUUID());
    String answer = "";
    for (int round = 0; ; round++) {
      Sweep sweep = open.get();
      Plan missing = sweep.missing(plan);
      if (missing.isEmpty()) {
        sweep.store().shared().absorb(folder);
        FileUtils.deleteQuietly(folder.toFile());
        return;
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
        missing.computations().forEach(each -> each.download().run());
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
  }

  private String submit(Path folder, String array, int problems, IntSupplier left) {
    Path file = folder.resolve("task.sh");
    Path log = folder.resolve("sbatch.log");
    AtomicFile.write(file, script.text(folder));
    List<String> command =
        new ArrayList<>(
            List.of(
                "sbatch",
                "--wait",
                "--job-name=dcflex",
                "--array=" + array,
                "--output=" + folder.toString().replace("%", "%%") + "/part-%a.log"));
    command.addAll(sbatchOptions);
    command.add(file.toString());
    try (Progress progress = Progress.start("Solving on Slurm", problems)) {
      Process sbatch =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      for (long second = 1; !sbatch.waitFor(1, TimeUnit.SECONDS); second++) {
        progress.advance(
            second % SECONDS_BETWEEN_COUNTS == 0
                ? problems - left.getAsInt() - progress.done()
                : 0);
        if (progress.done() == 0 && second % SECONDS_BETWEEN_COUNTS == 0) {
          // Time in the queue says nothing about the pace of the work.
          progress.restartPace();
        }
      }
      String answer = Files.readString(log).strip();
      // With --wait a failed task fails sbatch too, and with --quiet only a task's log shows that
      // it ran.
      if (sbatch.exitValue() != 0
          && !namesAJob(answer)
          && Glob.in(folder, "part-*.log").isEmpty()) {
        throw new InputException(
            "sbatch refused the array: %s Pass what your cluster needs with %s."
                .formatted(answer, Setting.SBATCH));
      }
      return answer;
    } catch (IOException e) {
      throw new InputException(
          "Cannot run sbatch (%s). %s needs a Slurm login node."
              .formatted(e.getMessage(), Setting.SLURM),
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Parallel.interrupted();
    }
  }

  static boolean namesAJob(String answer) {
    return JOB_ID.matcher(answer).find();
  }
}
