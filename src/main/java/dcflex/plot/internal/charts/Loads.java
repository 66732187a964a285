package dcflex.plot.internal.charts;

import dcflex.internal.Words;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Tables;
import dcflex.model.Schedule;
import dcflex.plot.internal.layout.Axis;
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
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** Load over time, against capacity. */
public final class Loads {
  private static final String LOAD = "Load / capacity";

  private Loads() {}

  /** More than four centres stand in two columns, each filled from the top. */
  public static Drawing utilisation(Table table, Style style) {
    List<Table> centres = Tables.groups(table, "centre");
    int across = centres.size() > 4 ? 2 : 1;
    int down = (centres.size() + across - 1) / across;
    boolean both = table.containsColumn("exact");
    PanelGrid grid = new PanelGrid(style, across, across == 1 ? 130 : 90);
    if (both) {
      grid.legend("every job", style.colour(1)).legend("in groups", style.colour(0));
    }
    grid.legend("capacity in black", Palette.INK);
    for (int i = 0; i < centres.size(); i++) {
      Table own = centres.get(i);
      List<Double> days = own.doubleColumn("day").asList();
      List<Panel.Line> lines = new ArrayList<>();
      if (both) {
        lines.add(
            new Panel.Line(
                "every job", style.colour(1), days, own.doubleColumn("exact").asList(), true));
      }
      lines.add(
          new Panel.Line(
              "utilisation",
              style.colour(0),
              days,
              own.doubleColumn("utilisation").asList(),
              true));
      String title =
          own.getString(0, "centre")
              + ": "
              + Math.round(100 * Tables.mean(own, "utilisation"))
              + "%";
      draw(
          grid,
          i % down * across + i / down,
          new Titles(title, "Time (days)", LOAD),
          List.of(),
          lines);
    }
    return grid.drawing(table, "Beside each name is its mean utilisation.");
  }

  public static Drawing schedule(Schedule schedule, String what, Style style) {
    Horizon horizon = schedule.problem().horizon();
    boolean inDays = horizon.steps() * horizon.stepHours() > 48;
    double unit = horizon.stepHours() / (inDays ? 24 : 1);
    double[] baseline = horizon.baseline();
    double[] load = schedule.load();
    // The last value is repeated, so that the last step has its width too.
    Table table =
        Columns.of(IntStream.rangeClosed(0, horizon.steps()).boxed().toList())
            .number(inDays ? "day" : "hour", t -> t * unit)
            .number("baseline", t -> baseline[Math.min(t, load.length - 1)] / horizon.capacity())
            .number("rescheduled", t -> load[Math.min(t, load.length - 1)] / horizon.capacity())
            .table(
                "%s for %d job(s) from %s, computed now. It gives up %s%% of capacity in the mean activation."
                    .formatted(
                        what,
                        horizon.jobs().size(),
                        horizon.start(),
                        Words.of(100 * schedule.normalized())));
    List<Panel.Mark> bands = new ArrayList<>();
    schedule
        .problem()
        .activations()
        .forEach(call -> bands.add(new Panel.Band(call.start() * unit, call.end() * unit)));
    List<Double> times = table.doubleColumn(0).asList();
    PanelGrid grid =
        new PanelGrid(style, 1, 200)
            .legend("baseline", style.colour(0))
            .legend("rescheduled", style.colour(1))
            .legend("capacity in black; activations shaded", Palette.INK);
    draw(
        grid,
        0,
        new Titles("", inDays ? "Time (days)" : "Time (hours)", LOAD),
        bands,
        List.of(
            new Panel.Line(
                "baseline", style.colour(0), times, table.doubleColumn("baseline").asList(), true),
            new Panel.Line(
                "rescheduled",
                style.colour(1),
                times,
                table.doubleColumn("rescheduled").asList(),
                true)));
    return grid.drawing(table, "");
  }

  private static void draw(
      PanelGrid grid, int place, Titles titles, List<Panel.Mark> behind, List<Panel.Line> lines) {
    double end = Math.max(1e-3, Collections.max(lines.get(0).x()));
    double peak =
        lines.stream().mapToDouble(line -> Collections.max(line.y())).reduce(1, Math::max);
    List<Panel.Mark> marks = new ArrayList<>(behind);
    marks.add(Panel.Line.between(Palette.INK, 0, 1, end, 1));
    marks.addAll(lines);
    grid.panel(place, titles, Axis.numbers(0, end), Axis.fromZero(peak), marks);
  }
}
