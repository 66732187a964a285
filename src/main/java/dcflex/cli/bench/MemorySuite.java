package dcflex.cli.bench;

import java.util.ArrayList;
import java.util.List;

/**
 * The peak memory of {@code dcflex cost} at share 1 on one horizon. That command reads the trace,
 * finds the maximum and searches for its cost, so it needs more than any of those steps alone.
 */
final class MemorySuite implements Suite {
  @Override
  public String name() {
    return "memory";
  }

  @Override
  public boolean run(BenchSettings settings, Markdown table) {
    List<String> header = new ArrayList<>(List.of("trace"));
    settings.quotas().forEach(quota -> header.add("memory at quota " + quota));
    table.header(header);
    long largest = 0;
    for (String trace : settings.traces()) {
      List<String> cells = new ArrayList<>(List.of(trace));
      for (double quota : settings.quotas()) {
        ProcessRun cost = ProcessRun.ofCost(settings, trace, "--share 1 --dynamic-quota " + quota);
        largest = Math.max(largest, cost.megabytes());
        cells.add(cost.memory());
      }
      table.row(cells);
    }
    table.note(
        largest == 0 ? "Only Linux reports memory." : "The largest peak is " + largest + " MB.");
    return true;
  }
}
