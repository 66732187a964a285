package dcflex.cli.bench;

import dcflex.internal.concurrent.Deadline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * {@code dcflex flex} against the same command with {@code --solver highs}, in fresh processes. The
 * whole command is what a user waits for; the solve alone leaves out start-up, reading and
 * grouping.
 */
final class ColdSuite implements Suite {
  /** dcflex's times are the median of this many runs. HiGHS runs once. */
  private static final int REPEATS = 5;

  /** What HiGHS's command gets on top of the time limit, to start and to read the trace. */
  private static final Duration START_UP = Duration.ofSeconds(10);

  @Override
  public String name() {
    return "cold";
  }

  @Override
  public boolean run(BenchSettings settings, Markdown table) {
    table.header(
        List.of(
            "trace",
            "service",
            "quota",
            "whole command",
            "highs",
            "ratio",
            "solve alone",
            "highs",
            "ratio"));
    boolean agree = true;
    for (String trace : settings.traces()) {
      for (ServiceShape shape : settings.servicesOr(ServiceShape.SHORT, ServiceShape.LONG)) {
        for (double quota : settings.quotas()) {
          String options =
              settings.window(10) + " " + shape.options() + " --dynamic-quota " + quota;
          List<ProcessRun> ours =
              IntStream.range(0, REPEATS)
                  .mapToObj(i -> ProcessRun.of(settings, "flex", trace, options))
                  .toList();
          Duration limit = settings.limit().plus(START_UP);
          Optional<ProcessRun> theirs =
              ProcessRun.within(
                  Deadline.after(limit), settings, "flex", trace, options + " --solver highs");
          agree &=
              theirs.stream()
                  .allMatch(run -> Math.abs(maximum(ours.get(0)) - maximum(run)) <= Peer.AGREEMENT);
          List<String> cells =
              new ArrayList<>(List.of(trace, shape.service().toString(), String.valueOf(quota)));
          cells.addAll(compared(ours, theirs, ProcessRun::seconds, limit));
          cells.addAll(compared(ours, theirs, ProcessRun::solveSeconds, settings.limit()));
          table.row(cells);
        }
      }
    }
    return agree;
  }

  private static double maximum(ProcessRun run) {
    return run.number("normalized_flexibility");
  }

  /** A peer that was stopped took longer than {@code limit}. */
  private static List<String> compared(
      List<ProcessRun> ours,
      Optional<ProcessRun> theirs,
      ToDoubleFunction<ProcessRun> time,
      Duration limit) {
    double median = ours.stream().mapToDouble(time).sorted().toArray()[REPEATS / 2];
    double peer = theirs.map(time::applyAsDouble).orElse(limit.toMillis() / 1000.0);
    String over = theirs.isEmpty() ? "over " : "";
    return List.of(
        Markdown.seconds(median),
        over + Markdown.seconds(peer),
        over + Markdown.times(peer / median));
  }
}
