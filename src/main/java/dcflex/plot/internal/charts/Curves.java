package dcflex.plot.internal.charts;

import dcflex.economics.SupplyCurve;
import dcflex.internal.Words;
import dcflex.internal.results.Quantity;
import dcflex.internal.results.Result;
import dcflex.internal.results.ResultTable;
import dcflex.internal.results.Schema;
import dcflex.internal.results.Tables;
import dcflex.plot.internal.layout.Axis;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Palette;
import dcflex.plot.internal.layout.Panel;
import dcflex.plot.internal.layout.PanelGrid;
import dcflex.plot.internal.layout.PanelGrid.Titles;
import dcflex.plot.internal.layout.Style;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import tech.tablesaw.api.Table;

/** A few series over a few points. */
public final class Curves {
  private Curves() {}

  /** Flexibility against the length of the horizon. */
  public static Drawing horizons(Table table, boolean lettered, Style style) {
    Axis x = Axis.fromZero(Schema.HORIZON_DAYS.in(table));
    ToDoubleFunction<Result> days = row -> row.settings().horizonDays();
    return flexibility(table, Schema.HORIZON_DAYS.heading(), x, days, lettered ? 0 : -1, style);
  }

  /** Flexibility against the groups a day; {@code firstLetter} is as in {@link #flexibility}. */
  public static Drawing groups(Table table, int firstLetter, Style style) {
    ToIntFunction<Result> groups = row -> row.settings().groups().orElse(Integer.MAX_VALUE);
    List<Result> rows = ResultTable.read(table, List.of());
    List<Integer> counts = rows.stream().map(groups::applyAsInt).distinct().sorted().toList();
    List<String> names =
        counts.stream().map(n -> n == Integer.MAX_VALUE ? "every job" : n.toString()).toList();
    ToDoubleFunction<Result> place = row -> counts.indexOf(groups.applyAsInt(row));
    return flexibility(table, "Groups a day", Axis.names(names), place, firstLetter, style);
  }

  /**
   * A panel for each service and a series for each centre, over the values of one setting.
   *
   * @param firstLetter the index of the first panel's letter; negative for no letters
   */
  private static Drawing flexibility(
      Table table,
      String xLabel,
      Axis x,
      ToDoubleFunction<Result> place,
      int firstLetter,
      Style style) {
    List<Result> rows = ResultTable.read(table, List.of(Schema.FLEXIBILITY));
    List<Result.Centre> centres = rows.stream().map(Result::centre).distinct().toList();
    List<Result.Call> calls = rows.stream().map(Result::call).distinct().toList();
    PanelGrid grid = new PanelGrid(style, style.across(Math.min(2, calls.size())), 200);
    List<Table> named = Tables.groups(table, Schema.CENTRE.name());
    grid.legend(named.stream().map(Names::centre).toList())
        .legend("Grey bars are 95% intervals", Palette.INK);
    for (int panel = 0; panel < calls.size(); panel++) {
      Result.Call call = calls.get(panel);
      List<Result> service =
          rows.stream()
              .filter(row -> row.call().equals(call))
              .sorted(Comparator.comparingDouble(place))
              .toList();
      double highest =
          service.stream().mapToDouble(row -> row.flexibility().value()).reduce(0.01, Math::max);
      Axis y = Axis.numbers(0, Math.min(1.35 * highest, Math.max(1, highest)));
      List<Panel.Mark> marks = new ArrayList<>();
      for (int series = 0; series < centres.size(); series++) {
        List<Panel.Dot> dots = new ArrayList<>();
        for (Result row : service) {
          if (row.centre().equals(centres.get(series))) {
            // A small shift keeps the series' intervals apart.
            double at =
                place.applyAsDouble(row)
                    + (series - (centres.size() - 1) / 2.0) * (x.max() - x.min()) / 120;
            Result.Mean mean = row.flexibility();
            String hover = row.centre().name() + "\nflexibility " + Words.of(mean.value());
            dots.add(new Panel.Dot(at, mean.value(), hover));
            marks.add(0, Panel.Line.between(Palette.FAINT, at, mean.low(), at, mean.high()));
          }
        }
        marks.addAll(joined(style, series, dots));
      }
      String name = Names.service(call);
      String title = firstLetter < 0 ? name : Names.lettered(firstLetter + panel, name);
      grid.panel(panel, new Titles(title, xLabel, Schema.FLEXIBILITY.heading()), x, y, marks);
    }
    return grid.drawing(table, "");
  }

