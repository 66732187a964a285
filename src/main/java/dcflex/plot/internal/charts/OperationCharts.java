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
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.stat.StatUtils;
import tech.tablesaw.api.Table;

/** The charts of a centre that runs with no foresight. */
public final class OperationCharts {
  private static final String DASH = "\u2014 ";
  private static final int PIXELS_A_BAR = 10;

  /** The share of a row that its bars fill. */
  private static final double BARS = 0.78;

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

  /** Three bars for each centre, and a fourth where the table has the amount to sign. */
  public static Drawing comparison(Table table, Style style) {
    List<Quantity> measures =
        Stream.of(Schema.PAPER_MEAN, Schema.CONTROLLER_MEAN, Schema.PROMISE, Schema.TO_SIGN_METERED)
            .filter(measure -> table.containsColumn(measure.name()))
            .toList();
    return bars(table, style, measures, row -> name(table, row), "Load given up (of capacity)")
        .drawing(table, "An asterisk marks a capacity that is inferred.");
  }

  public static Drawing trackRecord(Table table, Style style) {
    List<Quantity> measures =
        List.of(Schema.SHARE_HELD_UNCUT, Schema.SHARE_HELD, Schema.SHARE_KEPT);
    boolean oneHalf = Tables.groups(table, Schema.TRACES.name()).size() == 1;
    IntFunction<String> name =
        row ->
            "%s (%s%s)"
                .formatted(
                    Schema.TERMS.at(table, row),
                    oneHalf ? "" : Schema.TRACES.at(table, row) + ", ",
                    Words.amount(Schema.TRIALS.at(table, row)));
    return bars(table, style, measures, name, "Share")
        .drawing(table, "The number of trials stands in brackets.");
  }

  /** A bar for each measure of each row, in the table's order from the top down. */
  private static PanelGrid bars(
      Table table, Style style, List<Quantity> measures, IntFunction<String> name, String heading) {
    int count = table.rowCount();
    double bar = BARS / measures.size();
    PanelGrid grid = new PanelGrid(style, 1, Math.max(120, PIXELS_A_BAR * measures.size() * count));
    List<Panel.Mark> marks = new ArrayList<>();
    double longest = 0;
    for (int m = 0; m < measures.size(); m++) {
      Quantity measure = measures.get(m);
      String colour = m == 0 ? Palette.FAINT : style.colour(m - 1);
      grid.legend("\u25a0 " + measure.title(), m == 0 ? "#767676" : colour);
      List<Panel.Dot> ends = new ArrayList<>();
      for (int row = 0; row < count; row++) {
        double value = measure.at(table, row);
        double y = count - 1 - row + BARS / 2 - (m + 0.5) * bar;
        if (value >= 0) {
          longest = Math.max(longest, value);
          marks.add(Panel.Area.rectangle(colour, 0, y - bar / 2, value, y + bar / 2));
          ends.add(
              new Panel.Dot(
                  value, y, name.apply(row) + ", " + measure.name() + ": " + Words.of(value)));
        }
      }
      // A small marker at the end of a bar carries its hover text, and shows a value of 0 too.
      marks.add(new Panel.Dots(colour, true, 2, ends));
    }
    Axis x = Axis.fromZero(longest);
    Axis y =
        Axis.names(IntStream.range(0, count).mapToObj(i -> name.apply(count - 1 - i)).toList());
    grid.makeRoomFor(x, y);
    grid.panel(0, new Titles("", heading, ""), x, y, marks);
    return grid;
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
