package dcflex.plot.internal.charts;

import dcflex.economics.SupplyCurve;
import dcflex.internal.Words;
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
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** A few series over a few points. */
public final class Curves {
  private Curves() {}

  /** Flexibility against the length of the horizon. */
  public static Drawing horizons(Table table, boolean lettered, Style style) {
    return flexibility(
        table,
        Schema.HORIZON_DAYS.heading(),
        Axis.fromZero(Schema.HORIZON_DAYS.in(table)),
        row -> row.settings().horizonDays(),
        lettered ? 0 : -1,
        style);
  }

  /** Flexibility against the groups a day; {@code firstLetter} is as in {@link #flexibility}. */
  public static Drawing groups(Table table, int firstLetter, Style style) {
    ToIntFunction<Result> groups = row -> row.settings().groups().orElse(Integer.MAX_VALUE);
    List<Integer> counts =
        ResultTable.read(table, List.of()).stream()
            .map(groups::applyAsInt)
            .distinct()
            .sorted()
            .toList();
    Axis x =
        Axis.names(
            counts.stream()
                .map(count -> count == Integer.MAX_VALUE ? "every job" : count.toString())
                .toList());
    return flexibility(
        table,
        "Groups a day",
        x,
        row -> counts.indexOf(groups.applyAsInt(row)),
        firstLetter,
        style);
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
    PanelGrid grid = new PanelGrid(style, Math.min(2, calls.size()), 200);
    List<Table> named = Tables.groups(table, Schema.CENTRE.name());
    legend(grid, named.stream().map(Names::centre).toList())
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
            dots.add(
                new Panel.Dot(
                    at,
                    mean.value(),
                    row.centre().name() + "\nflexibility " + Words.of(mean.value())));
            marks.add(0, Panel.Line.between(Palette.FAINT, at, mean.low(), at, mean.high()));
          }
        }
        marks.addAll(joined(style, series, dots));
      }
      String title =
          firstLetter < 0
              ? Names.service(call)
              : Names.lettered(firstLetter + panel, Names.service(call));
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
        dots.add(
            new Panel.Dot(
                levels.indexOf(Schema.PERCENTILE.at(own, row)),
                price,
                market(own) + " " + Words.of(price) + " USD/kWh"));
      }
      marks.addAll(joined(style, series, dots));
    }
    PanelGrid grid =
        legend(new PanelGrid(style, 1, height), markets.stream().map(Curves::market).toList());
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
    Tables.require(table, Schema.OFFER_KW.name());
    double[] kw = Tables.numbers(table, Schema.OFFER_KW.name());
    PanelGrid grid =
        legend(
            new PanelGrid(style, 2, 220),
            List.of("Total", "Its lower bound", "Average", "Marginal, since the offer before"));
    List<String> columns =
        List.of(
            Schema.TOTAL_COST.name(),
            Schema.TOTAL_BOUND.name(),
            Schema.AVERAGE_COST.name(),
            Schema.MARGINAL_COST.name());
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
