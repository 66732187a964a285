package dcflex.plot;

import dcflex.internal.results.Schema;
import dcflex.plot.internal.charts.ConnectionCharts;
import dcflex.plot.internal.charts.MeterChart;
import tech.tablesaw.api.Table;

/**
 * Makes charts of a centre at its meter and under a grid's limit. A table's name is the caption.
 */
public final class GridPlots {
  private GridPlots() {}

  /** A meter beside the line that fits it; takes {@link dcflex.grid.MeterFit#table}. */
  public static Chart meter(Table table) {
    return Required.of(Schema.EVENT_START, Schema.BUSY, Schema.METERED, Schema.FITTED)
        .chart(table, MeterChart::of);
  }

  /** A site's draw under its limit; takes {@link dcflex.operation.ConnectionRun#worstWeek}. */
  public static Chart week(Table table) {
    return Required.of(Schema.EVENT_START, Schema.LIMIT, Schema.UNLIMITED_DRAW, Schema.SITE_DRAW)
        .chart(table, ConnectionCharts::week);
  }

  /** What jobs deliver, and the battery for the rest; takes {@code ConnectionStudy.centres}. */
  public static Chart centres(Table table) {
    return Required.CENTRE
        .and(Schema.KIND, Schema.GRID, Schema.DELIVERED_SHARE, Schema.BATTERY_HOURS)
        .chart(table, ConnectionCharts::centres);
  }

  /** The battery against the delay limit; takes {@code ConnectionStudy.delays}. */
  public static Chart delays(Table table) {
    return Required.CENTRE
        .and(Schema.GRID, Schema.MAX_DELAY, Schema.BATTERY_HOURS)
        .chart(table, ConnectionCharts::delays);
  }
}
