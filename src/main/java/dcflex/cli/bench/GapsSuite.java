package dcflex.cli.bench;

import dcflex.internal.Words;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** The cost and its optimality gap when {@code dcflex cost} stops, on one thread. */
final class GapsSuite implements Suite {
  @Override
  public String name() {
    return "gaps";
  }

  @Override
  public boolean run(BenchSettings settings, Markdown table) {
    table.header(
        List.of("trace", "USD/kWh at share 0.5", "gap", "memory", "at share 1", "gap", "memory"));
    DescriptiveStatistics gaps = new DescriptiveStatistics();
    for (String trace : settings.traces()) {
      List<String> cells = new ArrayList<>(List.of(trace));
      for (double share : List.of(0.5, 1.0)) {
        ProcessRun cost = ProcessRun.ofCost(settings, trace, "--gap 0.02 --share " + share);
        gaps.addValue(cost.number("gap"));
        cells.add(Words.of(cost.number("average_cost_usd_per_kwh")));
        cells.add(Words.percent(cost.number("gap")));
        cells.add(cost.memory());
      }
      table.row(cells);
    }
    table.note(
        "Median gap %s, largest %s."
            .formatted(Words.percent(gaps.getPercentile(50)), Words.percent(gaps.getMax())));
    return true;
  }
}
