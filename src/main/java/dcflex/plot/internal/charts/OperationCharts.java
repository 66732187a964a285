package dcflex.plot.internal.charts;

import dcflex.internal.RecordComponents;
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
import dcflex.trace.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.stat.StatUtils;
import tech.tablesaw.api.Table;

/** The charts of a centre that runs with no foresight. */
public final class OperationCharts {
  private static final String DASH = "\u2014 ";
  private static final int PIXELS_A_CENTRE = 32;
  private static final double BAR = 0.26;

  private OperationCharts() {}

  public static Drawing call(Table table, Style style) {
    Table rows = table.sortOn(Schema.HOUR.name());
    double[] hours = Schema.HOUR.in(rows);
    double[] allowed = Schema.LOAD_ALLOWED.in(rows);
    List<Panel.Mark> marks = new ArrayList<>();
    int[] called =
        IntStream.range(0, hours.length - 1).filter(t -> !Double.isNaN(allowed[t])).toArray();
    if (called.length > 0) {
      marks.add(new Panel.Band(hours[called[0]], hours[called[called.length - 1] + 1]));
    }
    for (int t : called) {
      double top = Math.max(0, allowed[t]);
      marks.add(
          Panel.Area.rectangle(Palette.tint(style.colour(2)), hours[t], 0, hours[t + 1], top));
    }
    marks.add(Panel.Line.of(rows, Schema.HOUR, Schema.LOAD_WITHOUT_CALLS, style.colour(0), true));
    marks.add(Panel.Line.of(rows, Schema.HOUR, Schema.LOAD, style.colour(1), true));
    PanelGrid grid =
        new PanelGrid(style, 1, 200)
            .legend(DASH + Schema.LOAD_WITHOUT_CALLS.title(), style.colour(0))
            .legend(DASH + "Load under the controller", style.colour(1))
            .legend("\u25a0 What the call allows", style.colour(2));
    grid.panel(
        0,
        new Titles("", Schema.HOUR.heading(), Schema.LOAD.heading()),
        Axis.numbers(hours[0], Math.max(hours[0] + 1e-3, hours[hours.length - 1])),
        Axis.fromZero(
            StatUtils.max(Schema.LOAD.in(rows)),
            StatUtils.max(Schema.LOAD_WITHOUT_CALLS.in(rows)),
            Arrays.stream(called).mapToDouble(t -> allowed[t]).max().orElse(0)),
        marks);
    return grid.drawing(table, "");
  }

  /** One panel for each kind: a pale line for each centre, and their mean. */
  public static Drawing byDay(Table table, Style style) {
    List<Table> kinds = Tables.groups(table, Schema.KIND.name());
    List<Double> days = Tables.levels(table, Schema.HORIZON_DAY.name());
    PanelGrid grid =
        new PanelGrid(style, style.across(kinds.size()), 220)
            .legend("Pale lines: single centres. Dark line: their mean.", Palette.INK);
    for (int place = 0; place < kinds.size(); place++) {
      Table rows = kinds.get(place).sortOn(Schema.HORIZON_DAY.name());
      boolean ai = isAi(rows, 0);
      String colour = style.colour(Palette.seriesOf(ai ? Kind.AI : Kind.GENERAL));
      List<Panel.Mark> marks = new ArrayList<>();
      for (Table centre : Tables.groups(rows, Schema.CENTRE.name())) {
        Panel.Line line =
            Panel.Line.of(
                centre, Schema.HORIZON_DAY, Schema.FLEXIBILITY, Palette.tint(colour), false);
        marks.add(RecordComponents.with(line, Panel.Line::name, Schema.CENTRE.at(centre, 0)));
      }
      List<Double> means =
          days.stream()
              .map(day -> Tables.where(rows, Schema.HORIZON_DAY.name(), day::equals))
              .map(day -> Tables.mean(day, Schema.FLEXIBILITY.name()))
              .toList();
      marks.add(new Panel.Line("Mean", colour, days, means, false));
      String title = ai ? "AI centres" : "General-purpose centres";
      grid.panel(
          place,
          new Titles(title, Schema.HORIZON_DAY.heading(), "Delivered (of capacity)"),
          Axis.numbers(0.5, days.get(days.size() - 1) + 0.5),
          Axis.fromZero(Schema.FLEXIBILITY.in(table)),
          marks);
    }
    return grid.drawing(table, "");
  }

  /** Three bars for each centre, in the table's order from the top down. */
  public static Drawing comparison(Table table, Style style) {
    List<Quantity> measures = List.of(Schema.PAPER_MEAN, Schema.CONTROLLER_MEAN, Schema.PROMISE);
    List<String> colours = List.of(Palette.FAINT, style.colour(0), style.colour(1));
    int count = table.rowCount();
    PanelGrid grid = new PanelGrid(style, 1, Math.max(120, PIXELS_A_CENTRE * count));
    List<Panel.Mark> marks = new ArrayList<>();
    double longest = 0;
    for (int m = 0; m < measures.size(); m++) {
      Quantity measure = measures.get(m);
      grid.legend("\u25a0 " + measure.title(), m == 0 ? "#767676" : colours.get(m));
      List<Panel.Dot> ends = new ArrayList<>();
      for (int row = 0; row < count; row++) {
        double value = measure.at(table, row);
        double y = count - 1 - row + (1 - m) * BAR;
        if (value >= 0) {
          longest = Math.max(longest, value);
          marks.add(Panel.Area.rectangle(colours.get(m), 0, y - BAR / 2, value, y + BAR / 2));
          String hover = Schema.CENTRE.at(table, row) + ", " + measure.name() + ": ";
          ends.add(new Panel.Dot(value, y, hover + Words.of(value)));
        }
      }
      // A small marker at the end of a bar carries its hover text, and shows a value of 0 too.
      marks.add(new Panel.Dots(colours.get(m), true, 2, ends));
    }
    Axis x = Axis.fromZero(longest);
    Axis y =
        Axis.names(IntStream.range(0, count).mapToObj(i -> name(table, count - 1 - i)).toList());
    grid.makeRoomFor(x, y);
    grid.panel(0, new Titles("", "Load given up (of capacity)", ""), x, y, marks);
    return grid.drawing(table, "An asterisk marks a capacity that is inferred.");
  }

  private static String name(Table table, int row) {
    return StringUtils.substringBefore(Schema.CENTRE.at(table, row), " (")
        + (Schema.CAPACITY.at(table, row).equals("inferred") ? "*" : "")
        + (isAi(table, row) ? " (AI)" : " (general)");
  }

  private static boolean isAi(Table table, int row) {
    return Schema.KIND.at(table, row).equals(Kind.AI.name());
  }
}
