package dcflex.plot.internal.charts;

import dcflex.InputException;
import dcflex.internal.Words;
import dcflex.internal.results.Quantity;
import dcflex.internal.results.Result;
import dcflex.internal.results.ResultColumn;
import dcflex.internal.results.Schema;
import dcflex.internal.results.Tables;
import dcflex.plot.internal.layout.ColourBar;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Style;
import dcflex.plot.internal.layout.Ticks;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The heat maps of flexibility, cost and profit. */
public final class ServiceMaps {
  private static final List<String> PRICED =
      List.of(
          Schema.CENTRE.name(),
          Schema.DYNAMIC_QUOTA.name(),
          Schema.MAX_DELAY.name(),
          Schema.VALUATION.name());

  private ServiceMaps() {}

  public static Drawing flexibility(Table table, Style style) {
    return flexibilityMaps(table, style).draw(style);
  }

  static HeatMaps flexibilityMaps(Table table, Style style) {
    return new HeatMaps(
        table,
        new HeatMaps.Values(
            "Maximum flexibility (fraction of capacity)" + sharedQuota(table),
            Schema.FLEXIBILITY,
            ColourBar.linear(style, 0, Math.max(0.01, StatUtils.max(Schema.FLEXIBILITY.in(table)))),
            value -> value == 0 ? "0" : decimals(2, value).replaceFirst("^0", ""),
            value -> value == 0 ? "0" : decimals(2, value),
            true,
            (cells, row) ->
                "flexibility "
                    + decimals(3, Schema.FLEXIBILITY.at(cells, row))
                    + interval(cells, row, Schema.LOW, Schema.HIGH)),
        byDelay(table));
  }

  public static Drawing kilowatts(Table table, double peakKw, Style style) {
    Quantity kw = new Quantity("kW", "Maximum flexibility", Quantity.Unit.KW);
    DoubleColumn power = table.numberColumn(Schema.FLEXIBILITY.name()).multiply(peakKw);
    Table scaled = table.copy().addColumns(power.setName(kw.name()));
    HeatMaps.Values values =
        new HeatMaps.Values(
            kw.heading() + sharedQuota(table),
            kw,
            ColourBar.linear(style, 0, StatUtils.max(kw.in(scaled))),
            ServiceMaps::brief,
            ServiceMaps::full,
            true,
            (cells, row) -> full(kw.at(cells, row)) + " kW");
    return new HeatMaps(scaled, values, byDelay(table)).draw(style);
  }

  public static Drawing costs(Table table, Style style) {
    return costMaps(table, style).draw(style);
  }

  static HeatMaps costMaps(Table table, Style style) {
    double[] costs = Schema.COST.in(table);
    String delay =
        oneValue(table, Schema.MAX_DELAY)
            ? " at " + percent(table, Schema.MAX_DELAY) + " delay"
            : "";
    return new HeatMaps(
        table,
        new HeatMaps.Values(
            "Average cost (USD/kWh, log scale)" + delay + sharedQuota(table),
            Schema.COST,
            ColourBar.logarithmic(
                style, Math.max(1e-3, StatUtils.min(costs)), StatUtils.max(costs)),
            ServiceMaps::brief,
            ServiceMaps::full,
            true,
            (cells, row) ->
                "%s USD/kWh%s\nlower bound %s; optimality gap %s"
                    .formatted(
                        full(Schema.COST.at(cells, row)),
                        interval(cells, row, Schema.COST_LOW, Schema.COST_HIGH),
                        full(Schema.BOUND.at(cells, row)),
                        Words.percent(Schema.GAP.at(cells, row)))),
        byPricing(table, Schema.SHARE, cells -> percent(cells, Schema.SHARE) + " of the maximum"));
  }

