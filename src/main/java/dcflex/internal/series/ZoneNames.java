package dcflex.internal.series;

import dcflex.internal.parse.Zones;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The time zones that price files name in their headers and beside their times. */
final class ZoneNames {
  /** The abbreviations that a column's name may hold, as alternatives of a pattern. */
  static final String WORDS = "utc|gmt|bst|[cew]es?t|[ecmp][pds]t|ae[sd]t";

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

  private static final Pattern OFFSET =
      Pattern.compile("(?:utc|gmt) ?([+-])(1[0-4]|0?\\d)(?::?([0-5]\\d))?(?!\\d)");
  private static final Pattern REGION = Pattern.compile("[a-z]+/[a-z_]+");

  private ZoneNames() {}

  /**
   * The offset that an abbreviation beside one time stands for. In a price file CST is American.
   */
  static Optional<ZoneOffset> offset(String abbreviation) {
    List<ZoneOffset> meanings = Zones.meanings(abbreviation);
    return meanings.stream()
        .findFirst()
        .filter(first -> meanings.size() == 1 || abbreviation.equalsIgnoreCase("cst"));
  }

  /** The zone that a time column's name, in lower case, gives. */
  static Optional<ZoneId> in(String name) {
    List<String> regions = REGION.matcher(name).results().map(found -> found.group()).toList();
    if (!regions.isEmpty()) {
      for (String id : ZoneId.getAvailableZoneIds()) {
        if (regions.contains(id.toLowerCase(Locale.ROOT))) {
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
    Matcher offset = OFFSET.matcher(name);
    if (offset.find()) {
      int minutes =
          60 * Integer.parseInt(offset.group(2))
              + (offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3)));
      return Optional.of(
          ZoneOffset.ofTotalSeconds((offset.group(1).equals("-") ? -60 : 60) * minutes));
    }
    return Pattern.compile(" ")
        .splitAsStream(words)
        .<ZoneId>flatMap(word -> offset(word).stream())
        .findFirst();
  }

  /** A zone as messages write it. */
  static String label(ZoneId zone) {
    return zone.normalized().equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
  }
}
