package dcflex.plot.internal.layout;

import dcflex.internal.results.Quantity;
import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.List;
import tech.tablesaw.api.Table;

/** One pair of axes and what is drawn on it. Its box is in pixels from the chart's top left. */
public record Panel(int left, int top, int width, int height, Axis x, Axis y, List<Mark> marks) {
  /** Something drawn in a panel, in the units of its axes. Later marks cover earlier ones. */
  public sealed interface Mark {
    /** The x of each of its points; none for a mark that takes its extent from the axes. */
    default List<Double> x() {
      return List.of();
    }

    default List<Double> y() {
      return List.of();
    }
  }

  /** A series. A stepped one holds each value until the next; a NaN leaves a gap. */
  public record Line(
      String name, String colour, List<Double> x, List<Double> y, boolean stepped, Pen pen)
      implements Mark {
    public Line(String name, String colour, List<Double> x, List<Double> y, boolean stepped) {
      this(name, colour, x, y, stepped, Pen.THIN);
    }

    public Line with(Pen other) {
      return new Line(name, colour, x, y, stepped, other);
    }

    /** One column of a table against another, under the first one's title. */
    public static Line of(Table rows, Quantity x, Quantity y, String colour, boolean stepped) {
      return new Line(y.title(), colour, values(rows, x), values(rows, y), stepped);
    }

    private static List<Double> values(Table rows, Quantity column) {
      return Arrays.stream(column.in(rows)).boxed().toList();
    }

    /** A straight piece with no name. */
    public static Line between(String colour, double x0, double y0, double x1, double y1) {
      return new Line("", colour, List.of(x0, x1), List.of(y0, y1), false);
    }

    /** The outline of a rectangle. */
    public static Line around(String colour, double x0, double y0, double x1, double y1) {
      return new Line("", colour, List.of(x0, x1, x1, x0, x0), List.of(y0, y0, y1, y1, y0), false);
    }
  }

  /** A shaded stretch of the x axis. */
  public record Band(double from, double to) implements Mark {}

  /** A filled polygon, or several with a NaN between them. */
  public record Area(String colour, List<Double> x, List<Double> y) implements Mark {
    public static Area rectangle(String colour, double x0, double y0, double x1, double y1) {
      return new Area(colour, List.of(x0, x1, x1, x0), List.of(y0, y0, y1, y1));
    }
  }

  /** Markers of one size in pixels. Squares and discs tell series apart where colour does not. */
  public record Dots(String colour, boolean square, double size, List<Dot> dots) implements Mark {
    public static final double USUAL_SIZE = 7;

    /** The markers of a series, counting from 0. */
    public static Dots of(Style style, int series, List<Dot> dots) {
      return new Dots(style.colour(series), isSquare(series), USUAL_SIZE, dots);
    }

    @Override
    public List<Double> x() {
      return dots.stream().map(Dot::x).toList();
    }

    @Override
    public List<Double> y() {
      return dots.stream().map(Dot::y).toList();
    }

    /** The marker of a series as a character, for the legend. */
    public static String symbol(int series) {
      return isSquare(series) ? "\u25a0" : "\u25cf";
    }

    /** A series that repeats the colour of an earlier one takes the other shape. */
    private static boolean isSquare(int series) {
      return (series + series / Palette.SERIES.size()) % 2 == 1;
    }
  }

  /** One marker, and the text that shows while the pointer is over it. */
  public record Dot(double x, double y, String hover) {}

  /** A heat map, and the colours of its scale. */
  public record Tiles(List<String> scale, List<Tile> tiles) implements Mark {}

  /** One cell of a heat map. Its shade is its place on the colour scale, from 0 to 1. */
  public record Tile(int column, int row, double shade, String hover) {}

  Panel moved(int right, int down) {
    return new Panel(left + right, top + down, width, height, x, y, marks);
  }

  public boolean isHeatMap() {
    return marks.stream().anyMatch(Tiles.class::isInstance);
  }

  /** Whether the cells of a heat map are large enough to have white lines between them. */
  public boolean separatesCells() {
    return width > 8 * x.names().size() && height > 8 * y.names().size();
  }

  public double pixelX(double value) {
    return left + width * x.share(value);
  }

  public double pixelY(double value) {
    return top + height * (1 - y.share(value));
  }

  /** The straight piece between two pixels. */
  Line line(String colour, Line2D pixels) {
    return Line.between(
        colour,
        x.at((pixels.getX1() - left) / width),
        y.at(1 - (pixels.getY1() - top) / height),
        x.at((pixels.getX2() - left) / width),
        y.at(1 - (pixels.getY2() - top) / height));
  }
}
