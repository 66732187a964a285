package dcflex.plot.internal.charts;

import dcflex.internal.Words;
import dcflex.internal.results.Quantity;
import dcflex.internal.results.Result;
import dcflex.internal.results.ResultTable;
import dcflex.internal.results.Schema;
import dcflex.internal.statistics.Correlation;
import dcflex.internal.statistics.Fit;
import dcflex.plot.internal.layout.Axis;
import dcflex.plot.internal.layout.Callouts;
import dcflex.plot.internal.layout.Collage;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Label;
import dcflex.plot.internal.layout.Label.Anchor;
import dcflex.plot.internal.layout.Palette;
import dcflex.plot.internal.layout.Panel;
import dcflex.plot.internal.layout.PanelGrid;
import dcflex.plot.internal.layout.PanelGrid.Titles;
import dcflex.plot.internal.layout.Style;
import dcflex.trace.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.StatUtils;
import tech.tablesaw.api.Table;

/** Charts with one marker for each centre of a panel. */
public final class Scatters {
  /** A centre's label ends with where its trace comes from, in brackets. */
  private static final Pattern ORIGIN = Pattern.compile(" \\(([^(]*)\\)$");

  private static final List<Quantity> VARIABLES =
      List.of(Schema.MEAN_UTILISATION, Schema.UTILISATION_SD, Schema.FLEXIBILITY, Schema.COST);

  private Scatters() {}

  /** The centres of a table, for each valuation and service. */
  static List<List<Result>> panels(Table table) {
    Map<List<Object>, List<Result>> panels = new LinkedHashMap<>();
    for (Result row : ResultTable.read(table, VARIABLES)) {
      panels
          .computeIfAbsent(List.of(row.cost().pricing(), row.call()), key -> new ArrayList<>())
          .add(row);
    }
    return panels.values().stream()
        .sorted(
            Comparator.<List<Result>>comparingDouble(
                    rows -> rows.get(0).cost().pricing().aiFactor())
                .thenComparingDouble(rows -> rows.get(0).call().hours()))
        .toList();
  }

  static String title(List<Result> centres) {
    return Names.service(centres.get(0).call()) + "; " + centres.get(0).cost().pricing().label();
  }

  /**
   * Says what the markers mean, then each of these notes, then what the signs beside names mean.
   */
  static Drawing key(Table table, boolean named, List<String> notes, Style style) {
    PanelGrid grid = new PanelGrid(style, 1, 0);
    Arrays.stream(Kind.values())
        .forEach(kind -> grid.legend(Palette.seriesOf(kind), Names.of(kind)));
    notes.forEach(note -> grid.legend(note, Palette.INK));
    List<Result> rows = ResultTable.read(table, List.of());
    if (named && rows.stream().anyMatch(row -> row.centre().capacityInferred())) {
      grid.legend("* Inferred capacity", Palette.INK);
    }
    if (named && rows.stream().anyMatch(Scatters::derived)) {
      grid.legend(
          rows.stream().allMatch(Scatters::derived)
              ? "No trace is an unchanged original"
              : "\u2020 Not an unchanged original",
          Palette.INK);
    }
    return grid.drawing(table, "");
  }

  public static Drawing flexibilityAgainstCost(Table table, Style style) {
    return addFlexibilityAgainstCost(new Collage(style), table, (index, title) -> title)
        .drawing(table, "");
  }

  /**
   * Adds the key, and a panel for each valuation and service under what {@code title} makes of its
   * name.
   */
  static Collage addFlexibilityAgainstCost(
      Collage collage, Table table, BiFunction<Integer, String, String> title) {
    List<List<Result>> panels = panels(table);
    List<Function<Style, Drawing>> parts = new ArrayList<>();
    for (List<Result> centres : panels) {
      Result.Pricing pricing = centres.get(0).cost().pricing();
      List<Result> samePrices =
          panels.stream()
              .flatMap(List::stream)
              .filter(row -> row.cost().pricing().equals(pricing))
              .toList();
      String heading = title.apply(parts.size(), title(centres));
      Axis x = Axis.log(values(samePrices, Schema.COST));
      parts.add(style -> againstCost(centres, heading, x, style).drawing(table, ""));
    }
    return collage
        .add(style -> key(table, true, List.of("Bars are 95% intervals"), style))
        .addRows(2, parts);
  }

  private static PanelGrid againstCost(List<Result> centres, String title, Axis x, Style style) {
    Axis y =
        Axis.numbers(0, Math.max(1, 1.05 * StatUtils.max(values(centres, Schema.FLEXIBILITY))));
    List<Panel.Mark> marks = new ArrayList<>();
    for (Result row : centres) {
      Result.Mean cost = row.cost().mean();
      Result.Mean flexibility = row.flexibility();
      if (!Double.isNaN(flexibility.low() + cost.low())) {
        double across = cost.value();
        double up = flexibility.value();
        marks.add(
            Panel.Line.between(
                Palette.FAINT, across, flexibility.low(), across, y.clamp(flexibility.high())));
        marks.add(
            Panel.Line.between(Palette.FAINT, x.clamp(cost.low()), up, x.clamp(cost.high()), up));
      }
    }
    marks.addAll(dots(style, centres, Schema.COST, Schema.FLEXIBILITY));
    PanelGrid grid = new PanelGrid(style, 1, Math.min(330, 2 * style.width() / 3));
    Titles titles =
        new Titles(title, "Cost of the maximum (USD/kWh, log scale)", Schema.FLEXIBILITY.heading());
    name(style, grid, grid.panel(0, titles, x, y, marks), centres, Schema.COST, Schema.FLEXIBILITY);
    return grid;
  }

