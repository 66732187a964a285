package dcflex.plot.internal.layout;

import com.github.weisj.jsvg.paint.impl.DefaultPaintParser;
import dcflex.InputException;
import dcflex.trace.Kind;
import java.awt.Color;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The default colours: Okabe and Ito's for series and ColorBrewer's YlGnBu for values. Both suit
 * colour-blind readers. Every colour in a drawing is written as {@code #rrggbb}.
 */
public final class Palette {
  public static final String INK = "#222222";
  public static final String GRID = "#e3e3e3";
  public static final String FAINT = "#b5b5b5";
  public static final String SHADE = "#f5ecc0";
  public static final String FONT = "DejaVu Sans, Verdana, sans-serif";
  public static final List<String> SCALE =
      List.of("#ffffd9", "#c7e9b4", "#41b6c4", "#225ea8", "#081d58");
  public static final List<String> SERIES =
      List.of("#0072b2", "#d55e00", "#007a59", "#b0568a", "#9a6a00", INK);

  /** The parser of the SVG library takes broken codes for black. */
  private static final Pattern COLOUR =
      Pattern.compile("[a-z]+|#([\\da-f]{3}){1,2}|rgba?\\(([\\d. ]+,){2,3}[\\d. ]+\\)");

  private Palette() {}

  static String series(int index) {
    return SERIES.get(index % SERIES.size());
  }

  /** The series that stands for a kind of data centre. */
  public static int seriesOf(Kind kind) {
    return kind == Kind.AI ? 0 : 1;
  }

  /** A CSS colour as {@code #rrggbb}, or empty if the text is no colour. */
  public static Optional<String> parse(String css) {
    String text = css.strip().toLowerCase(Locale.ROOT);
    Color colour =
        COLOUR.matcher(text).matches() ? new DefaultPaintParser().parseColor(text) : null;
    return colour == null || colour.getAlpha() == 0
        ? Optional.empty()
        : Optional.of("#%06x".formatted(colour.getRGB() & 0xffffff));
  }

  /** A CSS colour as {@code #rrggbb}; any other text is refused. */
  public static String require(String css) {
    return parse(css)
        .orElseThrow(
            () ->
                new InputException(
                    "'%s' is not a colour. Give a CSS name such as \"navy\", or a code such as \"#0072b2\"."
                        .formatted(css)));
  }

  /** The colour of a scale at a place from 0 to 1. */
  public static String at(List<String> scale, double share) {
    double place = Math.max(0, Math.min(1, share)) * (scale.size() - 1);
    int below = Math.min(scale.size() - 2, (int) place);
    StringBuilder colour = new StringBuilder("#");
    for (int channel = 0; channel < 3; channel++) {
      int from = channel(scale.get(below), channel);
      int to = channel(scale.get(below + 1), channel);
      colour.append("%02x".formatted(Math.round(from + (to - from) * (place - below))));
    }
    return colour.toString();
  }

  /** A pale version of a colour, to fill a shape that has it as its outline. */
  public static String tint(String colour) {
    return at(List.of("#ffffff", colour), 0.3);
  }

  /** Black or white, whichever is easier to read on this background. */
  public static String inkOn(String background) {
    double brightness =
        0.299 * channel(background, 0)
            + 0.587 * channel(background, 1)
            + 0.114 * channel(background, 2);
    return brightness < 128 ? "#ffffff" : INK;
  }

  private static int channel(String colour, int index) {
    return Integer.parseInt(colour.substring(1 + 2 * index, 3 + 2 * index), 16);
  }
}
