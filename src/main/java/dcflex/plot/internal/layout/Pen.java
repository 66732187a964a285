package dcflex.plot.internal.layout;

import java.util.List;

/** How a line is drawn. The patterns tell lines apart in a print with no colours. */
public enum Pen {
  THIN(1, 0, 0),
  BOLD(1.6, 0, 0),
  DASHED(1.6, 5, 2.5),
  DOTTED(1.6, 1.6, 2);

  private final double width;
  private final double dash;
  private final double gap;

  Pen(double width, double dash, double gap) {
    this.width = width;
    this.dash = dash;
    this.gap = gap;
  }

  /** In pixels. */
  public double width() {
    return width;
  }

  /** The pixels of a dash and of the gap after it; empty for an unbroken line. */
  public List<Double> pattern() {
    return dash == 0 ? List.of() : List.of(dash, gap);
  }
}
