package dcflex.plot.internal.render;

import dcflex.plot.internal.layout.Axis;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Label;
import dcflex.plot.internal.layout.Label.Anchor;
import dcflex.plot.internal.layout.Palette;
import dcflex.plot.internal.layout.Panel;
import dcflex.plot.internal.layout.Ticks;

/** Draws a chart on a surface, so that every file format shows the same picture. */
final class Painter {
  /** Receives the points of a path in pixels. A point that is not joined begins a new piece. */
  interface Pathway {
    void to(double x, double y, boolean joined);
  }

  private final Surface surface;

  private Painter(Surface surface) {
    this.surface = surface;
  }

  static void paint(Drawing drawing, Surface surface) {
    surface.box(0, 0, drawing.width(), drawing.height(), "#ffffff");
    drawing.panels().forEach(new Painter(surface)::panel);
    drawing.labels().forEach(surface::label);
  }

  /** Walks along a mark's points, leaving a gap at each one that has no place on the axes. */
  static void follow(Panel panel, Panel.Mark mark, Pathway path) {
    boolean joined = false;
    for (int i = 0; i < mark.x().size(); i++) {
      double x = panel.pixelX(mark.x().get(i));
      double y = panel.pixelY(mark.y().get(i));
      boolean drawn = Double.isFinite(x + y);
      if (drawn) {
        path.to(x, y, joined);
      }
      joined = drawn;
    }
  }

  private void panel(Panel panel) {
    ticks(panel);
    for (Panel.Mark mark : panel.marks()) {
      if (mark instanceof Panel.Line line) {
        surface.line(panel, line);
      } else if (mark instanceof Panel.Band band) {
        double left = panel.pixelX(band.from());
        surface.box(
            left, panel.top(), panel.pixelX(band.to()) - left, panel.height(), Palette.SHADE);
      } else if (mark instanceof Panel.Tiles tiles) {
        tiles(panel, tiles);
      } else if (mark instanceof Panel.Area area) {
        surface.area(panel, area);
      } else if (mark instanceof Panel.Dots dots) {
        dots.dots().stream()
            .filter(dot -> panel.x().contains(dot.x()) && panel.y().contains(dot.y()))
            .forEach(dot -> surface.marker(panel.pixelX(dot.x()), panel.pixelY(dot.y()), dots));
      }
    }
  }

  private void ticks(Panel panel) {
    for (Ticks.Tick tick : Ticks.of(panel.y(), panel.height())) {
      double y = panel.pixelY(tick.value());
      surface.label(Label.of(tick.text(), panel.left() - 3, y, Ticks.SIZE, Anchor.END));
      if (panel.y().kind() != Axis.Kind.CELLS) {
        surface.box(panel.left(), y - 0.5, panel.width(), 1, Palette.GRID);
      }
    }
    int bottom = panel.top() + panel.height();
    boolean turned = Ticks.turned(panel.x(), panel.width());
    for (Ticks.Tick tick : Ticks.of(panel.x(), panel.width())) {
      double x = panel.pixelX(tick.value());
      surface.label(
          turned
              ? Label.upward(tick.text(), x, bottom + 3, Ticks.SIZE, Anchor.END)
              : Label.of(tick.text(), x, bottom + 10, Ticks.SIZE, Anchor.MIDDLE));
    }
  }

  private void tiles(Panel panel, Panel.Tiles tiles) {
    double width = Math.abs(panel.pixelX(1) - panel.pixelX(0));
    double height = Math.abs(panel.pixelY(0) - panel.pixelY(1));
    // Narrow cells, such as those of a colour bar, overlap a little so that no seam shows.
    double gap = panel.separatesCells() ? 1 : -0.5;
    for (Panel.Tile tile : tiles.tiles()) {
      surface.box(
          panel.pixelX(tile.column()) - width / 2,
          panel.pixelY(tile.row()) - height / 2,
          width - gap,
          height - gap,
          Palette.at(tiles.scale(), tile.shade()));
    }
  }
}
