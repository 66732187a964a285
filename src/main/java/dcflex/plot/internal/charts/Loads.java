package dcflex.plot.internal.charts;

import dcflex.internal.Words;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.internal.results.Tables;
import dcflex.model.Activation;
import dcflex.model.Schedule;
import dcflex.plot.internal.layout.Axis;
import dcflex.plot.internal.layout.Collage;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Palette;
import dcflex.plot.internal.layout.Panel;
import dcflex.plot.internal.layout.PanelGrid;
import dcflex.plot.internal.layout.PanelGrid.Titles;
import dcflex.plot.internal.layout.Style;
import dcflex.workload.Horizon;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import tech.tablesaw.api.Table;

/** Load over time, against capacity. */
public final class Loads {
  private static final String LOAD = "Load / capacity";

  /** Rounding and grouping lift single steps far above capacity, which would squash the rest. */
  private static final double HIGHEST_SHOWN = 1.25;

  private Loads() {}

  /** More than four centres stand in two columns. */
  public static Drawing utilisation(Table table, Style style) {
    List<Table> centres = Tables.groups(table, Schema.CENTRE.name());
    int first = centres.size() > 4 ? (centres.size() + 1) / 2 : centres.size();
    List<Function<Style, Drawing>> columns = new ArrayList<>();
    columns.add(part -> column(centres.subList(0, first), first, part));
    if (first < centres.size()) {
      columns.add(part -> column(centres.subList(first, centres.size()), first, part));
    }
    return new Collage(style).add(part -> key(table, part)).addRows(2, columns).drawing(table, "");
  }

  static Drawing key(Table table, Style style) {
    PanelGrid grid = new PanelGrid(style, 1, 0);
    if (Schema.EXACT.isIn(table)) {
      grid.legend("\u2014 Every job", style.colour(1))
          .legend("\u2014 Jobs in groups", style.colour(0));
    } else {
      grid.legend("\u2014 Utilisation", style.colour(0));
    }
    grid.legend("\u2014 Capacity", Palette.INK);
    if (StatUtils.max(Schema.UTILISATION.in(table)) > HIGHEST_SHOWN) {
      grid.legend("Peaks above " + Words.of(HIGHEST_SHOWN) + " are cut off", Palette.INK);
    }
    return grid.drawing(table, "");
  }

  /** One panel for each centre, from the top down, together as high as {@code slots} panels. */
  static Drawing column(List<Table> centres, int slots, Style style) {
    int each = slots > 4 ? 56 : 110;
    int margins = PanelGrid.STACKED_MARGINS;
    PanelGrid grid =
        new PanelGrid(style, 1, slots * (each + margins) / centres.size() - margins)
            .stacked(centres.size());
    for (int i = 0; i < centres.size(); i++) {
      Table own = centres.get(i).sortOn(Schema.DAY.name());
      List<Panel.Line> lines = new ArrayList<>();
      if (Schema.EXACT.isIn(own)) {
        lines.add(Panel.Line.of(own, Schema.DAY, Schema.EXACT, style.colour(1), true));
      }
      lines.add(Panel.Line.of(own, Schema.DAY, Schema.UTILISATION, style.colour(0), true));
      long percent = Math.round(100 * StatUtils.mean(Schema.UTILISATION.in(own)));
      String title = Schema.CENTRE.at(own, 0) + ", mean " + percent + "%";
      draw(grid, i, new Titles(title, Schema.DAY.heading(), LOAD), List.of(), lines, HIGHEST_SHOWN);
    }
    return grid.drawing(centres.get(0), "");
  }

  public static Drawing schedule(Schedule schedule, String what, Style style) {
    Horizon horizon = schedule.problem().horizon();
    boolean inDays = horizon.steps() * horizon.stepHours() > 48;
    double unit = horizon.stepHours() / (inDays ? 24 : 1);
    double[] baseline = horizon.baseline();
    double[] load = schedule.power();
    // The last value is repeated, so that the last step has its width too.
    Table table =
        Columns.of(IntStream.rangeClosed(0, horizon.steps()).boxed().toList())
            .number(inDays ? "day" : "hour", t -> t * unit)
            .number("baseline", t -> baseline[Math.min(t, load.length - 1)] / horizon.capacity())
            .number("rescheduled", t -> load[Math.min(t, load.length - 1)] / horizon.capacity())
            .table(
                "%s for %s from %s, computed now. It gives up %s%% of capacity in the average activation."
                    .formatted(
                        what,
                        Words.count(horizon.jobs().size(), "job"),
                        horizon.start(),
                        Words.of(100 * schedule.normalized())));
    List<Panel.Mark> bands = new ArrayList<>();
    for (Activation call : schedule.problem().activations()) {
      bands.add(new Panel.Band(call.start() * unit, call.end() * unit));
    }
    List<Double> times = table.doubleColumn(0).asList();
    PanelGrid grid =
        new PanelGrid(style, 1, 200)
            .legend("\u2014 Baseline", style.colour(0))
            .legend("\u2014 Rescheduled", style.colour(1))
            .legend("\u2014 Capacity", Palette.INK)
            .legend("Activations are shaded", Palette.INK);
    List<Panel.Line> lines = new ArrayList<>();
    for (String name : List.of("baseline", "rescheduled")) {
      List<Double> values = table.doubleColumn(name).asList();
      lines.add(new Panel.Line(name, style.colour(lines.size()), times, values, true));
    }
    String axis = schedule.curve().caps().isEmpty() ? LOAD : "Power above idle / its maximum";
    Titles titles = new Titles("", inDays ? "Time (days)" : "Time (hours)", axis);
    draw(grid, 0, titles, bands, lines, Double.POSITIVE_INFINITY);
    return grid.drawing(table, "");
  }

  private static void draw(
      PanelGrid grid,
      int place,
      Titles titles,
      List<Panel.Mark> behind,
      List<Panel.Line> lines,
      double highest) {
    double end = Math.max(1e-3, Collections.max(lines.get(0).x()));
    double peak =
        lines.stream().mapToDouble(line -> Collections.max(line.y())).reduce(1, Math::max);
    // A centre that is overloaded for long is no outlier.
    List<Double> last = lines.get(lines.size() - 1).y();
    double usual = StatUtils.percentile(last.stream().mapToDouble(load -> load).toArray(), 95);
    List<Panel.Mark> marks = new ArrayList<>(behind);
    marks.add(Panel.Line.between(Palette.INK, 0, 1, end, 1));
    marks.addAll(lines);
    Axis y = Axis.numbers(0, Math.max(Math.min(1.08 * peak, highest), 1.08 * usual));
    grid.panel(place, titles, Axis.numbers(0, end), y, marks);
  }
}
