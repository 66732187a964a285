package dcflex.plot;

import java.util.List;

/** One pair of axes and what is drawn on it. Its box is in pixels from the chart's top left. */
record Panel(int left, int top, int width, int height, Axis x, Axis y, List<Mark> marks) {
  /**
   * A linear range; {@code names} label the whole numbers from 0, or are empty for a number line.
   */
  record Axis(double min, double max, List<String> names) {
    static Axis numbers(double min, double max) {
      return new Axis(min, max, List.of());
    }

    static Axis categories(List<String> names) {
      return new Axis(-0.5, names.size() - 0.5, names);
    }

    double share(double value) {
      return (value - min) / (max - min);
    }
  }

  sealed interface Mark {}

  /** A series that holds each value until the next. */
  record Line(String name, String colour, List<Double> x, List<Double> y) implements Mark {}

  /** A shaded stretch of the x axis. */
  record Band(double from, double to) implements Mark {}

  /** A heat map, coloured from 0 to {@code max}. */
  record Tiles(List<Tile> tiles, double max) implements Mark {}

  record Tile(int column, int row, double value, String hover) {}

  double pixelX(double value) {
    return left + width * x.share(value);
  }

  double pixelY(double value) {
    return top + height * (1 - y.share(value));
  }
}
