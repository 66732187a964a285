package dcflex.plot.internal.charts;

import static dcflex.internal.results.Tables.COST;

import dcflex.internal.Words;
import dcflex.internal.results.Tables;
import dcflex.internal.statistics.Fit;
import dcflex.plot.internal.layout.Axis;
import dcflex.plot.internal.layout.Callouts;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Label;
import dcflex.plot.internal.layout.Palette;
import dcflex.plot.internal.layout.Panel;
import dcflex.plot.internal.layout.PanelGrid;
import dcflex.plot.internal.layout.PanelGrid.Titles;
import dcflex.plot.internal.layout.Style;
import dcflex.study.Correlations;
import dcflex.trace.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** One marker for each centre of a panel. */
public final class Scatters {
  private static final String INFERRED = "A star marks an inferred capacity.";
  private static final Map<String, String> AXIS_NAMES =
      Map.of(
          "mean utilisation",
          "Mean utilisation (of capacity)",
          "utilisation SD",
          "Utilisation SD (of capacity)",
          "flexibility",
          "Flexibility (of capacity)",
          COST,
          "Cost (USD/kWh)");

  private Scatters() {}

  public static Drawing flexibilityAgainstCost(Table table, Style style) {
    PanelGrid grid =
        byKind(
            new PanelGrid(
                style, Math.min(2, Tables.groups(table, "valuation", "service").size()), 340));

    Axis y = Axis.numbers(0, Math.max(1, table.doubleColumn("flexibility").max() * 1.05));
    int place = 0;
    for (Table centres : Tables.groups(table, "valuation", "service")) {
      Axis x =
          Axis.log(
              Tables.numbers(
                  Tables.where(table, "valuation", centres.getString(0, "valuation")), COST));
      List<Panel.Mark> marks = new ArrayList<>();
      for (Row row : centres) {
        double cost = row.getDouble(COST);
        double flexibility = row.getDouble("flexibility");
        if (!Double.isNaN(row.getDouble("low") + row.getDouble("cost low"))) {
          marks.add(
              Panel.Line.between(
                  Palette.FAINT, cost, row.getDouble("low"), cost, y.clamp(row.getDouble("high"))));
          marks.add(
              Panel.Line.between(
                  Palette.FAINT,
                  x.clamp(row.getDouble("cost low")),
                  flexibility,
                  x.clamp(row.getDouble("cost high")),
                  flexibility));
        }
      }
      marks.addAll(dots(style, centres, COST, "flexibility"));
      Panel panel =
          grid.panel(
              place++,
              new Titles(name(centres), "Cost (USD/kWh, log scale)", axis("flexibility")),
              x,
              y,
              marks);
      name(style, grid, panel, centres, COST, "flexibility");
    }
    return grid.drawing(table, "Grey bars are 95% intervals. " + INFERRED);
  }

  public static Drawing meanAgainstSpread(Table table, Style style) {
    Table centres = Tables.groups(table, "valuation", "service").get(0);
    String x = "mean utilisation";
    String y = "utilisation SD";
    PanelGrid grid = byKind(new PanelGrid(style, 1, 280));
    Panel panel =
        grid.panel(
            0,
            new Titles("", axis(x), axis(y)),
            Axis.around(Tables.numbers(centres, x)),
            Axis.fromZero(Tables.numbers(centres, y)),
            dots(style, centres, x, y));
    name(style, grid, panel, centres, x, y);
    return grid.drawing(centres, INFERRED);
  }

