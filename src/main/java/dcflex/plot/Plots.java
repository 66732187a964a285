package dcflex.plot;

import dcflex.InputException;
import dcflex.internal.Words;
import dcflex.model.Activation;
import dcflex.model.Schedule;
import dcflex.plot.Label.Anchor;
import dcflex.solver.HorizonFlexibility;
import dcflex.workload.Horizon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** Makes charts from the tables of {@link dcflex.study.Study}; a table's name is the caption. */
public final class Plots {
  private static final int LEFT = 58;
  private static final int INNER_WIDTH = Chart.WIDTH - LEFT - 16;

  private Plots() {}

  /** A heat map of maximum flexibility for each centre and delay limit. */
  public static Chart heatMaps(Table table) {
    require(table, "centre", "max delay", "hours", "per year", "flexibility", "low", "high");
    return HeatMaps.of(table);
  }

  /** Each centre's utilisation over time, against its capacity. */
  public static Chart utilisation(Table table) {
    require(table, "centre", "day", "utilisation");
    List<Panel> panels = new ArrayList<>();
    List<Label> labels = new ArrayList<>();
    int top = 26;
    for (String centre : table.stringColumn("centre").asList().stream().distinct().toList()) {
      Table own = table.where(table.stringColumn("centre").isEqualTo(centre));
      Panel.Line load =
          new Panel.Line(
              "utilisation",
              Palette.BLUE,
              own.doubleColumn("day").asList(),
              own.doubleColumn("utilisation").asList());
      panels.add(againstCapacity(top, 130, List.of(), List.of(load)));
      labels.add(
          Label.of(
              centre
                  + ": mean "
                  + Math.round(100 * own.doubleColumn("utilisation").mean())
                  + "%; the black line is capacity",
              LEFT,
              top - 12,
              13,
              Anchor.START));
      labels.add(Label.upward("Load / capacity", 14, top + 65, 11, Anchor.MIDDLE));
      labels.add(Label.of("Time (days)", LEFT + INNER_WIDTH / 2.0, top + 158, 11, Anchor.MIDDLE));
      top += 200;
    }
    return new Chart(top - 26, panels, labels, table.name());
  }

  /** A schedule's load against the baseline, with the activations shaded. */
  public static Chart schedule(HorizonFlexibility result) {
    Schedule schedule = result.schedule();
    Horizon horizon = result.horizon();
    boolean inDays = horizon.steps() * horizon.stepHours() > 48;
    double unit = horizon.stepHours() / (inDays ? 24 : 1);
    List<Panel.Mark> bands = new ArrayList<>();
    for (Activation activation : schedule.problem().activations()) {
      bands.add(new Panel.Band(activation.start() * unit, activation.end() * unit));
    }
    List<Panel.Line> lines =
        List.of(
            steps("baseline", Palette.BLUE, horizon.baseline(), unit, horizon.capacity()),
            steps("rescheduled", Palette.VERMILION, schedule.load(), unit, horizon.capacity()));
    List<Label> labels =
        List.of(
            new Label("baseline", LEFT, 14, 13, Palette.BLUE, Anchor.START, false),
            new Label("rescheduled", LEFT + 80, 14, 13, Palette.VERMILION, Anchor.START, false),
            Label.of("capacity in black; activations shaded", LEFT + 185, 14, 13, Anchor.START),
            Label.upward("Load / capacity", 14, 140, 11, Anchor.MIDDLE),
            Label.of(
                inDays ? "Time (days)" : "Time (hours)",
                LEFT + INNER_WIDTH / 2.0,
                280,
                11,
                Anchor.MIDDLE));
    String caption =
        "One of the best schedules for %d job(s) from %s, computed now. It gives up %s%% of capacity in the mean activation."
            .formatted(horizon.jobs().size(), horizon.start(), Words.of(100 * result.normalized()));
    return new Chart(295, List.of(againstCapacity(30, 220, bands, lines)), labels, caption);
  }

  /** Repeats the last value, so that the last step has its width too. */
  private static Panel.Line steps(
      String name, String colour, double[] load, double unit, double capacity) {
    double[] held = Arrays.copyOf(load, load.length + 1);
    held[load.length] = load[load.length - 1];
    return new Panel.Line(
        name,
        colour,
        IntStream.range(0, held.length).mapToObj(t -> t * unit).toList(),
        Arrays.stream(held).mapToObj(value -> value / capacity).toList());
  }

  private static Panel againstCapacity(
      int top, int height, List<Panel.Mark> behind, List<Panel.Line> lines) {
    double end = Math.max(1e-3, Collections.max(lines.get(0).x()));
    double peak =
        lines.stream().mapToDouble(line -> Collections.max(line.y())).reduce(1, Math::max);
    List<Panel.Mark> marks = new ArrayList<>(behind);
    marks.add(new Panel.Line("capacity", Palette.INK, List.of(0.0, end), List.of(1.0, 1.0)));
    marks.addAll(lines);
    return new Panel(
        LEFT,
        top,
        INNER_WIDTH,
        height,
        Panel.Axis.numbers(0, end),
        Panel.Axis.numbers(0, 1.05 * peak),
        marks);
  }

  private static void require(Table table, String... columns) {
    if (table.isEmpty() || !table.columnNames().containsAll(List.of(columns))) {
      throw new InputException(
          "The table has %d rows and the columns %s. This plot needs a row at least, and %s."
              .formatted(table.rowCount(), table.columnNames(), List.of(columns)));
    }
  }
}
