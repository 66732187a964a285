package dcflex.plot.internal.charts;

import dcflex.economics.SupplyCurve;
import dcflex.internal.Words;
import dcflex.internal.results.Tables;
import dcflex.plot.internal.layout.Axis;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Palette;
import dcflex.plot.internal.layout.Panel;
import dcflex.plot.internal.layout.PanelGrid;
import dcflex.plot.internal.layout.PanelGrid.Titles;
import dcflex.plot.internal.layout.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** A few series over a few points. */
public final class Curves {
  private Curves() {}

  /** A panel for each service and a series for each centre, over the values of one setting. */
  public static Drawing flexibility(Table table, String setting, Style style) {
    boolean numeric = table.column(setting) instanceof DoubleColumn;
    List<String> names = numeric ? List.of() : Tables.names(table, setting);
    Axis x = numeric ? Axis.fromZero(Tables.numbers(table, setting)) : Axis.names(names);
    List<String> centres = Tables.names(table, "centre");
    PanelGrid grid = legend(new PanelGrid(style, 2, 200), centres);
    int place = 0;
    for (Table service : Tables.groups(table, "service")) {
      Axis y =
          Axis.numbers(
              0,
              Math.min(
                  1.25 * Axis.fromZero(Tables.numbers(service, "flexibility")).max(),
                  Math.max(1, service.doubleColumn("flexibility").max())));
      List<Panel.Mark> marks = new ArrayList<>();
      for (int series = 0; series < centres.size(); series++) {
        List<Panel.Dot> dots = new ArrayList<>();
        for (Row row : Tables.where(service, "centre", centres.get(series))) {
          // A small shift keeps the series' intervals apart.
          double at =
              (numeric ? row.getDouble(setting) : names.indexOf(row.getString(setting)))
                  + (series - (centres.size() - 1) / 2.0) * (x.max() - x.min()) / 120;
          dots.add(
              new Panel.Dot(
                  at,
                  row.getDouble("flexibility"),
                  centres.get(series) + "\nflexibility " + Words.of(row.getDouble("flexibility"))));
          if (!Double.isNaN(row.getDouble("low"))) {
            marks.add(
                0,
                Panel.Line.between(
                    Palette.FAINT, at, row.getDouble("low"), at, y.clamp(row.getDouble("high"))));
          }
        }
        marks.addAll(joined(style, series, dots));
      }
      grid.panel(
          place++,
          new Titles(
              service.getString(0, "service"),
              numeric ? "Horizon (days)" : "Groups a day",
              "Flexibility (of capacity)"),
          x,
          y,
          marks);
    }
    return grid.drawing(table, "Grey bars are 95% intervals.");
  }

  public static Drawing prices(Table table, Style style) {
    String price = "price (USD/kWh)";
    List<Double> levels = Tables.levels(table, "percentile");
    List<String> markets = Tables.names(table, "market");
    List<Panel.Mark> marks = new ArrayList<>();
    for (int series = 0; series < markets.size(); series++) {
      List<Panel.Dot> dots = new ArrayList<>();
      for (Row row : Tables.where(table, "market", markets.get(series))) {
        dots.add(
            new Panel.Dot(
                levels.indexOf(row.getDouble("percentile")),
                row.getDouble(price),
                markets.get(series) + " " + Words.of(row.getDouble(price)) + " USD/kWh"));
      }
      marks.addAll(joined(style, series, dots));
    }
    PanelGrid grid = legend(new PanelGrid(style, 1, 240), markets);
    grid.panel(
        0,
        new Titles("", "Percentile", "Price (USD/kWh, log scale)"),
        Axis.names(levels.stream().map(level -> "P" + Words.of(level)).toList()),
        Axis.log(Tables.numbers(table, price)),
        marks);
    return grid.drawing(table, "");
  }

  private static PanelGrid legend(PanelGrid grid, List<String> names) {
    for (int series = 0; series < names.size(); series++) {
      grid.legend(series, names.get(series));
    }
    return grid;
  }

  private static List<Panel.Mark> joined(Style style, int series, List<Panel.Dot> dots) {
    return dots.isEmpty()
        ? List.of()
        : List.of(
            new Panel.Line(
                "",
                style.colour(series),
                dots.stream().map(Panel.Dot::x).toList(),
                dots.stream().map(Panel.Dot::y).toList(),
                false),
            Panel.Dots.of(style, series, dots));
  }

  public static Drawing supply(SupplyCurve curve, Style style) {
    Table table = curve.table();
    Tables.require(table, "offer (kW)");
    double[] kw = Tables.numbers(table, "offer (kW)");
    PanelGrid grid =
        legend(
            new PanelGrid(style, 2, 220),
            List.of("total", "its proven bound", "average", "marginal, of the step to there"));
    List<String> columns =
        List.of(
            "total (USD a year)", "bound (USD a year)", "average (USD/kWh)", "marginal (USD/kWh)");
    for (int place = 0; place < 2; place++) {
      List<Panel.Mark> marks = new ArrayList<>();
      DoubleStream.Builder costs = DoubleStream.builder();
      for (int series = 2 * place + 1; series >= 2 * place; series--) {
        String column = columns.get(series);
        double[] values = Tables.numbers(table, column);
        Arrays.stream(values).forEach(costs);
        marks.addAll(
            joined(
                style,
                series,
                IntStream.range(0, kw.length)
                    .mapToObj(
                        row ->
                            new Panel.Dot(
                                kw[row], values[row], column + " " + Words.amount(values[row])))
                    .toList()));
      }
      grid.panel(
          place,
          new Titles("", "Offer (kW)", place == 0 ? "Cost (USD a year)" : "Cost (USD/kWh)"),
          Axis.fromZero(kw),
          Axis.fromZero(costs.build().toArray()),
          marks);
    }
    return grid.drawing(table, "");
  }
}
