package dcflex.plot;

import dcflex.InputException;
import dcflex.plot.internal.layout.Palette;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The colours of a heat map, evenly spaced from its lowest value to its highest. */
public final class ColourScale {
  /** From pale yellow to dark blue; the default. It is ColorBrewer's YlGnBu. */
  public static final ColourScale YELLOW_BLUE = new ColourScale(Palette.SCALE);

  /** From dark violet to yellow, after Matplotlib's viridis. */
  public static final ColourScale VIRIDIS =
      of("#440154", "#3b528b", "#21918c", "#5ec962", "#fde725");

  /** From pale to dark red. It is ColorBrewer's Reds. */
  public static final ColourScale REDS = of("#fff5f0", "#fcbba1", "#fb6a4a", "#cb181d", "#67000d");

  /** From light grey to black, for print. */
  public static final ColourScale GREYS = of("#f0f0f0", "#000000");

  private final List<String> colours;

  private ColourScale(List<String> colours) {
    this.colours = List.copyOf(colours);
  }

  /** A scale through two or more CSS colours, such as {@code "white"} and {@code "#0072b2"}. */
  public static ColourScale of(String... colours) {
    if (colours.length < 2) {
      throw new InputException(
          "A colour scale needs at least two colours, but has %s. Try ColourScale.of(\"white\", \"navy\")."
              .formatted(Arrays.toString(colours)));
    }
    return new ColourScale(Arrays.stream(colours).map(Palette::require).toList());
  }

  /** The same colours in the opposite order. */
  public ColourScale reversed() {
    List<String> reversed = new ArrayList<>(colours);
    Collections.reverse(reversed);
    return new ColourScale(reversed);
  }

  List<String> colours() {
    return colours;
  }

  @Override
  public String toString() {
    return "ColourScale" + colours;
  }
}
