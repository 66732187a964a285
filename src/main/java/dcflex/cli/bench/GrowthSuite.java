package dcflex.cli.bench;

import dcflex.trace.Traces;
import java.util.List;

/** How the solve's time and the command's memory grow as the horizon doubles, on one thread. */
final class GrowthSuite implements Suite {
  @Override
  public String name() {
    return "growth";
  }

  @Override
  public boolean run(BenchSettings settings, Markdown table) {
    table.header(List.of("trace", "days", "solve alone", "against the first", "memory"));
    for (String trace : settings.traces()) {
      double first = 0;
      for (int days = 5; days <= Math.min(40, Traces.open(trace).length().toDays()); days *= 2) {
        String options =
            "%s %s --threads 1 --horizon-days %s"
                .formatted(settings.window(days), ServiceShape.LONG.options(), days);
        ProcessRun flex = ProcessRun.of(settings, "flex", trace, options);
        first = first == 0 ? flex.solveSeconds() : first;
        table.row(
            List.of(
                trace,
                String.valueOf(days),
                Markdown.seconds(flex.solveSeconds()),
                Markdown.times(flex.solveSeconds() / first),
                flex.memory()));
      }
    }
    return true;
  }
}
