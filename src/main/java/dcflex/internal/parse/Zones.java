package dcflex.internal.parse;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the time zones that a value or the name of its column states. */
public final class Zones {
  private static final Pattern IN_COLUMN =
      Pattern.compile("(?:utc|gmt)(?![a-z])(?: ?([+-]\\d\\d?(?::\\d\\d)?))?");

  private Zones() {}

  /** The zone of a column such as start_utc or "time (UTC+1)"; for any other, {@code otherwise}. */
  static ZoneId ofColumn(String column, ZoneId otherwise) {
    if (!column.contains("utc") && !column.contains("gmt")) {
      return otherwise;
    }
    Matcher named = IN_COLUMN.matcher(column);
    if (!named.find()) {
      return otherwise;
    }
    return named.group(1) == null ? ZoneOffset.UTC : offset(named.group(1));
  }

  /** An offset such as +1, +0100 or -5:30. */
  static ZoneOffset offset(String text) {
    return ZoneOffset.of(text.indexOf(':') == 2 ? text.charAt(0) + "0" + text.substring(1) : text);
  }

  /**
   * A zone such as Europe/Berlin or CEST. An abbreviation with several meanings must agree with the
   * zone that the user gave.
   */
  static ZoneId named(String name, LocalDateTime time, ZoneId given) {
    if (name.contains("/")) {
      return ZoneId.of(name);
    }
    List<ZoneOffset> meanings = meanings(name);
    if (meanings.isEmpty()) {
      throw new DateTimeException(name.toUpperCase(Locale.ROOT) + " is no known zone");
    }
    return meanings.stream()
        .filter(offset -> meanings.size() == 1 || given.getRules().isValidOffset(time, offset))
        .findFirst()
        .orElseThrow(
            () ->
                new DateTimeException(
                    name + " could mean several time zones, and --timezone is not one of them"));
  }

  /**
   * The offsets that an abbreviation may stand for, an American one first; none if it is unknown.
   */
  public static List<ZoneOffset> meanings(String abbreviation) {
    return switch (abbreviation.toUpperCase(Locale.ROOT)) {
      case "UTC", "GMT", "WET" -> hours(0);
      case "CET", "MEZ", "WEST", "BST" -> hours(1);
      case "CEST", "MESZ", "EET", "SAST" -> hours(2);
      case "EEST", "MSK" -> hours(3);
      case "HKT", "SGT", "AWST" -> hours(8);
      case "JST", "KST" -> hours(9);
      case "AEST" -> hours(10);
      case "AEDT" -> hours(11);
      case "NZST" -> hours(12);
      case "NZDT" -> hours(13);
      case "EDT" -> hours(-4);
      case "EST", "CDT" -> hours(-5);
      case "MDT" -> hours(-6);
      case "MST", "PDT" -> hours(-7);
      case "PST" -> hours(-8);
      case "AST" -> hours(-4, 3);
      case "CST" -> hours(-6, 8);
      case "IST" -> hours(1, 2, 5.5);
      default -> List.of();
    };
  }

  private static List<ZoneOffset> hours(double... hours) {
    return Arrays.stream(hours)
        .mapToObj(each -> ZoneOffset.ofTotalSeconds((int) (3600 * each)))
        .toList();
  }
}