  /** The lower triangle of the variables' pairs, for one service and valuation. */
  public static Drawing correlations(Table centres, Style style) {
    List<String> variables = Correlations.VARIABLES;
    Table coefficients = Correlations.of(centres);
    PanelGrid grid =
        byKind(new PanelGrid(style, variables.size() - 1, 175)).legend(name(centres), Palette.INK);
    for (Row pair : coefficients) {
      String x = pair.getString("x");
      String y = pair.getString("y");
      Axis across = Axis.around(Tables.numbers(centres, x));
      Axis up = Axis.around(Tables.numbers(centres, y));
      List<Panel.Mark> marks = new ArrayList<>();
      Fit.of(Tables.numbers(centres, x), Tables.numbers(centres, y))
          .ifPresent(fit -> marks.addAll(band(fit, centres.doubleColumn(x), up)));
      marks.addAll(dots(style, centres, x, y));
      String r =
          Double.isNaN(pair.getDouble("low"))
              ? "too few centres for r"
              : String.format(
                  Locale.ROOT,
                  "r = %.2f (%.2f to %.2f)",
                  pair.getDouble("Pearson"),
                  pair.getDouble("low"),
                  pair.getDouble("high"));
      grid.panel(
          (variables.indexOf(y) - 1) * (variables.size() - 1) + variables.indexOf(x),
          new Titles(r, axis(x), axis(y)),
          across,
          up,
          marks);
    }
    return grid.drawing(
        centres,
        "Least-squares lines with 95% confidence bands; Pearson's r with its 95% interval.");
  }

  private static List<Panel.Mark> band(Fit fit, DoubleColumn values, Axis y) {
    int pieces = 24;
    List<Double> x =
        IntStream.rangeClosed(0, pieces)
            .mapToObj(i -> values.min() + values.range() * i / pieces)
            .toList();
    List<Double> back = IntStream.rangeClosed(0, pieces).mapToObj(i -> x.get(pieces - i)).toList();
    List<Double> inside = x.stream().filter(at -> fit.at(at) == y.clamp(fit.at(at))).toList();
    return List.of(
        new Panel.Area(
            Palette.SHADE,
            Stream.concat(x.stream(), back.stream()).toList(),
            Stream.concat(
                    x.stream().map(at -> fit.at(at) + fit.margin(at)),
                    back.stream().map(at -> fit.at(at) - fit.margin(at)))
                .map(y::clamp)
                .toList()),
        new Panel.Line("", Palette.INK, inside, inside.stream().map(fit::at).toList(), false));
  }

  private static PanelGrid byKind(PanelGrid grid) {
    return grid.legend(Palette.seriesOf(Kind.AI), "AI-focused")
        .legend(Palette.seriesOf(Kind.GENERAL), "general-purpose");
  }

  private static List<Panel.Mark> dots(Style style, Table centres, String x, String y) {
    List<Panel.Mark> marks = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      List<Panel.Dot> dots = new ArrayList<>();
      for (Row row : Tables.where(centres, "kind", kind.name())) {
        dots.add(
            new Panel.Dot(
                row.getDouble(x),
                row.getDouble(y),
                "%s\n%s %s\n%s %s\nlargest gap in cost %s"
                    .formatted(
                        row.getString("centre"),
                        x,
                        Words.of(row.getDouble(x)),
                        y,
                        Words.of(row.getDouble(y)),
                        Words.percent(row.getDouble("gap")))));
      }
      marks.add(Panel.Dots.of(style, Palette.seriesOf(kind), dots));
    }
    return marks;
  }

  private static void name(
      Style style, PanelGrid grid, Panel panel, Table centres, String x, String y) {
    List<Label> names = new ArrayList<>();
    for (Row row : centres) {
      String name =
          row.getString("centre").replaceFirst(" \\([^(]*\\)$", "")
              + (row.getString("capacity").equals("inferred") ? "*" : "");
      names.add(
          new Label(
                  name,
                  panel.pixelX(row.getDouble(x)),
                  panel.pixelY(row.getDouble(y)),
                  10,
                  style.colour(Palette.seriesOf(Kind.valueOf(row.getString("kind")))),
                  Label.Anchor.MIDDLE,
                  false)
              .fitted(110));
    }
    Callouts.place(names, panel).forEach(grid::label);
  }

  private static String name(Table centres) {
    return centres.getString(0, "service") + "; " + centres.getString(0, "valuation");
  }

  private static String axis(String column) {
    return AXIS_NAMES.getOrDefault(column, column);
  }
}
