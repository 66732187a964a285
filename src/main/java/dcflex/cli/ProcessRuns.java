package dcflex.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dcflex.InputException;
import dcflex.internal.Jvm;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.io.AtomicFile;
import dcflex.trace.Traces;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** The benchmarks that start dcflex anew for each figure, in a heap of 1 GB. */
final class ProcessRuns {
  private static final String LONG = "--duration 2h --frequency 365";
  private static final String SHORT = "--duration 15m --frequency 2920";
  private static final int REPEATS = 3;

  /** {@code peak} is resident memory, native included; only Linux reports it. */
  private record Outcome(JsonNode json, double seconds, String peak) {
    double number(String key) {
      return json.path(key).asDouble();
    }
  }

  private final Markdown table;
  private boolean allAgree = true;

  ProcessRuns(Markdown table) {
    this.table = table;
  }

  boolean allAgree() {
    return allAgree;
  }

  void cold(List<String> traces) {
    table.header(List.of("trace", "service", "dcflex, median of " + REPEATS, "highs", "ratio"));
    for (String trace : traces) {
      for (String service : List.of(SHORT, LONG)) {
        List<Outcome> ours =
            IntStream.range(0, REPEATS)
                .mapToObj(i -> run("flex", trace, "--days 10 " + service))
                .sorted(Comparator.comparingDouble(each -> each.number("solve_seconds")))
                .toList();
        Outcome theirs = run("flex", trace, "--days 10 --solver highs " + service);
        double median = ours.get(REPEATS / 2).number("solve_seconds");
        allAgree &=
            Math.abs(
                    ours.get(0).number("normalized_flexibility")
                        - theirs.number("normalized_flexibility"))
                <= SolverRace.AGREEMENT;
        table.row(
            List.of(
                trace,
                "`" + service + "`",
                Markdown.seconds(median),
                Markdown.seconds(theirs.number("solve_seconds")),
                Markdown.times(theirs.number("solve_seconds") / median)));
      }
    }
  }

  void gaps(List<String> traces, Duration limit) {
    table.header(
        List.of("trace", "USD/kWh at share 0.5", "gap", "memory", "at share 1", "gap", "memory"));
    DescriptiveStatistics gaps = new DescriptiveStatistics();
    for (String trace : traces) {
      List<String> cells = new ArrayList<>(List.of(trace));
      for (double share : List.of(0.5, 1.0)) {
        Outcome cost =
            run(
                "cost",
                trace,
                "--days 10 --threads 1 --gap 0.02 --share "
                    + share
                    + " --time-limit "
                    + limit.toSeconds()
                    + "s "
                    + LONG);
        gaps.addValue(cost.number("gap"));
        cells.addAll(
            List.of(
                Words.of(cost.number("average_cost_usd_per_kwh")),
                Words.percent(cost.number("gap")),
                cost.peak));
      }
      table.row(cells);
    }
    table
        .out()
        .printf(
            "%nMedian gap %s, largest %s.%n",
            Words.percent(gaps.getPercentile(50)), Words.percent(gaps.getMax()));
  }

  void growth(List<String> traces) {
    table.header(List.of("trace", "days", "solve", "against the first", "memory"));
    for (String trace : traces) {
      double first = 0;
      for (int days = 5; days <= Math.min(40, Traces.open(trace).length().toDays()); days *= 2) {
        Outcome flex =
            run(
                "flex",
                trace,
                "--threads 1 --days " + days + " --horizon-days " + days + " " + LONG);
        double seconds = flex.number("solve_seconds");
        first = first == 0 ? seconds : first;
        table.row(
            List.of(
                trace,
                String.valueOf(days),
                Markdown.seconds(seconds),
                Markdown.times(seconds / first),
                flex.peak));
      }
    }
  }

  /** Reads, aggregates and solves 80 days of seeded jobs that fill 80% of the machine. */
  void records() {
    table.header(List.of("jobs", "whole run", "against the first", "memory"));
    double first = 0;
    for (int jobs : List.of(1_000_000, 10_000_000)) {
      Path file =
          FileUtils.getTempDirectory().toPath().resolve("dcflex-" + UUID.randomUUID() + ".csv");
      try {
        AtomicFile.write(file, out -> writeJobs(jobs, out));
        Outcome flex =
            run(
                "flex",
                file.toString(),
                "--start 1970-01-01 --days 80 --capacity " + jobs / (80 * 24 * 0.8) + " " + LONG);
        first = first == 0 ? flex.seconds : first;
        table.row(
            List.of(
                String.valueOf(jobs),
                Markdown.seconds(flex.seconds),
                Markdown.times(flex.seconds / first),
                flex.peak));
      } finally {
        FileUtils.deleteQuietly(file.toFile());
      }
    }
  }

  private static void writeJobs(int jobs, OutputStream out) throws IOException {
    Random random = new Random(1);
    out.write("start,end,resources\n".getBytes(StandardCharsets.UTF_8));
    for (int job = 0; job < jobs; job++) {
      Instant start = Instant.ofEpochSecond(random.nextInt(80 * 86_400));
      Instant end = start.plusSeconds(1 + (long) (3600 * random.nextExponential()));
      out.write((start + "," + end + ",1\n").getBytes(StandardCharsets.UTF_8));
    }
  }

  private static Outcome run(String command, String trace, String options) {
    List<String> words = new ArrayList<>(Jvm.command(Main.class));
    words.add(1, "-Xmx1g");
    words.addAll(List.of(command, trace, "--json"));
    words.addAll(List.of(options.split(" ", -1)));
    try {
      File answer = File.createTempFile("dcflex-bench", ".json");
      try {
        long began = System.nanoTime();
        Process process =
            new ProcessBuilder(words)
                .redirectOutput(answer)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String peak = "unknown";
        while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
          peak = peak(process).orElse(peak);
        }
        if (process.exitValue() != 0) {
          throw new InputException(
              "`dcflex "
                  + command
                  + " "
                  + trace
                  + " "
                  + options
                  + "` failed; its message is above.");
        }
        return new Outcome(
            new ObjectMapper().readTree(answer), (System.nanoTime() - began) / 1e9, peak);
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

  private static Optional<String> peak(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .findFirst()
          .map(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024 + " MB");
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
