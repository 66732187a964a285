package dcflex.plot.internal.layout;

import dcflex.internal.RecordComponents;
import dcflex.internal.statistics.Range;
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

  /** A copy with one choice changed, as in {@code with(Style::xLabel, "Hours")}. */
  public <T> Style with(RecordComponents.Accessor<Style, T> choice, T value) {
    return RecordComponents.with(this, choice, value);
  }

  public Style withTitle(String text) {
    return with(Style::title, text);
  }

  public Style withSize(int width, int height) {
    return with(Style::chosenWidth, width).with(Style::chosenHeight, height);
  }

  public int width() {
    return chosenWidth > 0 ? chosenWidth : USUAL_WIDTH;
  }

  /** How many panels stand in a row: as many as are wanted, or one on a narrow page. */
  public int across(int wanted) {
    return width() < 600 ? 1 : wanted;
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
