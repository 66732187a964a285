package dcflex.plot.internal.layout;

import dcflex.InputException;
import dcflex.internal.statistics.Range;
import dcflex.plot.internal.layout.Label.Anchor;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Turns values into colours, and draws the key to them.
 *
 * @param place gives a value's place on the colour scale, from 0 to 1
 * @param ticks the labels of the bar, each at a place from 0 to 1
 */
public record ColourBar(List<String> scale, DoubleUnaryOperator place, List<Ticks.Tick> ticks) {
  public static final int WIDTH = 220;

  /** The height of the bar with its ticks. */
  public static final int HEIGHT = 30;

  private static final int STEPS = 44;

  /**
   * Colours spread evenly from {@code low} to {@code high}, or over the range that the user chose.
   */
  public static ColourBar linear(Style style, double low, double high) {
    Axis own = Axis.numbers(low, high > low ? high : low + 1);
    return over(style, Double.isFinite(high - low) ? own : Axis.fromZero());
  }

  /** The same on a logarithmic scale. */
  public static ColourBar logarithmic(Style style, double low, double high) {
    if (style.range() != null && style.range().low() <= 0) {
      throw new InputException(
          "The colours of this chart are on a log scale, but the range begins at %s. Begin it above 0."
              .formatted(style.range().low()));
    }
    return over(style, new Axis(low, Math.max(high, 1.01 * low), Axis.Kind.LOG, List.of()));
  }

  private static ColourBar over(Style style, Axis own) {
    Range chosen = style.range();
    Axis axis = chosen == null ? own : own.between(chosen.low(), chosen.high());
    return new ColourBar(
        style.colourScale(),
        value -> axis.share(axis.clamp(value)),
        Ticks.of(axis, WIDTH).stream()
            .map(tick -> new Ticks.Tick(axis.share(tick.value()), tick.text()))
            .toList());
  }

  public String colour(double value) {
    return Palette.at(scale, place.applyAsDouble(value));
  }

  public Panel.Tile tile(int column, int row, double value, String hover) {
    return new Panel.Tile(column, row, place.applyAsDouble(value), hover);
  }

  /** Draws the bar with its top left corner here. It is a heat map of one row. */
  public void draw(int left, int top, List<Panel> panels, List<Label> labels) {
    List<Panel.Tile> tiles =
        IntStream.range(0, STEPS)
            .mapToObj(i -> new Panel.Tile(i, 0, (i + 0.5) / STEPS, ""))
            .toList();
    Axis x = Axis.cells(Collections.nCopies(STEPS, ""));
    Axis y = Axis.cells(List.of(""));
    panels.add(new Panel(left, top, WIDTH, 11, x, y, List.of(new Panel.Tiles(scale, tiles))));
    for (Ticks.Tick tick : ticks) {
      double at = left + WIDTH * tick.value();
      labels.add(Label.of("|", at, top + 13, 5, Anchor.MIDDLE));
      labels.add(Label.of(tick.text(), at, top + 24, Ticks.SIZE, Anchor.MIDDLE));
    }
  }
}
