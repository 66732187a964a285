package dcflex.plot.internal.layout;

import dcflex.internal.RecordComponents;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import tech.tablesaw.api.Table;

/**
 * A chart that has been laid out, with every position in pixels from its top left corner.
 *
 * @param data the numbers that it shows
 */
public record Drawing(
    int width, int height, List<Panel> panels, List<Label> labels, String caption, Table data) {
  private static final double LEAST_STRETCH = 0.4;

  public Drawing {
    panels = List.copyOf(panels);
    labels = labels.stream().filter(label -> !label.text().isEmpty()).toList();
  }

  /**
   * Lays a chart out. If the style chooses a height, the panels stretch to fill it, while text and
   * margins keep their size. The drawing is higher than that only where the panels cannot fit.
   */
  public static Drawing of(Function<Style, Drawing> layout, Style style) {
    Drawing natural = layout.apply(style);
    if (style.chosenHeight() == 0) {
      return natural;
    }
    double perUnit = layout.apply(style.with(Style::stretch, 2.0)).height - natural.height;
    double stretch = 1 + (style.chosenHeight() - natural.height) / Math.max(1, perUnit);
    Drawing fitted = layout.apply(style.with(Style::stretch, Math.max(LEAST_STRETCH, stretch)));
    return RecordComponents.with(
        fitted, Drawing::height, Math.max(fitted.height, style.chosenHeight()));
  }

  static String caption(String note, Table data) {
    return (note + " " + Objects.toString(data.name(), "")).strip();
  }

  public boolean hasHeatMap() {
    return panels.stream().anyMatch(Panel::isHeatMap);
  }

  public boolean hasSeries() {
    return !panels.stream().allMatch(Panel::isHeatMap);
  }
}
