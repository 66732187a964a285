package dcflex.internal.parse;

import dcflex.internal.Setting;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the time zones that a value or the name of its column states. */
public final class Zones {
  /** The abbreviations that a column's name may hold, as alternatives of a pattern. */
  public static final String WORDS = "utc|gmt|bst|[cew]es?t|[ecmp][pds]t|ae[sd]t";

  /** What a header calls clocks that change. Portals write CET for them all year. */
  private static final List<Map.Entry<String, String>> PREVAILING =
      List.of(
          Map.entry("ces?t|mes?z", "Europe/Berlin"),
          Map.entry("ees?t", "Europe/Helsinki"),
          Map.entry("wes?t", "Europe/Lisbon"),
          Map.entry("bst", "Europe/London"),
          Map.entry("e[pd]?t|eastern", "America/New_York"),
          Map.entry("c[pd]?t|central(?! eu)", "America/Chicago"),
          Map.entry("m[pd]t|mountain", "America/Denver"),
          Map.entry("p[pd]?t|pacific", "America/Los_Angeles"),
          Map.entry("aedt", "Australia/Sydney"));

  private static final Pattern IN_COLUMN =
      Pattern.compile("(?:utc|gmt)(?![a-z])(?: ?([+-](?:1[0-8]|0?\\d)(?::?[0-5]\\d)?)(?!\\d))?");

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
    return named.group(1) == null ? ZoneOffset.UTC : meanings(named.group(1)).get(0);
  }

  /**
   * As {@link #ofColumn}, for the header of a series, where words such as EST and Pacific name
   * zones too. In a job log they may mean anything, as in start_est.
   */
  public static Optional<ZoneId> inHeading(String name) {
    if (name.contains("/")) {
      for (String id : ZoneId.getAvailableZoneIds()) {
        if (id.contains("/")
            && !id.startsWith("Etc")
            && name.contains(id.toLowerCase(Locale.ROOT))) {
          return Optional.of(ZoneId.of(id));
        }
      }
    }
    String words = name.replaceAll("(utc|gmt|ces?t|ept)", " $1 ").replaceAll("[^a-z]+", " ");
    for (Map.Entry<String, String> zone : PREVAILING) {
      if (Pattern.compile("\\b(" + zone.getKey() + ")\\b").matcher(words).find()) {
        return Optional.of(ZoneId.of(zone.getValue()));
      }
    }
    return Arrays.stream(words.split(" "))
        .flatMap(word -> fixed(word).stream())
        .findFirst()
        .map(offset -> ofColumn(name, offset));
  }

  /** The offset that a text such as -5:30 or CEST stands for in a series, where CST is American. */
  public static Optional<ZoneOffset> fixed(String name) {
    List<ZoneOffset> meanings = meanings(name);
    return meanings.size() == 1 || name.equalsIgnoreCase("cst")
        ? Optional.of(meanings.get(0))
        : Optional.empty();
  }

  /** A zone as messages write it. */
  public static String label(ZoneId zone) {
    return zone.normalized().equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
  }

  /**
   * A zone such as Europe/Berlin, +01:00 or CEST. An abbreviation with several meanings must agree
   * with the zone that the user gave.
   */
  static ZoneId named(String name, LocalDateTime time, ZoneId given) {
    if (name.contains("/")) {
      return ZoneId.of(name);
    }
    List<ZoneOffset> meanings = meanings(name);
    if (meanings.size() == 1) {
      return meanings.get(0);
    }
    if (meanings.isEmpty()) {
      throw new DateTimeException(name.toUpperCase(Locale.ROOT) + " is no known zone");
    }
    return meanings.stream()
        .filter(offset -> given.getRules().isValidOffset(time, offset))
        .findFirst()
        .orElseThrow(
            () ->
                new DateTimeException(
                    name
                        + " could mean several time zones, and "
                        + Setting.TIMEZONE
                        + " is not one of them"));
  }

  /**
   * The offsets that an abbreviation may stand for, an American one first; none if it is unknown.
   */
  public static List<ZoneOffset> meanings(String abbreviation) {
    if (abbreviation.equals("Z")) {
      return List.of(ZoneOffset.UTC);
    }
    if (abbreviation.startsWith("+") || abbreviation.startsWith("-")) {
      boolean oneDigit = abbreviation.length() == 4 || abbreviation.indexOf(':') == 2;
      try {
        return List.of(
            ZoneOffset.of(
                oneDigit
                    ? abbreviation.charAt(0) + "0" + abbreviation.substring(1)
                    : abbreviation));
      } catch (DateTimeException outOfRange) {
        return List.of();
      }
    }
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
