package dcflex.plot.internal.charts;

import static dcflex.internal.results.Tables.COST;

import dcflex.InputException;
import dcflex.internal.Words;
import dcflex.plot.internal.charts.HeatMaps.Split;
import dcflex.plot.internal.charts.HeatMaps.Values;
import dcflex.plot.internal.layout.ColourBar;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Style;
import dcflex.plot.internal.layout.Ticks;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** The heat maps of flexibility, cost and profit. */
public final class ServiceMaps {
  private static final Split BY_DELAY =
      new Split(List.of("centre"), "max delay", cells -> percent(cells, "max delay") + " delay");

  private ServiceMaps() {}

  public static Drawing flexibility(Table table, Style style) {
    double max = Math.max(0.01, table.doubleColumn("flexibility").max());
    DoubleFunction<String> full = value -> value == 0 ? "0" : decimals(2, value);
    Values values =
        new Values(
            "Maximum flexibility (fraction of capacity)",
            "flexibility",
            ColourBar.linear(style, 0, max),
            value -> value == 0 ? "0" : decimals(2, value).replaceFirst("^0", ""),
            full,
            true);
    return new HeatMaps(
            table,
            values,
            style,
            (cells, row) ->
                "flexibility "
                    + decimals(3, at(cells, row, "flexibility"))
                    + interval(cells, row, "low", "high"))
        .draw(BY_DELAY);
  }

  public static Drawing kilowatts(Table table, double peakKw, Style style) {
    double max = Math.max(1e-9, peakKw * table.doubleColumn("flexibility").max());
    Table scaled =
        table.copy().addColumns(table.doubleColumn("flexibility").multiply(peakKw).setName("kW"));
    Values values =
        new Values(
            "Maximum flexibility (kW)",
            "kW",
            ColourBar.linear(style, 0, max),
            ServiceMaps::brief,
            ServiceMaps::full,
            true);
    return new HeatMaps(scaled, values, style, (cells, row) -> full(at(cells, row, "kW")) + " kW")
        .draw(BY_DELAY);
  }

  public static Drawing costs(Table table, Style style) {
    double min = Math.max(1e-3, table.doubleColumn(COST).min());
    double max = Math.max(1.01 * min, table.doubleColumn(COST).max());
    Values values =
        new Values(
            "Average cost (USD/kWh; colours on a log scale)",
            COST,
            ColourBar.logarithmic(style, min, max),
            ServiceMaps::brief,
            ServiceMaps::full,
            true);
    return new HeatMaps(
            table,
            values,
            style,
            (cells, row) ->
                "%s USD/kWh%s\nno less than %s; largest gap %s"
                    .formatted(
                        full(at(cells, row, COST)),
                        interval(cells, row, "cost low", "cost high"),
                        full(at(cells, row, "bound")),
                        Words.percent(at(cells, row, "gap"))))
        .draw(
            new Split(
                List.of("centre", "valuation"),
                "share",
                cells -> percent(cells, "share") + " of the maximum"));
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
    Values values =
        new Values(
            "The lowest percentile of price that pays",
            "pays from",
            new ColourBar(
                style.colourScale(),
                shade,
                Stream.of(Double.NaN, 99.9, 99.0, 90.0, 50.0)
                    .map(level -> new Ticks.Tick(shade.applyAsDouble(level), text.apply(level)))
                    .toList()),
            text,
            text,
            false);
    return new HeatMaps(
            table,
            values,
            style,
            (cells, row) -> "costs " + full(at(cells, row, COST)) + " USD/kWh")
        .draw(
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
