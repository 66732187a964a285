package dcflex.notebook;

import dcflex.plot.Chart;
import dcflex.study.Study;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** Shows the chart of the last finished stage of a study while the next stage is computed. */
final class Preview {
  private final Frontend frontend;
  private final ProgressBars bars;
  private final Function<Table, Chart> plot;
  private @Nullable Table unshown;
  private @Nullable String id;

  Preview(Frontend frontend, ProgressBars bars, Function<Table, Chart> plot) {
    this.frontend = frontend;
    this.bars = bars;
    this.plot = plot;
  }

  /**
   * Returns the table of the last stage. If a stage is stopped, the chart of the one before stays.
   */
  Table of(List<Study> stages, Function<Study, Table> table) {
    bars.beforeBar(this::show);
    try {
      Table latest = table.apply(stages.get(0));
      for (Study stage : stages.subList(1, stages.size())) {
        unshown = latest;
        latest = table.apply(stage);
      }
      if (id != null) {
        frontend.replace(id, Outputs.of("", ""));
      }
      return latest;
    } finally {
      bars.beforeBar(() -> {});
    }
  }

  private void show() {
    if (unshown != null && !unshown.isEmpty()) {
      Chart chart = plot.apply(unshown);
      unshown = null;
      if (id == null) {
        id = frontend.display(ChartOutputs.picture(chart));
      } else {
        frontend.replace(id, ChartOutputs.picture(chart));
      }
    }
  }
}
