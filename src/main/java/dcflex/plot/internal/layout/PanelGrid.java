package dcflex.plot.internal.layout;

import dcflex.plot.Chart;
import dcflex.plot.internal.layout.Label.Anchor;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import tech.tablesaw.api.Table;

/** A chart under construction: titled panels on a grid, and a legend. */
public final class PanelGrid {
  public static final int LEFT = 58;

  /** The room for a panel's title above it, and for its x axis below. */
  private static final int ABOVE = 28;

  private static final int BELOW = 44;

  /** What a panel and its axes are called. */
  public record Titles(String panel, String x, String y) {}

  private final List<Panel> panels = new ArrayList<>();
  private final List<Label> labels = new ArrayList<>();
  private final int across;
  private final int height;
  private double legendEnd = LEFT;
  private int top;
  private int bottom;

  /** A grid with this many panels in a row, each this high. */
  public PanelGrid(int across, int height) {
    this.across = across;
    this.height = height;
  }

  /** Adds to the line of text above the panels; comes before them. */
  public PanelGrid legend(String text, String colour) {
    Label label = new Label(text, legendEnd, 14, 12, colour, Anchor.START, false);
    if (legendEnd > LEFT && legendEnd + label.width() > Chart.WIDTH) {
      legendEnd = LEFT;
      top += 18;
    }
    top = Math.max(top, 26);
    labels.add(
        new Label(text, legendEnd, top - 12, 12, colour, Anchor.START, false)
            .fitted(Chart.WIDTH - LEFT));
    legendEnd += label.width() + 18;
    return this;
  }

  /** Adds a panel in a place of the grid, counting row by row from 0. */
  public Panel panel(int place, Titles titles, Axis x, Axis y, List<Panel.Mark> marks) {
    int pitch = (Chart.WIDTH - 4) / across;
    Panel panel =
        new Panel(
            LEFT + place % across * pitch,
            top + ABOVE + place / across * (height + ABOVE + BELOW),
            pitch - LEFT - 12,
            height,
            x,
            y,
            marks);
    panels.add(panel);
    labels.add(
        Label.of(titles.panel, panel.left(), panel.top() - 12, 12, Anchor.START)
            .fitted(panel.width() + 8));
    labels.add(
        Label.of(
            titles.x,
            panel.left() + panel.width() / 2.0,
            panel.top() + height + 28,
            11,
            Anchor.MIDDLE));
    labels.add(
        Label.upward(titles.y, panel.left() - 46, panel.top() + height / 2.0, 11, Anchor.MIDDLE));
    bottom = Math.max(bottom, panel.top() + height + BELOW);
    return panel;
  }

  public void label(Label label) {
    labels.add(label);
  }

  public Chart chart(Table data, String note) {
    return new Chart(
        bottom, panels, labels, (note + " " + Objects.toString(data.name(), "")).strip(), data);
  }
}
