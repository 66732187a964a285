package dcflex.plot.internal.charts;

import dcflex.internal.Words;
import dcflex.internal.results.Quantity;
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
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.stat.StatUtils;
import tech.tablesaw.api.Table;

/** The charts of a site under a limit on its connection. */
public final class ConnectionCharts {
  private static final String DASH = "\u2014 ";
  private static final String SQUARE = "\u25a0 ";
  private static final List<String> UNITS = List.of("kW", "MW", "GW");
  private static final int PIXELS_A_CENTRE = 24;

  private ConnectionCharts() {}

  /** The draw with and without the limit, and between them what the jobs deliver and leave. */
  public static Drawing week(Table table, Style style) {
    OverTime time = new OverTime(table);
    double most =
        Math.max(
            StatUtils.max(Schema.UNLIMITED_DRAW.in(table)),
            StatUtils.max(Schema.SITE_DRAW.in(table)));
    int unit = most >= 5e6 ? 2 : most >= 5e3 ? 1 : 0;
    double factor = Math.pow(1000, -unit);
    double[] unlimited = scaled(table, Schema.UNLIMITED_DRAW, factor);
    double[] site = scaled(table, Schema.SITE_DRAW, factor);
    double[] limit = scaled(table, Schema.LIMIT, factor);
    // A grid's room is mostly far above the site, and is shown only where it matters.
    Axis power = Axis.fromZero(most * factor);
    Arrays.setAll(limit, t -> limit[t] <= power.max() ? limit[t] : Double.NaN);
    double[] slowed = new double[site.length];
    Arrays.setAll(slowed, t -> Math.max(site[t], limit[t]));
    String delivered = Palette.tint(style.colour(2));
    String left = Palette.tint(style.colour(1));
    PanelGrid grid =
        new PanelGrid(style, 1, 260)
            .legend(DASH + Schema.UNLIMITED_DRAW.title(), "#767676")
            .legend(DASH + Schema.SITE_DRAW.title(), style.colour(0))
            .legend(DASH + Schema.LIMIT.title(), Palette.INK)
            .legend(SQUARE + "Delivered by jobs", style.colour(2))
            .legend(SQUARE + "Left for a battery", style.colour(1));
    grid.panel(
        0,
        new Titles("", OverTime.TITLE, "Power (" + UNITS.get(unit) + ")"),
        time.axis(),
        power,
        List.of(
            time.area(slowed, unlimited, delivered),
            time.area(limit, site, left),
            time.line(Schema.UNLIMITED_DRAW.title(), unlimited, Palette.FAINT),
            time.line(Schema.LIMIT.title(), limit, Palette.INK),
            time.line(Schema.SITE_DRAW.title(), site, style.colour(0))));
    return grid.drawing(table, "");
  }

  private static double[] scaled(Table table, Quantity column, double factor) {
    return Arrays.stream(column.in(table)).map(kw -> kw * factor).toArray();
  }

  /** A row for each centre, in the table's order from the top down, and a marker for each grid. */
  public static Drawing centres(Table table, Style style) {
    List<Table> centres = Tables.groups(table, Schema.CENTRE.name());
    List<String> grids = Tables.names(table, Schema.GRID.name());
    int count = centres.size();
    Axis names =
        Axis.names(
            IntStream.range(0, count).mapToObj(i -> name(centres.get(count - 1 - i))).toList());
    PanelGrid grid = new PanelGrid(style, 2, Math.max(120, PIXELS_A_CENTRE * count));
    IntStream.range(0, grids.size()).forEach(series -> grid.legend(series, grids.get(series)));
    grid.makeRoomFor(Axis.numbers(0, 1), names);
    List<Quantity> measures = List.of(Schema.DELIVERED_SHARE, Schema.BATTERY_HOURS);
    for (int place = 0; place < measures.size(); place++) {
      Quantity measure = measures.get(place);
      List<Panel.Mark> marks = new ArrayList<>();
      for (int c = 0; c < count; c++) {
        Table rows = centres.get(c);
        for (int row = 0; row < rows.rowCount(); row++) {
          String name = Schema.GRID.at(rows, row);
          double value = measure.at(rows, row);
          String hover = name(rows) + ", " + name + ": " + Words.of(value);
          marks.add(
              Panel.Dots.of(
                  style, grids.indexOf(name), List.of(new Panel.Dot(value, count - 1 - c, hover))));
        }
      }
      Axis x = place == 0 ? Axis.numbers(0, 1) : Axis.fromZero(measure.in(table));
      grid.panel(place, new Titles("", measure.heading(), ""), x, names, marks);
    }
    return grid.drawing(table, "An asterisk marks a capacity that is inferred.");
  }

  /** A panel for each grid, with a line for each centre. */
  public static Drawing delays(Table table, Style style) {
    List<Table> grids = Tables.groups(table, Schema.GRID.name());
    List<String> centres = Tables.names(table, Schema.CENTRE.name());
    PanelGrid grid = new PanelGrid(style, Math.min(3, grids.size()), 220);
    IntStream.range(0, centres.size()).forEach(series -> grid.legend(series, centres.get(series)));
    for (int place = 0; place < grids.size(); place++) {
      List<Panel.Mark> marks = new ArrayList<>();
      for (Table rows :
          Tables.groups(grids.get(place).sortOn(Schema.MAX_DELAY.name()), Schema.CENTRE.name())) {
        String centre = Schema.CENTRE.at(rows, 0);
        int series = centres.indexOf(centre);
        List<Double> x = Arrays.stream(scaled(rows, Schema.MAX_DELAY, 100)).boxed().toList();
        List<Double> y = Arrays.stream(Schema.BATTERY_HOURS.in(rows)).boxed().toList();
        marks.add(new Panel.Line(centre, style.colour(series), x, y, false));
        marks.add(
            Panel.Dots.of(
                style,
                series,
                IntStream.range(0, x.size())
                    .mapToObj(i -> new Panel.Dot(x.get(i), y.get(i), Words.of(y.get(i)) + " h"))
                    .toList()));
      }
      grid.panel(
          place,
          new Titles(
              Schema.GRID.at(grids.get(place), 0),
              "Delay limit (% of run time)",
              Schema.BATTERY_HOURS.heading()),
          Axis.around(scaled(table, Schema.MAX_DELAY, 100)),
          Axis.fromZero(Schema.BATTERY_HOURS.in(grids.get(place))),
          marks);
    }
    return grid.drawing(table, "");
  }

  private static String name(Table centre) {
    return StringUtils.substringBefore(Schema.CENTRE.at(centre, 0), " (")
        + (Schema.CAPACITY.at(centre, 0).equals("inferred") ? "*" : "")
        + (Schema.KIND.at(centre, 0).equals("AI") ? " (AI)" : " (general)");
  }
}
