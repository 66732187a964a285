package dcflex.plot.internal.render;

import dcflex.plot.internal.layout.Label;
import dcflex.plot.internal.layout.Panel;

/** What a file format must be able to draw. Positions are in pixels from the top left corner. */
interface Surface {
  /** How opaque markers are, so that one shows through another. */
  double MARKER_OPACITY = 0.85;

  void box(double x, double y, double width, double height, String colour);

  /** A disc or a square around a point. */
  void marker(double x, double y, Panel.Dots look);

  /** Draws a line, cut off a pixel outside the panel. */
  void line(Panel panel, Panel.Line line);

  /** Fills an area, cut off a pixel outside the panel. */
  void area(Panel panel, Panel.Area area);

  void label(Label label);

  /** How far a label's baseline lies below its centre. */
  static double baseline(Label label) {
    return 0.36 * label.size();
  }
}
