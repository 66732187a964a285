package dcflex.plot;

import dcflex.InputException;
import dcflex.internal.Provenance;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.io.AtomicFile;
import dcflex.internal.results.Tables;
import dcflex.internal.results.TracedColumn;
import dcflex.internal.statistics.Range;
import dcflex.plot.internal.charts.FigurePicture;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Palette;
import dcflex.plot.internal.layout.Style;
import dcflex.plot.internal.render.ChartFigure;
import dcflex.plot.internal.render.Interactive;
import dcflex.plot.internal.render.Pdf;
import dcflex.plot.internal.render.PlotlySpec;
import dcflex.plot.internal.render.Png;
import dcflex.plot.internal.render.Svg;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Figure;

/**
 * A figure. A notebook shows it as a picture, which turns into an interactive plot where scripts
 * may run. A chart never changes: each method that restyles it returns a new one.
 */
public final class Chart {
  private static final int LARGEST_PIXELS = 5000;

  /** The widths of a column and of a page's text in the journals of the IEEE. */
  private static final double SINGLE_COLUMN_MM = 88.9;

  private static final double DOUBLE_COLUMN_MM = 182;

  /** About the height of the text on a journal's page. */
  private static final double PAGE_MM = 245;

  private final Function<Style, Drawing> layout;
  private final Style style;
  private final Drawing drawing;

  /** The user's figure, if the chart was made from one. */
  private final @Nullable Figure source;

  /** The provenance of what it shows beside the table of its drawing. */
  private final Provenance others;

  Chart(Function<Style, Drawing> layout) {
    this(layout, Style.DEFAULT, null);
  }

  Chart(Function<Style, Drawing> layout, Style style, @Nullable Figure source) {
    this(layout, style, source, Provenance.NONE);
  }

  private Chart(
      Function<Style, Drawing> layout, Style style, @Nullable Figure source, Provenance others) {
    this.layout = layout;
    this.style = style;
    this.source = source;
    this.others = others;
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

  /**
   * The chart with the provenance of these tables added to its own. A Tablesaw figure does not know
   * its table, and a summary does not know the table that it summarises, so their charts need this
   * before they are saved.
   */
  public Chart from(Table... tables) {
    return from(TracedColumn.of(tables));
  }

  Chart from(Provenance more) {
    return new Chart(layout, style, source, Provenance.ofAll(Stream.of(others, more)));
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

  /** The chart laid out for one column of a journal, 88.9 mm wide; see {@link #printWidth}. */
  public Chart singleColumn() {
    return printWidth(SINGLE_COLUMN_MM);
  }

  /** The chart laid out across two columns of a journal, 182 mm wide; see {@link #printWidth}. */
  public Chart doubleColumn() {
    return printWidth(DOUBLE_COLUMN_MM);
  }

  /**
   * The chart laid out so that its PDF is this many millimetres wide. The type keeps its size, 6 to
   * 8.4 points, and at least 5.4 in the cells of a heat map; panels that do not fit side by side go
   * below each other. A height that was chosen keeps its ratio to the width.
   */
  public Chart printWidth(double millimetres) {
    long width = Math.round(millimetres / Pdf.MILLIMETRES_A_PIXEL);
    if (width < Style.LEAST_WIDTH || width > LARGEST_PIXELS) {
      throw new InputException(
          "The width is %s mm. Give %d to %d millimetres."
              .formatted(
                  millimetres,
                  (int) Math.ceil(Style.LEAST_WIDTH * Pdf.MILLIMETRES_A_PIXEL),
                  (int) (LARGEST_PIXELS * Pdf.MILLIMETRES_A_PIXEL)));
    }
    return restyled(style.withSize((int) width, (int) (style.chosenHeight() * width / width())));
  }

  private Chart restyled(Style changed) {
    return new Chart(layout, changed, source, others);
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
    return Png.of(drawing);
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

  /**
   * Saves the picture as PDF, SVG or PNG, or its numbers as CSV, by the file's ending. The version
   * of dcflex, each trace's checksum, the seed and the settings go into a picture's metadata as
   * JSON, under the name {@code dcflex-provenance}. For {@code a.csv} they go into {@code
   * a.csv.provenance.json}.
   */
  public void save(String file) {
    Path path = Path.of(file);
    Provenance provenance = Provenance.ofAll(Stream.of(TracedColumn.of(drawing.data()), others));
    switch (StringUtils.substringAfterLast(file, '.').toLowerCase(Locale.ROOT)) {
      case "svg" -> AtomicFile.write(path, Svg.of(drawing, provenance));
      case "png" -> AtomicFile.write(path, out -> out.write(Png.of(drawing, provenance)));
      case "pdf" -> {
        AtomicFile.write(path, out -> Pdf.write(drawing, provenance, out));
        warnIfHigherThanAPage(file);
      }
      case "csv" ->
          provenance.writeBeside(path, csv -> AtomicFile.write(csv, Tables.csv(drawing.data())));
      default ->
          throw new InputException(
              "Cannot tell the format of '" + file + "'. End it in .pdf, .svg, .png or .csv.");
    }
    if (!provenance.isKnown()) {
      Progress.warn(
          file
              + " records the version of dcflex, but no trace or settings. To add those, name the"
              + " table of results that it was made from: chart.from(table).save(...).");
    }
  }

  private void warnIfHigherThanAPage(String file) {
    double millimetres = height() * Pdf.MILLIMETRES_A_PIXEL;
    if (millimetres > PAGE_MM) {
      Progress.warn(
          "%s is %d mm high, more than a journal's page holds. Plot fewer panels, or give the chart more width or less height."
              .formatted(file, Math.round(millimetres)));
    }
  }

  @Override
  public String toString() {
    return ("Chart. " + caption()).strip();
  }
}
