package dcflex.plot.internal.layout;

import java.util.List;

/** One pair of axes and what is drawn on it. Its box is in pixels from the chart's top left. */
public record Panel(int left, int top, int width, int height, Axis x, Axis y, List<Mark> marks) {
  public sealed interface Mark {}

  /** A series; a stepped one holds each value until the next. */
  public record Line(String name, String colour, List<Double> x, List<Double> y, boolean stepped)
      implements Mark {
    /** A straight piece with no name. */
    public static Line between(String colour, double x0, double y0, double x1, double y1) {
      return new Line("", colour, List.of(x0, x1), List.of(y0, y1), false);
    }
  }

  /** A shaded stretch of the x axis. */
  public record Band(double from, double to) implements Mark {}

  /** A shaded polygon. */
  public record Area(List<Double> x, List<Double> y) implements Mark {}

  /** Markers; squares and discs tell series apart where colour does not. */
  public record Dots(String colour, boolean square, List<Dot> dots) implements Mark {}

  public record Dot(double x, double y, String hover) {}

  /** A heat map. */
  public record Tiles(List<Tile> tiles) implements Mark {}

  /** {@code shade} is the place on the colour scale, from 0 to 1. */
  public record Tile(int column, int row, double shade, String hover) {}

  public double pixelX(double value) {
    return left + width * x.share(value);
  }

  public double pixelY(double value) {
    return top + height * (1 - y.share(value));
  }

  public double valueX(double pixel) {
    return x.at((pixel - left) / width);
  }

  public double valueY(double pixel) {
    return y.at(1 - (pixel - top) / height);
  }
}