  public static Drawing prices(Table table, Style style) {
    return prices(table, 200, style);
  }

  static Drawing prices(Table table, int height, Style style) {
    List<Double> levels = Tables.levels(table, Schema.PERCENTILE.name());
    List<Table> markets = Tables.groups(table, Schema.MARKET.name());
    List<Panel.Mark> marks = new ArrayList<>();
    for (int series = 0; series < markets.size(); series++) {
      Table own = markets.get(series).sortOn(Schema.PERCENTILE.name());
      List<Panel.Dot> dots = new ArrayList<>();
      for (int row = 0; row < own.rowCount(); row++) {
        double price = Schema.PRICE.at(own, row);
        String hover = market(own) + " " + Words.of(price) + " USD/kWh";
        dots.add(new Panel.Dot(levels.indexOf(Schema.PERCENTILE.at(own, row)), price, hover));
      }
      marks.addAll(joined(style, series, dots));
    }
    PanelGrid grid =
        new PanelGrid(style, 1, height).legend(markets.stream().map(Curves::market).toList());
    grid.panel(
        0,
        new Titles("", Schema.PERCENTILE.heading(), "Price (USD/kWh, log scale)"),
        Axis.names(levels.stream().map(level -> "P" + Words.of(level)).toList()),
        Axis.log(Schema.PRICE.in(table)),
        marks);
    return grid.drawing(table, "");
  }

  /** The market of a table's first row, as prose spells it. */
  static String market(Table rows) {
    return (Schema.MARKET_NAME.isIn(rows) ? Schema.MARKET_NAME : Schema.MARKET).at(rows, 0);
  }

  private static List<Panel.Mark> joined(Style style, int series, List<Panel.Dot> dots) {
    Panel.Dots markers = Panel.Dots.of(style, series, dots);
    Panel.Line line = new Panel.Line("", markers.colour(), markers.x(), markers.y(), false);
    return dots.isEmpty() ? List.of() : List.of(line, markers);
  }

  public static Drawing supply(SupplyCurve curve, Style style) {
    Table table = curve.table();
    Tables.require(table, Schema.OFFER_KW.name());
    double[] kw = Tables.numbers(table, Schema.OFFER_KW.name());
    PanelGrid grid = new PanelGrid(style, style.across(2), 220);
    grid.legend(List.of("Total", "Its lower bound", "Average", "Marginal"));
    List<Quantity> columns =
        List.of(Schema.TOTAL_COST, Schema.TOTAL_BOUND, Schema.AVERAGE_COST, Schema.MARGINAL_COST);
    for (int place = 0; place < 2; place++) {
      List<Panel.Mark> marks = new ArrayList<>();
      for (int series = 2 * place + 1; series >= 2 * place; series--) {
        List<Panel.Dot> dots = new ArrayList<>();
        for (double cost : columns.get(series).in(table)) {
          String hover = columns.get(series).name() + " " + Words.amount(cost);
          dots.add(new Panel.Dot(kw[dots.size()], cost, hover));
        }
        marks.addAll(joined(style, series, dots));
      }
      double[] costs =
          marks.stream().flatMap(mark -> mark.y().stream()).mapToDouble(y -> y).toArray();
      Titles titles =
          new Titles("", "Offer (kW)", place == 0 ? "Cost (USD a year)" : "Cost (USD/kWh)");
      grid.panel(place, titles, Axis.fromZero(kw), Axis.fromZero(costs), marks);
    }
    return grid.drawing(table, "");
  }
}