  public static Drawing meanAgainstSpread(Table table, Style style) {
    return new Collage(style)
        .add(part -> key(table, true, List.of(), part))
        .add(part -> spread(table, part))
        .drawing(table, "");
  }

  /** Mean utilisation against its standard deviation, with no key. */
  static Drawing spread(Table table, Style style) {
    List<Result> centres = panels(table).get(0);
    Quantity x = Schema.MEAN_UTILISATION;
    Quantity y = Schema.UTILISATION_SD;
    PanelGrid grid = new PanelGrid(style, 1, 240);
    Titles titles = new Titles("", x.heading(), y.heading());
    Axis across = Axis.around(values(centres, x));
    Axis up = Axis.fromZero(values(centres, y));
    Panel panel = grid.panel(0, titles, across, up, dots(style, centres, x, y));
    name(style, grid, panel, centres, x, y);
    return grid.drawing(table, "");
  }

  public static Drawing correlations(Table table, Style style) {
    List<Result> centres = panels(table).get(0);
    return new Collage(style.withTitle(style.titleOr(title(centres))))
        .add(part -> correlationKey(table, false, part))
        .add(part -> pairs(centres, part).drawing(table, ""))
        .drawing(table, "");
  }

  static Drawing correlationKey(Table table, boolean named, Style style) {
    return key(
        table, named, List.of("Least-squares lines and Pearson's r, with 95% intervals"), style);
  }

  /** A panel for each of the six pairs of variables, for one service and valuation. */
  static PanelGrid pairs(List<Result> centres, Style style) {
    PanelGrid grid =
        new PanelGrid(style, style.width() < 700 ? 2 : 3, style.width() < 450 ? 100 : 130);
    int place = 0;
    for (int up = 1; up < VARIABLES.size(); up++) {
      for (int across = 0; across < up; across++) {
        Quantity x = VARIABLES.get(across);
        Quantity y = VARIABLES.get(up);
        double[] xs = values(centres, x);
        double[] ys = values(centres, y);
        List<Panel.Mark> marks = new ArrayList<>();
        Fit.of(xs, ys)
            .ifPresent(fit -> marks.addAll(band(fit, StatUtils.min(xs), StatUtils.max(xs))));
        marks.addAll(dots(style, centres, x, y));
        Correlation r = Correlation.pearson(xs, ys);
        String title =
            Double.isNaN(r.low())
                ? "too few centres for r"
                : String.format(Locale.ROOT, "r = %.2f (%.2f to %.2f)", r.r(), r.low(), r.high());
        Titles titles = new Titles(title, brief(x), brief(y));
        grid.panel(place++, titles, Axis.around(xs), Axis.around(ys), marks);
      }
    }
    return grid;
  }

  private static String brief(Quantity column) {
    return column.unit() == Quantity.Unit.OF_CAPACITY ? column.title() : column.heading();
  }

  private static List<Panel.Mark> band(Fit fit, double from, double to) {
    int pieces = 24;
    List<Double> x = new ArrayList<>();
    List<Double> y = new ArrayList<>();
    // Out along the upper edge, and back along the lower.
    for (int i = 0; i <= pieces; i++) {
      double at = from + (to - from) * i / pieces;
      x.addAll(i, List.of(at, at));
      y.addAll(i, List.of(fit.at(at) + fit.margin(at), fit.at(at) - fit.margin(at)));
    }
    return List.of(
        new Panel.Area(Palette.SHADE, x, y),
        Panel.Line.between(Palette.INK, from, fit.at(from), to, fit.at(to)));
  }

  private static List<Panel.Mark> dots(Style style, List<Result> centres, Quantity x, Quantity y) {
    List<Panel.Mark> marks = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      List<Panel.Dot> dots = new ArrayList<>();
      for (Result row : centres) {
        if (kind(row) == kind) {
          String hover =
              String.join(
                  "\n",
                  row.centre().name(),
                  x.name() + " " + Words.of(value(row, x)),
                  y.name() + " " + Words.of(value(row, y)),
                  "optimality gap of the cost " + Words.percent(row.cost().gap()));
          dots.add(new Panel.Dot(value(row, x), value(row, y), hover));
        }
      }
      marks.add(Panel.Dots.of(style, Palette.seriesOf(kind), dots));
    }
    return marks;
  }

  private static void name(
      Style style, PanelGrid grid, Panel panel, List<Result> centres, Quantity x, Quantity y) {
    List<Label> names = new ArrayList<>();
    for (Result row : centres) {
      String name =
          ORIGIN.matcher(row.centre().name()).replaceFirst("")
              + (row.centre().capacityInferred() ? "*" : "")
              + (derived(row) && !centres.stream().allMatch(Scatters::derived) ? "\u2020" : "");
      double left = panel.pixelX(value(row, x));
      Label label = Label.of(name, left, panel.pixelY(value(row, y)), 10, Anchor.MIDDLE);
      names.add(label.coloured(style.colour(Palette.seriesOf(kind(row)))).fitted(130));
    }
    Callouts.place(names, panel).forEach(grid::label);
  }

  /** Whether the part of a name that is left out says more than "original". */
  private static boolean derived(Result row) {
    Matcher origin = ORIGIN.matcher(row.centre().name());
    return origin.find() && !origin.group(1).equals("original");
  }

  private static Kind kind(Result row) {
    return row.centre().ai() ? Kind.AI : Kind.GENERAL;
  }

  private static double value(Result row, Quantity column) {
    return ResultTable.value(column).applyAsDouble(row);
  }

  private static double[] values(List<Result> rows, Quantity column) {
    return rows.stream().mapToDouble(ResultTable.value(column)).toArray();
  }
}
