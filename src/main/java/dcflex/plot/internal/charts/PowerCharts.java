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
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** The charts of power curves, and of centres under several power models. */
public final class PowerCharts {
  private static final int PIXELS_A_CENTRE = 30;

  /** The distance between the markers of one centre, as a share of its row. */
  private static final double APART = 0.24;

  private static final String OF_BUSY_POWER = " (share of full power)";

  private final Table table;
  private final Style style;
  private final List<String> centres;
  private final List<String> models;
  private final Axis names;
  private final PanelGrid grid;
  private int panels;

  /** Begins a grid whose panels have a row for each centre, and a marker for each power model. */
  private PowerCharts(Table table, Style style) {
    this.table = table;
    this.style = style;
    centres = new ArrayList<>(Tables.names(table, Schema.CENTRE.name()));
    Collections.reverse(centres);
    models = Tables.names(table, Schema.POWER_MODEL.name());
    names = Axis.names(centres.stream().map(PowerCharts::withoutNotes).toList());
    grid = new PanelGrid(style, 2, Math.max(120, PIXELS_A_CENTRE * centres.size())).legend(models);
    grid.makeRoomFor(Axis.numbers(0, 1), names);
  }

  public static Drawing curves(Table table, Style style) {
    List<String> curves = Tables.names(table, Schema.POWER_CURVE.name());
    PanelGrid grid =
        new PanelGrid(style, 1, 300).legend(curves).legend("\u2014 the paper", Palette.INK);
    List<Panel.Mark> marks = new ArrayList<>(List.of(Panel.Line.between(Palette.INK, 0, 0, 1, 1)));
    for (Table rows : Tables.groups(table, Schema.POWER_CURVE.name())) {
      String curve = Schema.POWER_CURVE.at(rows, 0);
      int series = curves.indexOf(curve);
      double[] power = Schema.DEVICE_POWER.in(rows);
      double[] speed = Schema.SPEED.in(rows);
      marks.add(
          Panel.Line.of(rows, Schema.DEVICE_POWER, Schema.SPEED, style.colour(series), false));
      marks.add(
          Panel.Dots.of(
              style,
              series,
              IntStream.range(0, power.length)
                  .mapToObj(
                      i ->
                          new Panel.Dot(
                              power[i],
                              speed[i],
                              "%s: %s of the speed on %s of the power"
                                  .formatted(
                                      curve, Words.percent(speed[i]), Words.percent(power[i]))))
                  .toList()));
    }
    grid.panel(
        0,
        new Titles("", "Power (share of the uncapped device's)", "Speed (share of full speed)"),
        Axis.numbers(0, 1.03),
        Axis.numbers(-0.03, 1.03),
        marks);
    return grid.drawing(table, "");
  }

  /** Two panels for each service. */
  public static Drawing costs(Table table, Style style) {
    PowerCharts chart = new PowerCharts(table, style);
    String cost = "Cost of %s of it (USD/kWh)".formatted(Words.percent(Schema.SHARE.at(table, 0)));
    for (Table rows : Tables.groups(table, Schema.SERVICE.name())) {
      String service = Schema.SERVICE.at(rows, 0);
      chart.add(rows, service, "Maximum" + OF_BUSY_POWER, Schema.FLEXIBILITY, Schema.FLEXIBILITY);
      chart.add(rows, service, cost, Schema.COST, Schema.BOUND);
    }
    return chart.grid.drawing(
        table,
        "A line runs from each cost to its lower bound. Prices: %s."
            .formatted(Schema.VALUATION.at(table, 0)));
  }

  public static Drawing promises(Table table, Style style) {
    PowerCharts chart = new PowerCharts(table, style);
    chart.add(table, "What holds", "Promise" + OF_BUSY_POWER, Schema.PROMISE, Schema.TO_SIGN);
    chart.add(
        table, "What it costs", Schema.EXACT_COST.heading(), Schema.EXACT_COST, Schema.EXACT_COST);
    return chart.grid.drawing(
        table,
        "A line runs from each promise to the amount to sign for the next period. A promise of 0"
            + " has no cost.");
  }

  /** Adds a panel with a marker at each value, and a line from it to the column {@code least}. */
  private void add(Table rows, String title, String label, Quantity value, Quantity least) {
    List<Panel.Mark> marks = new ArrayList<>();
    for (int row = 0; row < rows.rowCount(); row++) {
      String centre = Schema.CENTRE.at(rows, row);
      String model = Schema.POWER_MODEL.at(rows, row);
      int series = models.indexOf(model);
      double x = value.at(rows, row);
      double y = centres.indexOf(centre) + APART * ((models.size() - 1) / 2.0 - series);
      if (least.at(rows, row) < x) {
        marks.add(Panel.Line.between(style.colour(series), least.at(rows, row), y, x, y));
      }
      if (!Double.isNaN(x)) {
        String hover = withoutNotes(centre) + ", " + model + ": " + Words.of(x);
        marks.add(Panel.Dots.of(style, series, List.of(new Panel.Dot(x, y, hover))));
      }
    }
    Titles titles = new Titles(Names.lettered(panels, title), label, "");
    grid.panel(panels++, titles, Axis.fromZero(value.in(table)), names, marks);
  }

  /** A centre's label without the notes in its brackets. */
  private static String withoutNotes(String centre) {
    return centre.replaceFirst(" \\([^)]*\\)", "");
  }
}
