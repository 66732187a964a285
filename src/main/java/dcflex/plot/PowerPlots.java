package dcflex.plot;

import dcflex.InputException;
import dcflex.internal.results.Schema;
import dcflex.internal.results.Tables;
import dcflex.plot.internal.charts.PowerCharts;
import tech.tablesaw.api.Table;

/**
 * Makes charts from the tables of {@link dcflex.study.PowerStudy}. A table's name is the caption.
 */
public final class PowerPlots {
  private PowerPlots() {}

  /** Speed against power for each curve, beside the paper's straight line. */
  public static Chart curves(Table table) {
    return Required.of(Schema.POWER_CURVE, Schema.SPEED, Schema.DEVICE_POWER)
        .chart(table, PowerCharts::curves);
  }

  /**
   * Each centre's maximum and cost under each power model; takes {@code PowerStudy.models} of its
   * costs for one share and valuation.
   */
  public static Chart costs(Table table) {
    Table rows =
        Required.MODELS.copyOf(
            table, Schema.SERVICE, Schema.SHARE, Schema.FLEXIBILITY, Schema.COST, Schema.BOUND);
    if (Tables.groups(rows, Schema.SHARE.name(), Schema.VALUATION.name()).size() > 1) {
      throw new InputException("The table has several shares or valuations. Select one of each.");
    }
    return new Chart(style -> PowerCharts.costs(rows, style));
  }

  /**
   * Each centre's promise and its cost under each power model; takes {@code PowerStudy.models} of
   * its promises.
   */
  public static Chart promises(Table table) {
    return Required.MODELS.and(Schema.PROMISE).chart(table, PowerCharts::promises);
  }
}
