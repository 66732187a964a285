package dcflex.cli.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dcflex.InputException;
import dcflex.internal.Jvm;
import dcflex.internal.concurrent.Deadline;
import dcflex.internal.concurrent.Parallel;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * One command, run in a fresh process with a heap of 1 GB.
 *
 * @param json what the command printed
 * @param seconds the wall-clock time from starting the process to its exit
 * @param megabytes the peak of resident memory, native code and child processes included; 0 where
 *     the system is not Linux and does not report it
 */
record ProcessRun(JsonNode json, double seconds, long megabytes) {
  private static final String HEAP = "-Xmx1g";

  /** Runs {@code dcflex COMMAND TRACE OPTIONS --json}; the options are split at spaces. */
  static ProcessRun of(BenchSettings settings, String command, String trace, String options) {
    return within(Deadline.none(), settings, command, trace, options).orElseThrow();
  }

  /** The same, but empty if the command had to be stopped at the deadline. */
  static Optional<ProcessRun> within(
      Deadline deadline, BenchSettings settings, String command, String trace, String options) {
    List<String> words = new ArrayList<>(launcher(settings.main()));
    words.addAll(List.of(command, trace, "--json"));
    words.addAll(List.of(options.split(" ", -1)));
    try {
      File answer = File.createTempFile("dcflex-bench", ".json");
      try {
        ProcessBuilder builder =
            new ProcessBuilder(words)
                .redirectOutput(answer)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().merge("DCFLEX_JAVA_OPTS", HEAP, (own, heap) -> heap + " " + own);
        long began = System.nanoTime();
        Process process = builder.start();
        long peak = 0;
        while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
          peak = Math.max(peak, kilobytes(process));
          if (deadline.passed()) {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroy();
            children.forEach(ProcessHandle::destroy);
            return Optional.empty();
          }
        }
        double seconds = (System.nanoTime() - began) / 1e9;
        if (process.exitValue() != 0) {
          throw new InputException(
              "`dcflex %s %s %s` failed; its message is above.".formatted(command, trace, options));
        }
        return Optional.of(
            new ProcessRun(new ObjectMapper().readTree(answer), seconds, peak / 1024));
      } finally {
        FileUtils.deleteQuietly(answer);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Parallel.interrupted();
    }
  }

  /** Runs {@code dcflex cost} on one thread, for two hours a day in a trace's first ten days. */
  static ProcessRun ofCost(BenchSettings settings, String trace, String options) {
    return of(
        settings,
        "cost",
        trace,
        "%s %s --threads 1 --time-limit %ss %s"
            .formatted(
                settings.window(10),
                ServiceShape.LONG.options(),
                settings.limit().toMillis() / 1000.0,
                options));
  }

  /** The launcher script where it started this process, so that the time is what a user waits. */
  private static List<String> launcher(Class<?> main) {
    String script = System.getProperty("dcflex.launcher");
    if (script != null) {
      return List.of(script);
    }
    List<String> java = new ArrayList<>(Jvm.command(main));
    java.add(1, HEAP);
    return java;
  }

  private static long kilobytes(Process process) {
    return Stream.concat(Stream.of(process.toHandle()), process.descendants())
        .mapToLong(ProcessRun::peakKilobytes)
        .sum();
  }

  private static long peakKilobytes(ProcessHandle process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException e) {
      // The process has just ended, or the system has no /proc.
      return 0;
    }
  }

  double number(String key) {
    return json.required(key).asDouble();
  }

  /** The time of the solve alone, as the command reported it. */
  double solveSeconds() {
    return number("solve_seconds");
  }

  String memory() {
    return megabytes == 0 ? "unknown" : megabytes + " MB";
  }
}
