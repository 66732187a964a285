package dcflex.plot.internal.layout;

import dcflex.trace.Kind;
import java.util.List;

/**
 * Okabe and Ito's colours for lines and ColorBrewer's YlGnBu for values; both suit colour-blind
 * readers.
 */
public final class Palette {
  public static final String INK = "#222222";
  public static final String GRID = "#e3e3e3";
  public static final String BLUE = "#0072b2";
  public static final String VERMILION = "#d55e00";
  public static final String FAINT = "#b5b5b5";
  public static final String SHADE = "#f5ecc0";
  public static final String FONT = "DejaVu Sans, Verdana, sans-serif";
  public static final List<String> SCALE =
      List.of("#ffffd9", "#c7e9b4", "#41b6c4", "#225ea8", "#081d58");

  private static final List<String> SERIES =
      List.of(BLUE, VERMILION, "#007a59", "#b0568a", "#9a6a00", INK);

  private Palette() {}

  public static String series(int index) {
    return SERIES.get(index % SERIES.size());
  }

  /** A series' marker as a character, for the legend. */
  public static String marker(int series) {
    return series % 2 == 0 ? "\u25cf" : "\u25a0";
  }

  public static Panel.Dots dots(int series, List<Panel.Dot> dots) {
    return new Panel.Dots(series(series), series % 2 == 1, dots);
  }

  /** The scale's colour at a share from 0 to 1. */
  public static String at(double share) {
    double place = Math.max(0, Math.min(1, share)) * (SCALE.size() - 1);
    int below = Math.min(SCALE.size() - 2, (int) place);
    StringBuilder colour = new StringBuilder("#");
    for (int i = 1; i < 7; i += 2) {
      int from = Integer.parseInt(SCALE.get(below).substring(i, i + 2), 16);
      int to = Integer.parseInt(SCALE.get(below + 1).substring(i, i + 2), 16);
      colour.append("%02x".formatted(Math.round(from + (to - from) * (place - below))));
    }
    return colour.toString();
  }

  /** The text colour that is readable on {@link #at}. */
  public static String inkAt(double share) {
    return share > 0.62 ? "#ffffff" : INK;
  }

  public static int seriesOf(Kind kind) {
    return kind == Kind.AI ? 0 : 1;
  }
}