  /** The darker a cell, the more common the price that pays for it. */
  public static Drawing profit(Table table, Style style) {
    if (style.range() != null) {
      throw new InputException(
          "The colours of a profit map stand for fixed percentiles, so it takes no colour range.");
    }
    DoubleUnaryOperator shade =
        level ->
            Double.isNaN(level)
                ? 0
                : 0.2 + 0.8 * (Math.log10(100 - level) + 2) / (Math.log10(50) + 2);
    DoubleFunction<String> text = level -> Double.isNaN(level) ? "no" : Words.of(level);
    List<Ticks.Tick> ticks =
        Stream.of(Double.NaN, 99.9, 99.0, 90.0, 50.0)
            .map(level -> new Ticks.Tick(shade.applyAsDouble(level), text.apply(level)))
            .toList();
    HeatMaps.Values values =
        new HeatMaps.Values(
            "The lowest percentile of price that pays for "
                + percent(table, Schema.SHARE)
                + " of the maximum",
            Schema.PAYS_FROM,
            new ColourBar(style.colourScale(), shade, ticks),
            text,
            text,
            false,
            (cells, row) -> "costs " + full(Schema.COST.at(cells, row)) + " USD/kWh");
    return new HeatMaps(table, values, byPricing(table, Schema.MARKET, Curves::market)).draw(style);
  }

  private static HeatMaps.Split byDelay(Table table) {
    return new HeatMaps.Split(
        List.of(Schema.CENTRE.name(), Schema.DYNAMIC_QUOTA.name()),
        rows -> centre(rows, table),
        Schema.MAX_DELAY.name(),
        cells -> percent(cells, Schema.MAX_DELAY) + " delay");
  }

  /** Two tables that a user has appended may hold one centre with and without dynamic quota. */
  private static String centre(Table rows, Table all) {
    Table namesakes = Tables.where(all, Schema.CENTRE.name(), Schema.CENTRE.at(rows, 0));
    boolean varies = Schema.DYNAMIC_QUOTA.isIn(all) && !oneValue(namesakes, Schema.DYNAMIC_QUOTA);
    return Names.centre(rows)
        + (varies ? ", dynamic quota " + Words.of(Schema.DYNAMIC_QUOTA.at(rows, 0)) : "");
  }

  private static HeatMaps.Split byPricing(
      Table all, ResultColumn along, Function<Table, String> name) {
    boolean delays = Schema.MAX_DELAY.isIn(all) && !oneValue(all, Schema.MAX_DELAY);
    Function<Table, String> heading =
        rows ->
            centre(rows, all)
                + ", "
                + Schema.VALUATION.at(rows, 0)
                + (delays ? ", " + percent(rows, Schema.MAX_DELAY) + " delay" : "");
    return new HeatMaps.Split(PRICED, heading, along.name(), name);
  }

  private static String sharedQuota(Table table) {
    return oneValue(table, Schema.DYNAMIC_QUOTA) && Schema.DYNAMIC_QUOTA.at(table, 0) > 0
        ? ", with dynamic quota"
        : "";
  }

  private static boolean oneValue(Table table, Quantity column) {
    return column.isIn(table) && Tables.levels(table, column.name()).size() == 1;
  }

  private static String interval(Table cells, int row, Quantity low, Quantity high) {
    String ends = decimals(3, low.at(cells, row)) + " to " + decimals(3, high.at(cells, row));
    boolean quick = Schema.SOURCE.at(cells, row).equals(Result.Source.QUICK_LOOK.toString());
    return Double.isNaN(low.at(cells, row))
        ? ""
        : (quick ? "\nfull result expected from " : "\n95% interval ") + ends;
  }

  private static String percent(Table cells, Quantity column) {
    return Words.percent(column.at(cells, 0));
  }

  private static String brief(double value) {
    if (value >= 999.5) {
      return decimals(0, value / 1000) + "k";
    }
    return value == 0
        ? "0"
        : decimals(value >= 9.95 ? 0 : value >= 0.995 ? 1 : 2, value).replaceFirst("^0", "");
  }

  private static String full(double value) {
    return value == 0 ? "0" : decimals(value >= 100 ? 0 : value >= 10 ? 1 : 2, value);
  }

  private static String decimals(int places, double value) {
    return String.format(Locale.ROOT, "%." + places + "f", value);
  }
}
