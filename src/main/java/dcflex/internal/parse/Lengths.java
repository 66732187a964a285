package dcflex.internal.parse;

import dcflex.Notation.DurationUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.math.NumberUtils;

/** Reads lengths of time, and the units that the names of columns state. */
public final class Lengths {
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(\\d{1,5})(?:[-+]| days?,? ))?(?:(\\d{1,6}):)?(\\d\\d?):(\\d\\d(?:\\.\\d+)?)");
  private static final String AMOUNT = "(?:(\\d{1,12}(?:\\.\\d+)?) ?";
  private static final Pattern WITH_UNITS =
      Pattern.compile(
          "p?"
              + (AMOUNT + "d(?:ays?)?,? ?)?t?")
              + (AMOUNT + "h(?:ours?|rs?)?,? ?)?")
              + (AMOUNT + "m(?:inutes?|ins?)?,? ?)?")
              + (AMOUNT + "s(?:econds?|ecs?|econd\\(s\\))?)?"),
          Pattern.CASE_INSENSITIVE);

  /** Short names count only as a word of their own, or after "time" and the like. */
  private static final Pattern UNIT =
      Pattern.compile(
          "(?:(?:(?<![a-z])|time|stamp|duration|elapsed|wait)(ns|[u\u00b5\u03bc]s|ms|d|days?)"
              + "|(nano|micro|milli)(?:s|secs?|seconds?)|([num]sec)s?"
              + "|(?<![a-z])(s)|(sec)(?:s|onds)?|(min)(?:s|utes)?|(?<!lengt)(h)(?:rs?|ours)?)"
              + "[^a-z0-9]*$");

  private Lengths() {}

  /** The unit with which a column's name ends, as in run_time_ms or "elapsed (min)". */
  public static Optional<DurationUnit> unitOf(String column) {
    Matcher unit = UNIT.matcher(column.toLowerCase(Locale.ROOT));
    if (!unit.find()) {
      return Optional.empty();
    }
    int group = 1;
    while (unit.group(group) == null) {
      group++;
    }
    return Optional.of(
        switch (unit.group(group)) {
          case "ns", "nsec", "nano" -> DurationUnit.NS;
          case "ms", "msec", "milli" -> DurationUnit.MS;
          case "s", "sec" -> DurationUnit.S;
          case "min" -> DurationUnit.MIN;
          case "h" -> DurationUnit.H;
          case "d", "day", "days" -> DurationUnit.D;
          default -> DurationUnit.US;
        });
  }

  /** Whether a length is a bare number, which leaves its unit open. */
  public static boolean isBare(Cell cell) {
    String text = cell.text();
    return !text.isEmpty()
        && text.indexOf(':') < 0
        && Character.isDigit(text.charAt(text.length() - 1));
  }

  /**
   * A length in seconds, or NaN if it is absent. It may be written as [D-]HH:MM:SS, as 1h30m or
   * PT1H30M, or as a bare number.
   *
   * @param unit what a bare number counts
   * @param minutesFirst whether 20:00 is known to mean minutes and seconds
   */
  public static double seconds(Cell cell, DurationUnit unit, boolean minutesFirst) {
    if (cell.isAbsent() || cell.isMinusOne()) {
      return Double.NaN;
    }
    if (!isBare(cell)) {
      Matcher parts = CLOCK.matcher(cell.text());
      if (parts.matches() && parts.group(2) == null && (!minutesFirst || parts.group(1) != null)) {
        throw cell.error("may be hours and minutes, or minutes and seconds. Write it as HH:MM:SS.");
      }
      if (parts.matches()
          || (parts.usePattern(WITH_UNITS).matches()
              && cell.text().chars().anyMatch(Character::isDigit))) {
        return 86_400 * NumberUtils.toDouble(parts.group(1))
            + 3600 * NumberUtils.toDouble(parts.group(2))
            + 60 * NumberUtils.toDouble(parts.group(3))
            + NumberUtils.toDouble(parts.group(4));
      }
    }
    double number = cell.number();
    if (number < 0) {
      throw cell.error("is negative. Correct or remove the row.");
    }
    return number * unit.seconds();
  }
}
