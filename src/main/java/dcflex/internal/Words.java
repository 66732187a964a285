package dcflex.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Numbers, lengths of time and kinds of centre as messages write them, whatever the locale. */
public final class Words {
  private Words() {}

  /** A number to four significant digits, with no exponent and no trailing zeros. */
  public static String of(double number) {
    if (!Double.isFinite(number)) {
      return Double.toString(number);
    }
    return BigDecimal.valueOf(number)
        .round(new MathContext(4))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** A length of time in the largest unit that suits it. */
  public static String of(Duration time) {
    double seconds = (double) time.toSeconds() + time.toMillisPart() / 1000.0;
    if (seconds > 86_400) {
      return of(seconds / 86_400) + " days";
    }
    if (seconds >= 3600) {
      return of(seconds / 3600) + " h";
    }
    return seconds >= 60 ? of(seconds / 60) + " min" : of(seconds) + " s";
  }

  /** A count with its noun, as in "1 horizon" and "3 horizons". */
  public static String count(double count, String noun) {
    return amount(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** The paper's name for a kind of data centre, as it begins a label. */
  public static String kind(boolean ai) {
    return ai ? "AI-focused" : "General-purpose";
  }

  /** A share as a percentage, to one decimal. */
  public static String percent(double share) {
    return of(Math.round(1000 * share) / 10.0) + "%";
  }

  /** As {@link #percent}, but a share is 0% or 100% only if it is exactly that. */
  public static String share(double share) {
    if (share > 0 && share < 1e-5) {
      return "under 0.001%";
    }
    return share > 0 && share < 0.001
        ? separated(100 * share) + "%"
        : percent(share < 1 ? Math.min(share, 0.999) : share);
  }

  /** Counts as in "b (3), a (1)": the largest first, and none that is 0. */
  public static String tally(Map<?, Integer> counts) {
    return counts.entrySet().stream()
        .filter(count -> count.getValue() > 0)
        .sorted(Comparator.comparingInt(count -> -count.getValue()))
        .map(count -> count.getKey() + " (" + count.getValue() + ")")
        .collect(Collectors.joining(", "));
  }

  /** As {@link #of(double)}, but from 1000 up every whole digit counts. */
  public static String amount(double number) {
    return Math.abs(number) >= 1000 && Math.abs(number) < 1e15
        ? Long.toString(Math.round(number))
        : of(number);
  }

  /** A number to three significant digits, with separators between thousands. */
  public static String separated(double number) {
    double rounded = rough(number);
    return Math.abs(rounded) >= 1000 && Double.isFinite(rounded)
        ? String.format(Locale.ROOT, "%,.0f", rounded)
        : of(rounded);
  }

  /** A number rounded to three significant digits. */
  public static double rough(double number) {
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).round(new MathContext(3)).doubleValue()
        : number;
  }
}
