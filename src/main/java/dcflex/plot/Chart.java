package dcflex.plot;

import dcflex.InputException;
import dcflex.internal.io.AtomicFile;
import dcflex.internal.results.Tables;
import dcflex.internal.statistics.Range;
import dcflex.plot.internal.charts.FigurePicture;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Palette;
import dcflex.plot.internal.layout.Style;
import dcflex.plot.internal.render.ChartFigure;
import dcflex.plot.internal.render.Interactive;
import dcflex.plot.internal.render.PlotlySpec;
import dcflex.plot.internal.render.Svg;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.plotly.components.Figure;

/**
 * A figure. A notebook shows it as a picture, which turns into an interactive plot where scripts
 * may run. A chart never changes: each method that restyles it returns a new one.
 */
public final class Chart {
  private static final int LARGEST_PIXELS = 5000;

  private final Function<Style, Drawing> layout;
  private final Style style;
  private final Drawing drawing;

  /** The user's figure, if the chart was made from one. */
  private final @Nullable Figure source;

  Chart(Function<Style, Drawing> layout) {
    this(layout, Style.DEFAULT, null);
  }

  Chart(Function<Style, Drawing> layout, Style style, @Nullable Figure source) {
    this.layout = layout;
    this.style = style;
    this.source = source;
    drawing = Drawing.of(layout, style);
  }

  /**
   * Any Tablesaw Plotly figure as a chart, so that it can be restyled and saved. Its picture shows
   * scatter, line, bar, histogram, box and heat-map traces, and names the other kinds, which only
   * the interactive plot shows.
   */
  public static Chart of(Figure figure) {
    if (figure instanceof ChartFigure ours && ours.unchangedChart().isPresent()) {
      return ours.unchangedChart().get();
    }
    Figure copy = ChartFigure.restyled(figure, Style.DEFAULT);
    PlotlySpec spec = PlotlySpec.of(copy);
    return new Chart(
        style -> FigurePicture.of(spec, style),
        Style.DEFAULT.withSize(Math.max(Style.LEAST_WIDTH, spec.width()), spec.height()),
        copy);
  }

  /** The chart under this title. */
  public Chart title(String title) {
    return restyled(style.withTitle(title));
  }

  /** The chart with this label under each x axis. */
  public Chart xLabel(String label) {
    return restyled(style.with(Style::xLabel, label));
  }

  /** The chart with this label beside each y axis. */
  public Chart yLabel(String label) {
    return restyled(style.with(Style::yLabel, label));
  }

  /**
   * The chart with its series in these CSS colours, such as {@code "navy"} or {@code "#d55e00"}.
   */
  public Chart colours(String first, String... more) {
    if (drawing.hasHeatMap() && !drawing.hasSeries()) {
      throw new InputException("A heat map has no series. Use colourScale to change its colours.");
    }
    List<String> colours =
        Stream.concat(Stream.of(first), Arrays.stream(more)).map(Palette::require).toList();
    return restyled(style.with(Style::series, colours));
  }

  /** The chart with its heat maps on this colour scale. */
  public Chart colourScale(ColourScale scale) {
    requireHeatMap();
    return restyled(style.with(Style::scale, scale.colours()));
  }

  /**
   * The chart with the ends of its colour scale at these values, in the unit of its colour bar.
   * Values beyond an end take that end's colour.
   */
  public Chart colourRange(double low, double high) {
    requireHeatMap();
    if (!(low < high) || !Double.isFinite(high - low)) {
      throw new InputException(
          "The colour range is %s to %s. Give two finite numbers, the lower first."
              .formatted(low, high));
    }
    return restyled(style.with(Style::range, new Range(low, high)));
  }

  /** The chart laid out at this size in pixels. A notebook shrinks it to fit a narrower window. */
  public Chart size(int width, int height) {
    if (width < Style.LEAST_WIDTH || height < 1 || Math.max(width, height) > LARGEST_PIXELS) {
      throw new InputException(
          "The size is %d by %d pixels. Give a width of at least %d, and no side over %d."
              .formatted(width, height, Style.LEAST_WIDTH, LARGEST_PIXELS));
    }
    Chart sized = restyled(style.withSize(width, height));
    if (sized.height() > height) {
      throw new InputException(
          "The panels of this chart do not fit in a height of %d pixels. Give at least %d."
              .formatted(height, sized.height()));
    }
    return sized;
  }

  private Chart restyled(Style changed) {
    return new Chart(layout, changed, source);
  }

  private void requireHeatMap() {
    if (!drawing.hasHeatMap()) {
      throw new InputException(
          "This chart has no heat map, and so no colour scale. Use colours to change the colours of"
              + " its series.");
    }
  }

  /** Says which data and results the figure shows. */
  public String caption() {
    return drawing.caption();
  }

  /** The width in pixels. */
  public int width() {
    return drawing.width();
  }

  /** The height in pixels. */
  public int height() {
    return drawing.height();
  }

  /** The picture as the text of an SVG file. */
  public String svg() {
    return Svg.of(drawing);
  }

  /** The picture as the bytes of a PNG file, with 1.5 dots for each pixel of the chart. */
  public byte[] png() {
    return Svg.toPng(drawing);
  }

  /** The chart as a new Tablesaw Plotly figure, whose layout and traces you may replace. */
  public Figure figure() {
    return source == null
        ? Interactive.figure(drawing).madeFrom(this)
        : ChartFigure.restyled(source, style);
  }

  /**
   * JavaScript that defines {@code data}, {@code layout} and {@code config} for plotly.js. It is
   * safe inside a script element.
   */
  public String plotlyScript() {
    return PlotlySpec.of(figure()).script();
  }

  /** Saves the picture as SVG or PNG, or its numbers as CSV, by the file's ending. */
  public void save(String file) {
    String name = file.toLowerCase(Locale.ROOT);
    if (name.endsWith(".svg")) {
      AtomicFile.write(Path.of(file), svg());
    } else if (name.endsWith(".png")) {
      AtomicFile.write(Path.of(file), out -> out.write(png()));
    } else if (name.endsWith(".csv")) {
      AtomicFile.write(Path.of(file), Tables.csv(drawing.data()));
    } else {
      throw new InputException(
          "Cannot tell the format of '" + file + "'. End it in .svg, .png or .csv.");
    }
  }

  @Override
  public String toString() {
    return ("Chart. " + caption()).strip();
  }
}
