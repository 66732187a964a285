package dcflex.plot.internal.layout;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the user has chosen about a chart's look. Null, an empty list or a size of 0 leaves the
 * choice to the chart.
 *
 * @param scale the colours of heat maps, from low to high
 * @param range the values at the two ends of that scale
 * @param series the colours of lines and markers
 * @param stretch multiplies the height of each panel; {@link Drawing#of} derives it from the height
 */
public record Style(
    @Nullable String title,
    @Nullable String xLabel,
    @Nullable String yLabel,
    List<String> scale,
    @Nullable Range range,
    List<String> series,
    int chosenWidth,
    int chosenHeight,
    double stretch) {
  public static final Style DEFAULT =
      new Style(null, null, null, List.of(), null, List.of(), 0, 0, 1);
  public static final int USUAL_WIDTH = 900;
  public static final int LEAST_WIDTH = 320;

  /** Two values, the lower first. */
  public record Range(double low, double high) {}

  public Style withTitle(String text) {
    return new Style(
        text, xLabel, yLabel, scale, range, series, chosenWidth, chosenHeight, stretch);
  }

  public Style withXLabel(String text) {
    return new Style(title, text, yLabel, scale, range, series, chosenWidth, chosenHeight, stretch);
  }

  public Style withYLabel(String text) {
    return new Style(title, xLabel, text, scale, range, series, chosenWidth, chosenHeight, stretch);
  }

  public Style withScale(List<String> colours) {
    return new Style(
        title, xLabel, yLabel, colours, range, series, chosenWidth, chosenHeight, stretch);
  }

  public Style withRange(Range ends) {
    return new Style(
        title, xLabel, yLabel, scale, ends, series, chosenWidth, chosenHeight, stretch);
  }

  public Style withSeries(List<String> colours) {
    return new Style(
        title, xLabel, yLabel, scale, range, colours, chosenWidth, chosenHeight, stretch);
  }

  public Style withSize(int width, int height) {
    return new Style(title, xLabel, yLabel, scale, range, series, width, height, stretch);
  }

  /** The style of one part of a collage, which has no title unless it is given its own. */
  Style forPart(int width) {
    return new Style(null, xLabel, yLabel, scale, range, series, width, 0, stretch);
  }

  Style withStretch(double factor) {
    return new Style(
        title, xLabel, yLabel, scale, range, series, chosenWidth, chosenHeight, factor);
  }

  public int width() {
    return chosenWidth > 0 ? chosenWidth : USUAL_WIDTH;
  }

  /** The height of a panel that would otherwise have this one. */
  public int stretched(int pixels) {
    return (int) (pixels * stretch);
  }

  public String titleOr(String own) {
    return Objects.requireNonNullElse(title, own);
  }

  public String xLabelOr(String own) {
    return Objects.requireNonNullElse(xLabel, own);
  }

  public String yLabelOr(String own) {
    return Objects.requireNonNullElse(yLabel, own);
  }

  /** The colours of heat maps, from low to high. */
  public List<String> colourScale() {
    return scale.isEmpty() ? Palette.SCALE : scale;
  }

  /** The colour of a series, counting from 0. Series beyond the user's colours keep ours. */
  public String colour(int index) {
    return index < series.size() ? series.get(index) : Palette.series(index);
  }
}
