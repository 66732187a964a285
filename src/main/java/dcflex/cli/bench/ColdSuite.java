package dcflex.cli.bench;

import java.util.ArrayList;
import java.util.List;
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
          ProcessRun theirs = ProcessRun.of(settings, "flex", trace, options + " --solver highs");
          agree &= Math.abs(maximum(ours.get(0)) - maximum(theirs)) <= Peer.AGREEMENT;
          List<String> cells =
              new ArrayList<>(List.of(trace, shape.service().toString(), String.valueOf(quota)));
          cells.addAll(compared(ours, theirs, ProcessRun::seconds));
          cells.addAll(compared(ours, theirs, ProcessRun::solveSeconds));
          table.row(cells);
        }
      }
    }
    return agree;
  }

  private static double maximum(ProcessRun run) {
    return run.number("normalized_flexibility");
  }

  private static List<String> compared(
      List<ProcessRun> ours, ProcessRun theirs, ToDoubleFunction<ProcessRun> time) {
    double median = ours.stream().mapToDouble(time).sorted().toArray()[REPEATS / 2];
    double peer = time.applyAsDouble(theirs);
    return List.of(Markdown.seconds(median), Markdown.seconds(peer), Markdown.times(peer / median));
  }
}
