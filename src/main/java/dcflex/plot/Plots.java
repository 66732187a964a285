package dcflex.plot;

import static dcflex.internal.results.Tables.COST;

import dcflex.InputException;
import dcflex.economics.CloudOptions;
import dcflex.economics.Facility;
import dcflex.economics.SupplyCurve;
import dcflex.internal.results.Tables;
import dcflex.plot.internal.charts.Curves;
import dcflex.plot.internal.charts.Loads;
import dcflex.plot.internal.charts.Scatters;
import dcflex.plot.internal.charts.ServiceMaps;
import dcflex.plot.internal.charts.Strips;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Style;
import dcflex.solver.HorizonCost;
import dcflex.solver.HorizonFlexibility;
import java.util.function.BiFunction;
import tech.tablesaw.api.Table;

/** Makes charts from the tables of {@link dcflex.study.Study}; a table's name is the caption. */
public final class Plots {

  private Plots() {}

  /** A heat map of maximum flexibility for each centre and delay limit. */
  public static Chart heatMaps(Table table) {
    Tables.require(table, "centre", "max delay", "hours", "per year", "flexibility", "low", "high");
    return chart(table, (rows, style) -> ServiceMaps.flexibility(rows, style));
  }

  /** The same heat maps in kW, for a centre of this size and power. */
  public static Chart heatMaps(Table table, Facility facility) {
    Tables.require(table, "centre", "max delay", "hours", "per year", "flexibility");
    return chart(table, (rows, style) -> ServiceMaps.kilowatts(rows, facility.kilowatts(1), style));
  }

  /** A heat map of cost for each centre, valuation and share. */
  public static Chart costMaps(Table table) {
    Tables.require(
        table,
        "centre",
        "valuation",
        "share",
        "hours",
        "per year",
        COST,
        "cost low",
        "cost high",
        "bound",
        "gap");
    return chart(table, (rows, style) -> ServiceMaps.costs(rows, style));
  }

  /** Which cells pay in which market; takes {@link dcflex.study.Profitability#of} for one share. */
  public static Chart profitMaps(Table table) {
    Tables.require(
        table, "centre", "valuation", "share", "hours", "per year", COST, "market", "pays from");
    if (Tables.levels(table, "share").size() > 1) {
      throw new InputException(
          "The table has the shares " + Tables.levels(table, "share") + ". Select one.");
    }
    return chart(table, (rows, style) -> ServiceMaps.profit(rows, style));
  }

  /** The markets' price percentiles. */
  public static Chart prices(Table table) {
    Tables.require(table, "market", "percentile", "price (USD/kWh)");
    return chart(table, (rows, style) -> Curves.prices(rows, style));
  }

  /** The samples of the cost scaling factor, and of A, R, G and R/G. */
  public static Chart factors(CloudOptions options) {
    return new Chart(style -> Strips.of(options, style));
  }

  /** Each centre's utilisation over time, against its capacity; with a column "exact", that too. */
  public static Chart utilisation(Table table) {
    Tables.require(table, "centre", "day", "utilisation");
    return chart(table, (rows, style) -> Loads.utilisation(rows, style));
  }

  /** A schedule's load against the baseline, with the activations shaded. */
  public static Chart schedule(HorizonFlexibility result) {
    return new Chart(
        style -> Loads.schedule(result.schedule(), "One of the best schedules", style));
  }

  /** The cheapest schedule that a search found, against the baseline. */
  public static Chart cheapest(HorizonCost result) {
    return new Chart(
        style -> Loads.schedule(result.schedule(), "The cheapest schedule found", style));
  }

  /** A panel's flexibility against its cost, for each service and valuation. */
  public static Chart flexibilityAgainstCost(Table panel) {
    return chart(
        requirePanel(panel), (rows, style) -> Scatters.flexibilityAgainstCost(rows, style));
  }

  /**
   * Every pair of utilisation, flexibility and cost, with regression lines; takes a panel for one
   * service and valuation.
   */
  public static Chart correlations(Table panel) {
    if (Tables.groups(requirePanel(panel), "service", "valuation").size() > 1) {
      throw new InputException("The table has several services or valuations. Select one of each.");
    }
    return chart(panel, (rows, style) -> Scatters.correlations(rows, style));
  }

  /** A panel's mean utilisation against its standard deviation. */
  public static Chart meanAgainstSpread(Table panel) {
    return chart(requirePanel(panel), (rows, style) -> Scatters.meanAgainstSpread(rows, style));
  }

  /** Flexibility against the length of the horizon. */
  public static Chart horizons(Table table) {
    Tables.require(table, "centre", "service", "horizon (days)", "flexibility", "low", "high");
    return chart(
        table.sortOn("horizon (days)").setName(table.name()),
        (rows, style) -> Curves.flexibility(rows, "horizon (days)", style));
  }

  /** Flexibility against the number of groups a day. */
  public static Chart groups(Table table) {
    Tables.require(table, "centre", "service", "groups", "flexibility", "low", "high");
    return chart(table, (rows, style) -> Curves.flexibility(rows, "groups", style));
  }

  /** Total, average and marginal cost against the power offered. */
  public static Chart supplyCurve(SupplyCurve curve) {
    return new Chart(style -> Curves.supply(curve, style));
  }

  /** A chart is laid out again when it is restyled, so it keeps a copy of its table. */
  private static Chart chart(Table table, BiFunction<Table, Style, Drawing> layout) {
    Table copy = table.copy();
    return new Chart(style -> layout.apply(copy, style));
  }

  private static Table requirePanel(Table table) {
    Tables.require(
        table,
        "centre",
        "kind",
        "capacity",
        "service",
        "valuation",
        "flexibility",
        COST,
        "mean utilisation",
        "utilisation SD");
    return table;
  }
}
