package dcflex.plot;

import dcflex.InputException;
import dcflex.economics.CloudOptions;
import dcflex.economics.Facility;
import dcflex.economics.SupplyCurve;
import dcflex.internal.results.Schema;
import dcflex.internal.results.Tables;
import dcflex.plot.internal.charts.Curves;
import dcflex.plot.internal.charts.FactorBoxes;
import dcflex.plot.internal.charts.Loads;
import dcflex.plot.internal.charts.Scatters;
import dcflex.plot.internal.charts.ServiceMaps;
import dcflex.solver.HorizonCost;
import dcflex.solver.HorizonFlexibility;
import java.util.List;
import tech.tablesaw.api.Table;

/**
 * Makes single charts from the tables of {@link dcflex.study.Study}, which may have been filtered,
 * sorted or joined. A table's name is the caption. {@link PaperFigures} makes the whole figures.
 */
public final class Plots {
  private Plots() {}

  /** A heat map of maximum flexibility for each centre and delay limit. */
  public static Chart heatMaps(Table table) {
    return Required.MAPS.chart(table, ServiceMaps::flexibility);
  }

  /** The same heat maps in kW, for a centre of this size and power. */
  public static Chart heatMaps(Table table, Facility facility) {
    Table rows = Required.MAPS.copyOf(table);
    return new Chart(style -> ServiceMaps.kilowatts(rows, facility.kilowatts(1), style));
  }

  /** A heat map of cost for each centre, valuation and share. */
  public static Chart costMaps(Table table) {
    return Required.COST_MAPS.chart(table, ServiceMaps::costs);
  }

  /** Which cells pay in which market; takes {@link dcflex.study.Profitability#of} for one share. */
  public static Chart profitMaps(Table table) {
    Table rows = Required.PROFIT_MAPS.copyOf(table);
    List<Double> shares = Tables.levels(rows, Schema.SHARE.name());
    if (shares.size() > 1) {
      throw new InputException("The table has the shares " + shares + ". Select one.");
    }
    return new Chart(style -> ServiceMaps.profit(rows, style));
  }

  /** The markets' price percentiles. */
  public static Chart prices(Table table) {
    return Required.PRICES.chart(table, Curves::prices);
  }

  /** Box plots of the cost scaling factor and of A, R, G and R/G, with their samples: Figure 3. */
  public static Chart factors(CloudOptions options) {
    return new Chart(style -> FactorBoxes.of(options, style));
  }

  /** Each centre's utilisation over time, against its capacity; with a column "exact", that too. */
  public static Chart utilisation(Table table) {
    return Required.LOAD.chart(table, Loads::utilisation);
  }

  /** A schedule's load against the baseline, with the activations shaded. */
  public static Chart schedule(HorizonFlexibility result) {
    return new Chart(style -> Loads.schedule(result.schedule(), "One of the best schedules", style))
        .from(result.provenance());
  }

  /** The cheapest schedule that a search found, against the baseline. */
  public static Chart cheapest(HorizonCost result) {
    return new Chart(
            style -> Loads.schedule(result.schedule(), "The cheapest schedule found", style))
        .from(result.provenance());
  }

  /** A panel's flexibility against its cost, for each service and valuation. */
  public static Chart flexibilityAgainstCost(Table panel) {
    return Required.PANEL.chart(panel, Scatters::flexibilityAgainstCost);
  }

  /**
   * Every pair of utilisation, flexibility and cost, with regression lines; takes a panel for one
   * service and valuation.
   */
  public static Chart correlations(Table panel) {
    Table rows = Required.PANEL.copyOf(panel);
    if (Tables.groups(rows, Schema.SERVICE.name(), Schema.VALUATION.name()).size() > 1) {
      throw new InputException("The table has several services or valuations. Select one of each.");
    }
    return new Chart(style -> Scatters.correlations(rows, style));
  }

  /** A panel's mean utilisation against its standard deviation. */
  public static Chart meanAgainstSpread(Table panel) {
    return Required.PANEL.chart(panel, Scatters::meanAgainstSpread);
  }

  /** Flexibility against the length of the horizon. */
  public static Chart horizons(Table table) {
    Table rows = Required.HORIZONS.copyOf(table);
    return new Chart(style -> Curves.horizons(rows, false, style));
  }

  /** Flexibility against the number of groups a day. */
  public static Chart groups(Table table) {
    Table rows = Required.GROUPS.copyOf(table);
    return new Chart(style -> Curves.groups(rows, -1, style));
  }

  /** Total, average and marginal cost against the power offered. */
  public static Chart supplyCurve(SupplyCurve curve) {
    return new Chart(style -> Curves.supply(curve, style));
  }
}
