package dcflex.plot.internal.charts;

import dcflex.economics.CloudOptions;
import dcflex.economics.Factors;
import dcflex.internal.Words;
import dcflex.internal.results.Quantity;
import dcflex.internal.results.Schema;
import dcflex.internal.results.Tables;
import dcflex.plot.internal.layout.Axis;
import dcflex.plot.internal.layout.BoxAndWhiskers;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Palette;
import dcflex.plot.internal.layout.Panel;
import dcflex.plot.internal.layout.PanelGrid;
import dcflex.plot.internal.layout.PanelGrid.Titles;
import dcflex.plot.internal.layout.Pen;
import dcflex.plot.internal.layout.Style;
import dcflex.trace.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import tech.tablesaw.api.Table;

/**
 * Box plots of the cost scaling factor and of its parts with their samples, the two kinds side by
 * side.
 */
public final class FactorBoxes {
  /** Spreads the markers of a sample evenly across its box, with no random numbers. */
  private static final double GOLDEN = 0.618034;

  private static final List<Kind> KINDS = List.of(Kind.GENERAL, Kind.AI);

  private final Style style;
  private final PanelGrid grid;
  private int place;
  private int cutOff;

  private FactorBoxes(Style style) {
    this.style = style;
    grid = style.width() < 800 ? new PanelGrid(style, 2, 240) : new PanelGrid(style, 5, 300);
  }

  public static Drawing of(CloudOptions options, Style style) {
    Table all = options.samples();
    Table machines = options.machines();
    // The table of machines already leaves out Lambda, as the paper does.
    Table pairs =
        all.where(
            all.stringColumn(Schema.PROVIDER.name())
                .isIn(Tables.names(machines, Schema.PROVIDER.name())));
    FactorBoxes boxes = new FactorBoxes(style);
    KINDS.forEach(kind -> boxes.grid.legend(Palette.seriesOf(kind), Names.of(kind)));
    for (String line :
        List.of("\u00b7\u00b7\u00b7\u00b7 The paper's P25", "\u2014 P50", "\u2013 \u2013 P75")) {
      boxes.grid.legend(line, style.colour(2));
    }
    boxes.add("Scaling factor", "Times the nominal cost", pairs, Schema.FACTOR, false);
    boxes.add("A", "Share of price lost per share of delay", pairs, Schema.PRICE_REDUCTION, false);
    boxes.add(
        "R", "USD an hour for a vCPU or GPU (log scale)", machines, Schema.HOURLY_PRICE, true);
    boxes.add("G", "kW of a vCPU or GPU (log scale)", machines, Schema.POWER, true);
    boxes.add("R / G", "USD/kWh", machines, Schema.PRICE_PER_POWER, false);
    return boxes.grid.drawing(
        pairs.setName(all.name() + "."),
        "A marker is a pair of options in (a) and (b), and a machine in the rest; %s off the scale. Lambda is left out."
            .formatted(boxes.cutOff == 1 ? "1 outlier is" : boxes.cutOff + " outliers are"));
  }

  /**
   * On a linear scale the axis ends just above the whiskers, so that no outlier squashes the boxes.
   */
  private void add(String title, String unit, Table samples, Quantity column, boolean log) {
    List<Panel.Mark> marks = new ArrayList<>();
    List<Panel.Mark> above = column.equals(Schema.FACTOR) ? published() : List.of();
    double highest = above.stream().mapToDouble(line -> line.y().get(0)).reduce(0, Math::max);
    for (Kind kind : KINDS) {
      Table own = Tables.where(samples, Schema.KIND.name(), kind.name());
      if (!own.isEmpty()) {
        int x = KINDS.indexOf(kind);
        BoxAndWhiskers box = BoxAndWhiskers.of(column.in(own), Percentile.EstimationType.R_7);
        highest = Math.max(highest, box.high());
        marks.addAll(box.marks(style.colour(Palette.seriesOf(kind)), x, 0.74));
        marks.add(dots(own, column, kind));
      }
    }
    marks.addAll(above);
    Axis y = log ? Axis.log(column.in(samples)) : Axis.fromZero(highest);
    cutOff += (int) Arrays.stream(column.in(samples)).filter(value -> !y.contains(value)).count();
    Titles titles = new Titles(Names.lettered(place, title), "", unit);
    grid.panel(place++, titles, Axis.names(List.of("General", "AI")), y, marks);
  }

  /** The percentiles of the factor that the paper gives. */
  private List<Panel.Mark> published() {
    List<Panel.Mark> lines = new ArrayList<>();
    for (int x = 0; x < KINDS.size(); x++) {
      Factors factors = Factors.published(KINDS.get(x));
      lines.add(level(x, factors.p25()).with(Pen.DOTTED));
      lines.add(level(x, factors.p50()).with(Pen.BOLD));
      lines.add(level(x, factors.p75()).with(Pen.DASHED));
    }
    return lines;
  }

  private Panel.Line level(int box, double value) {
    return Panel.Line.between(style.colour(2), box - 0.46, value, box + 0.46, value);
  }

  private Panel.Dots dots(Table samples, Quantity column, Kind kind) {
    List<Panel.Dot> dots = new ArrayList<>();
    for (int row = 0; row < samples.rowCount(); row++) {
      String name =
          Schema.MODEL.isIn(samples)
              ? Schema.MODEL.at(samples, row)
              : Schema.FASTER.at(samples, row) + " against " + Schema.SLOWER.at(samples, row);
      double value = column.at(samples, row);
      String hover = Schema.PROVIDER.at(samples, row) + ", " + name + "\n" + Words.of(value);
      dots.add(new Panel.Dot(KINDS.indexOf(kind) + 0.5 * (row * GOLDEN % 1 - 0.5), value, hover));
    }
    Panel.Dots usual = Panel.Dots.of(style, Palette.seriesOf(kind), dots);
    return new Panel.Dots(usual.colour(), usual.square(), 4, dots);
  }
}
