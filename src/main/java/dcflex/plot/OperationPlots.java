package dcflex.plot;

import dcflex.internal.results.Schema;
import dcflex.plot.internal.charts.OperationCharts;
import tech.tablesaw.api.Table;

/** Makes charts of a centre that runs with no foresight. A table's name is the caption. */
public final class OperationPlots {
  private OperationPlots() {}

  /** The load around one call; takes {@link dcflex.operation.Simulation#around}. */
  public static Chart call(Table table) {
    return Required.of(Schema.HOUR, Schema.LOAD, Schema.LOAD_WITHOUT_CALLS, Schema.LOAD_ALLOWED)
        .chart(table, OperationCharts::call);
  }

  /** Delivery by the day of the horizon; takes {@link dcflex.operation.NoForesight#byDay}. */
  public static Chart byDay(Table table) {
    return Required.CENTRE
        .and(Schema.KIND, Schema.HORIZON_DAY, Schema.FLEXIBILITY)
        .chart(table, OperationCharts::byDay);
  }

  /**
   * The controller beside the paper's model for each centre; takes {@link
   * dcflex.operation.NoForesight#comparison}.
   */
  public static Chart comparison(Table table) {
    return Required.of(Schema.CENTRE, Schema.KIND, Schema.PAPER_MEAN, Schema.CONTROLLER_MEAN)
        .and(Schema.PROMISE)
        .chart(table, OperationCharts::comparison);
  }

  /** How often amounts to sign held; takes {@link dcflex.operation.NoForesight#trackRecord}. */
  public static Chart trackRecord(Table table) {
    return Required.of(Schema.TRACES, Schema.TERMS, Schema.TRIALS)
        .and(Schema.SHARE_HELD_UNCUT, Schema.SHARE_HELD, Schema.SHARE_KEPT)
        .chart(table, OperationCharts::trackRecord);
  }
}
