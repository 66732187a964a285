package dcflex.plot;

import dcflex.internal.results.ResultColumn;
import dcflex.internal.results.Schema;
import dcflex.internal.results.Tables;
import dcflex.plot.internal.charts.OperationCharts;
import java.util.List;
import tech.tablesaw.api.Table;

/** Makes charts of a centre that runs with no foresight. A table's name is the caption. */
public final class OperationPlots {
  private OperationPlots() {}

  /** The load around one call; takes {@link dcflex.operation.Simulation#around}. */
  public static Chart call(Table table) {
    Table rows =
        copyOf(table, Schema.HOUR, Schema.LOAD, Schema.LOAD_WITHOUT_CALLS, Schema.LOAD_ALLOWED);
    return new Chart(style -> OperationCharts.call(rows, style));
  }

  /** Delivery by the day of the horizon; takes {@link dcflex.operation.NoForesight#byDay}. */
  public static Chart byDay(Table table) {
    Table rows = copyOf(table, Schema.CENTRE, Schema.KIND, Schema.HORIZON_DAY, Schema.FLEXIBILITY);
    return new Chart(style -> OperationCharts.byDay(rows, style));
  }

  /**
   * The controller beside the paper's model for each centre; takes {@link
   * dcflex.operation.NoForesight#comparison}.
   */
  public static Chart comparison(Table table) {
    Table rows =
        copyOf(
            table,
            Schema.CENTRE,
            Schema.KIND,
            Schema.PAPER_MEAN,
            Schema.CONTROLLER_MEAN,
            Schema.PROMISE);
    return new Chart(style -> OperationCharts.comparison(rows, style));
  }

  private static Table copyOf(Table table, ResultColumn... required) {
    Tables.require(table, List.of(required));
    return table.copy();
  }
}
