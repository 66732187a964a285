package dcflex.plot.internal.layout;

import dcflex.plot.internal.layout.Label.Anchor;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** A chart under construction: a title, a legend, and titled panels on a grid. */
public final class PanelGrid {
  /** The usual room to the left of a panel, for its ticks and the label of its y axis. */
  public static final int LEFT = 58;

  private static final int ABOVE = 28;
  private static final int USUAL_BELOW = 44;

  /** The room above and below a panel of a {@link #stacked} grid. */
  public static final int STACKED_MARGINS = 42;

  /** What a panel and its axes are called. */
  public record Titles(String panel, String x, String y) {}

  private final List<Panel> panels = new ArrayList<>();
  private final List<Label> labels = new ArrayList<>();
  private final Style style;
  private final int across;
  private final int height;
  private int left = LEFT;
  private int below = USUAL_BELOW;
  private int above = ABOVE;
  private int stacked;
  private double legendEnd = Double.POSITIVE_INFINITY;
  private int top;
  private int bottom;

  /** A grid with this many panels in a row, each this high unless the style stretches it. */
  public PanelGrid(Style style, int across, int height) {
    this.style = style;
    this.across = across;
    this.height = style.stretched(height);
    String title = style.titleOr("");
    if (!title.isEmpty()) {
      labels.add(Label.title(title, style.width()));
      top = 28;
    }
  }

  /**
   * Widens the margins of all panels until the ticks of these axes fit; comes before the panels.
   */
  public void makeRoomFor(Axis x, Axis y) {
    int widest = (int) Ticks.widest(y, height);
    left = Math.min(Math.max(left, widest + 26), pitch() / 2 + 20);
    if (Ticks.turned(x, panelWidth())) {
      below = Math.max(below, (int) Ticks.widest(x, panelWidth()) + 32);
    }
  }

  /** Sets this many panels close together in one column, with each axis label only once. */
  public PanelGrid stacked(int count) {
    stacked = count;
    above = 24;
    below = STACKED_MARGINS - above;
    return this;
  }

  /** Adds an entry to the legend, which stands above the panels and comes before them. */
  public PanelGrid legend(String text, String colour) {
    double width = Label.of(text, 0, 0, 12, Anchor.START).width();
    if (legendEnd + width > style.width()) {
      top += Double.isInfinite(legendEnd) ? 26 : 18;
      legendEnd = LEFT;
    }
    labels.add(
        new Label(text, legendEnd, top - 12, 12, colour, Anchor.START, false)
            .fitted(style.width() - LEFT));
    legendEnd += width + 18;
    return this;
  }

  /** Adds the marker and name of a series to the legend. */
  public PanelGrid legend(int series, String name) {
    return legend(Panel.Dots.symbol(series) + " " + name, style.colour(series));
  }

  /** Adds the series from 0 to the legend, under these names. */
  public PanelGrid legend(List<String> names) {
    IntStream.range(0, names.size()).forEach(series -> legend(series, names.get(series)));
    return this;
  }

  /** Adds a colour bar above the panels; comes before them. */
  public void colourBar(ColourBar bar) {
    bar.draw(style.width() - ColourBar.WIDTH - 24, top + 6, panels, labels);
    top += ColourBar.HEIGHT;
  }

  /** Adds a panel in a place of the grid, counting row by row from 0. */
  public Panel panel(int place, Titles titles, Axis x, Axis y, List<Panel.Mark> marks) {
    int row = top + above + place / across * (height + above + below);
    Panel panel =
        new Panel(left + place % across * pitch(), row, panelWidth(), height, x, y, marks);
    panels.add(panel);
    labels.add(
        Label.of(titles.panel, panel.left(), panel.top() - 12, 12, Anchor.START)
            .fitted(panel.width() + 8));
    int end = panel.top() + height + (stacked > 0 ? USUAL_BELOW : below);
    if (stacked == 0 || place == stacked - 1) {
      int first = stacked > 0 ? top + above : panel.top();
      int span = panel.top() + height - first;
      double centre = panel.left() + panel.width() / 2.0;
      label(
          Label.of(style.xLabelOr(titles.x), centre, end - 16, 11, Anchor.MIDDLE)
              .fitted(panel.width() + 24));
      int edge = panel.left() - left + 12;
      label(
          Label.upward(style.yLabelOr(titles.y), edge, first + span / 2.0, 11, Anchor.MIDDLE)
              .fitted(span + 2 * ABOVE));
    }
    bottom = Math.max(bottom, end);
    return panel;
  }

  public void label(Label label) {
    labels.add(label);
  }

  /** The finished drawing. Its caption is the note, followed by the table's name. */
  public Drawing drawing(Table data, String note) {
    return new Drawing(
        style.width(), Math.max(bottom, top), panels, labels, Drawing.caption(note, data), data);
  }

  private int pitch() {
    return (style.width() - 4) / across;
  }

  private int panelWidth() {
    return Math.max(20, pitch() - left - 12);
  }
}
