package dcflex.plot.internal.charts;

import dcflex.internal.results.Schema;
import dcflex.plot.internal.layout.Axis;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Panel;
import dcflex.plot.internal.layout.PanelGrid;
import dcflex.plot.internal.layout.PanelGrid.Titles;
import dcflex.plot.internal.layout.Style;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import tech.tablesaw.api.Table;

/** A meter's readings and the line that was fitted to them: over time, and against the load. */
public final class MeterChart {
  /** More dots than this only make the picture slow. */
  private static final int MOST_DOTS = 2000;

  private MeterChart() {}

  public static Drawing of(Table table, Style style) {
    OverTime time = new OverTime(table);
    double[] loads = Schema.BUSY.in(table);
    double[] metered = Schema.METERED.in(table);
    double[] fitted = Schema.FITTED.in(table);
    PanelGrid grid =
        new PanelGrid(style, 1, 190)
            .legend(0, Schema.METERED.title())
            .legend("\u2014 " + Schema.FITTED.title(), style.colour(1));
    Axis power = Axis.fromZero(StatUtils.max(metered), StatUtils.max(fitted));
    grid.makeRoomFor(time.axis(), power);
    grid.panel(
        0,
        new Titles("Over time", OverTime.TITLE, "Power (kW)"),
        time.axis(),
        power,
        List.of(
            time.line(Schema.METERED, style.colour(0)), time.line(Schema.FITTED, style.colour(1))));
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, loads.length).forEach(row -> line.addData(loads[row], fitted[row]));
    int every = 1 + loads.length / MOST_DOTS;
    List<Panel.Dot> dots =
        IntStream.iterate(0, row -> row < loads.length, row -> row + every)
            .mapToObj(
                row -> new Panel.Dot(loads[row], metered[row], Schema.EVENT_START.at(table, row)))
            .toList();
    double most = StatUtils.max(loads);
    grid.panel(
        1,
        new Titles("Against the load", Schema.BUSY.heading(), "Power (kW)"),
        Axis.fromZero(most),
        power,
        List.of(
            new Panel.Dots(style.colour(0), false, 3, dots),
            Panel.Line.between(style.colour(1), 0, line.predict(0), most, line.predict(most))));
    return grid.drawing(table, every > 1 ? "The dots show one step in " + every + "." : "");
  }
}
