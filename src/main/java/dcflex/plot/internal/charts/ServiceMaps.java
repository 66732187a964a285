package dcflex.plot.internal.charts;

import static dcflex.internal.results.Tables.COST;

import dcflex.internal.Words;
import dcflex.plot.Chart;
import dcflex.plot.internal.charts.HeatMaps.Split;
import dcflex.plot.internal.charts.HeatMaps.Style;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import tech.tablesaw.api.Table;

/** The heat maps of flexibility, cost and profit. */
public final class ServiceMaps {
  private static final Split BY_DELAY =
      new Split(List.of("centre"), "max delay", cells -> percent(cells, "max delay") + " delay");

  private ServiceMaps() {}

  public static Chart flexibility(Table table) {
    double max = Math.max(0.01, table.doubleColumn("flexibility").max());
    DoubleFunction<String> full = value -> value == 0 ? "0" : decimals(2, value);
    Style style =
        new Style(
            "Maximum flexibility (fraction of capacity)",
            "flexibility",
            value -> value / max,
            value -> value == 0 ? "0" : decimals(2, value).replaceFirst("^0", ""),
            full,
            List.of("0", full.apply(max)),
            true);
    return new HeatMaps(
            table,
            style,
            (cells, row) ->
                "flexibility "
                    + decimals(3, at(cells, row, "flexibility"))
                    + interval(cells, row, "low", "high"))
        .chart(BY_DELAY);
  }

  public static Chart kilowatts(Table table, double peakKw) {
    double max = Math.max(1e-9, peakKw * table.doubleColumn("flexibility").max());
    Table scaled =
        table.copy().addColumns(table.doubleColumn("flexibility").multiply(peakKw).setName("kW"));
    Style style =
        new Style(
            "Maximum flexibility (kW)",
            "kW",
            value -> value / max,
            ServiceMaps::brief,
            ServiceMaps::full,
            List.of("0", full(max)),
            true);
    return new HeatMaps(scaled, style, (cells, row) -> full(at(cells, row, "kW")) + " kW")
        .chart(BY_DELAY);
  }

  public static Chart costs(Table table) {
    double min = Math.max(1e-3, table.doubleColumn(COST).min());
    double max = Math.max(1.01 * min, table.doubleColumn(COST).max());
    Style style =
        new Style(
            "Average cost (USD/kWh; colours on a log scale)",
            COST,
            value -> Math.log(Math.max(min, value) / min) / Math.log(max / min),
            ServiceMaps::brief,
            ServiceMaps::full,
            List.of(full(min), full(max)),
            true);
    return new HeatMaps(
            table,
            style,
            (cells, row) ->
                "%s USD/kWh%s\nno less than %s; largest gap %s"
                    .formatted(
                        full(at(cells, row, COST)),
                        interval(cells, row, "cost low", "cost high"),
                        full(at(cells, row, "bound")),
                        Words.percent(at(cells, row, "gap"))))
        .chart(
            new Split(
                List.of("centre", "valuation"),
                "share",
                cells -> percent(cells, "share") + " of the maximum"));
  }

  /** The darker a cell, the more common the price that pays for it. */
  public static Chart profit(Table table) {
    DoubleUnaryOperator shade =
        level ->
            Double.isNaN(level)
                ? 0
                : 0.2 + 0.8 * (Math.log10(100 - level) + 2) / (Math.log10(50) + 2);
    DoubleFunction<String> text = level -> Double.isNaN(level) ? "no" : Words.of(level);
    Style style =
        new Style(
            "The lowest percentile of price that pays",
            "pays from",
            shade,
            text,
            text,
            List.of("no", "P50"),
            false);
    return new HeatMaps(
            table, style, (cells, row) -> "costs " + full(at(cells, row, COST)) + " USD/kWh")
        .chart(
            new Split(
                List.of("centre", "valuation"),
                "market",
                cells ->
                    cells.getString(0, "market")
                        + ", "
                        + percent(cells, "share")
                        + " of the maximum"));
  }

  private static String interval(Table cells, int row, String low, String high) {
    return Double.isNaN(at(cells, row, low))
        ? ""
        : "\n95% interval "
            + decimals(3, at(cells, row, low))
            + " to "
            + decimals(3, at(cells, row, high));
  }

  private static double at(Table cells, int row, String column) {
    return cells.doubleColumn(column).getDouble(row);
  }

  private static String percent(Table cells, String column) {
    return Words.percent(at(cells, 0, column));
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
