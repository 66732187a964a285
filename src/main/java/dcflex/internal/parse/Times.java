package dcflex.internal.parse;

import dcflex.Notation.Dates;
import dcflex.Notation.TimeUnit;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads dates and times as schedulers, spreadsheets and people write them. */
final class Times {
  private static final String CLOCK =
      "(?:(?:T|,?"
          + " +|[-_:])(?<hour>\\d\\d?)[:.](?<minute>\\d\\d)(?:[:.](?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?(?:"
          + " ?(?<half>[ap])\\.? ?m\\.?)?)?"
          + " ?(?:(?<utc>Z|UTC|GMT)?(?<offset>[+-]\\d\\d?(?::?\\d\\d)?)?)(?:"
          + " ?[(\\[]?(?<zone>[a-z]{3,4}|[a-z]+/[a-z_/-]+)[)\\]]?)?";
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?";
  private static final Pattern YEAR_FIRST =
      form("(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)");
  private static final Pattern YEAR_LAST =
      form("(?<day>\\d\\d?)(?<mark>[-/.])(?<month>\\d\\d?)\\k<mark>(?<year>\\d{4}|\\d\\d)");
  private static final List<Pattern> NAMED =
      List.of(
          form(
              WEEKDAY
                  + "(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?[- /](?<month>[a-z]{3,9})[.,]?[-"
                  + " /](?<year>\\d{4}|\\d\\d)"),
          form(
              WEEKDAY
                  + "(?<month>[a-z]{3,9})\\.? +(?<day>\\d\\d?)(?:st|nd|rd|th)?,? (?<year>\\d{4})"),
          form("(?<year>\\d{4})[- /](?<month>[a-z]{3,9})[- /](?<day>\\d\\d?)"),
          form("(?<day>\\d\\d?)(?<month>[a-z]{3})(?<year>\\d{4}|\\d\\d)"));

  /** As C's ctime and the date command write it: Mon May 20 01:31:06 2024. */
  private static final Pattern YEAR_AFTER_CLOCK =
      Pattern.compile(
          WEEKDAY + "([a-z]{3,9} +\\d\\d?|\\d\\d? [a-z]{3,9}) +(\\d\\d?:\\d\\d.{0,30}) (\\d{4})",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20)\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)[T _-]?([0-2]\\d):?([0-5]\\d)(?::?(\\d\\d))?"
              + "((?:\\.\\d+)?(?:Z| ?[+-][\\d:]+)?)");
  private static final Pattern CHINESE =
      Pattern.compile("(\\d{4})\u5e74(\\d\\d?)\u6708(\\d\\d?)\u65e5 ?(.*)");
  private static final Pattern COUNT =
      Pattern.compile("\\d+([.,]\\d+)?([eE][+-]?\\d\\d?)?|\\d{1,3}([., ]\\d{3})+([.,]\\d+)?");
  private static final LocalDateTime SPREADSHEET_ORIGIN = LocalDate.of(1899, 12, 30).atStartOfDay();

  /**
   * A number of seconds from this size up is a Unix time after 1973. A smaller one is more likely
   * to count from the trace's start.
   */
  static final double DATED = 1e8;

  private Times() {}

  private static Pattern form(String date) {
    return Pattern.compile(date + CLOCK, Pattern.CASE_INSENSITIVE);
  }

  /** The instant that a cell means, or both in order if a clock change repeats its local time. */
  static List<Instant> of(Cell cell, ZoneId given) {
    String text = cell.text().replace('\u202f', ' ');
    try {
      ZoneId zone = Zones.ofColumn(cell.column(), given);
      Matcher time = YEAR_FIRST.matcher(text);
      if (time.matches()) {
        return at(cell, time, part(time, "month"), part(time, "day"), zone);
      }
      // Twelve digits may also count milliseconds, so a unit that the user gave comes first.
      if (time.usePattern(COMPACT).matches()
          && (text.length() != 12
              || cell.conventions().notation().choice(TimeUnit.class).isEmpty())) {
        String seconds = time.group(6) == null ? "" : ":$6";
        return of(cell.withText(time.replaceFirst("$1-$2-$3T$4:$5" + seconds + "$7")), zone);
      }
      if (time.usePattern(COUNT).matches()) {
        return counted(cell, zone);
      }
      if (time.usePattern(YEAR_AFTER_CLOCK).matches()) {
        time.reset(time.group(1) + " " + time.group(3) + " " + time.group(2));
      }
      if (time.usePattern(CHINESE).matches()) {
        return of(cell.withText(time.replaceFirst("$1-$2-$3 $4").strip()), zone);
      }
      if (time.usePattern(YEAR_LAST).matches()) {
        boolean dayFirst = dayFirst(cell, time);
        return at(
            cell,
            time,
            part(time, dayFirst ? "month" : "day"),
            part(time, dayFirst ? "day" : "month"),
            zone);
      }
      for (Pattern form : NAMED) {
        if (time.usePattern(form).matches()) {
          return at(cell, time, month(time.group("month")), part(time, "day"), zone);
        }
      }
    } catch (DateTimeException e) {
      throw cell.error(
          "is not a time ("
              + e.getMessage()
              + "). Correct it, or write it like 2024-03-04T13:30:00Z.");
    }
    throw cell.error(
        "is not a time. Write it like 2024-03-04T13:30:00Z, or as seconds since 1970.");
  }

  /**
   * Whether the day comes first. Unless the file shows otherwise, it does in a date with full
   * stops.
   */
  private static boolean dayFirst(Cell cell, Matcher time) {
    Set<Dates> seen = cell.conventions().dates();
    if (seen.size() == 1) {
      return seen.contains(Dates.DAY_FIRST);
    }
    if (seen.isEmpty()
        && (time.group("mark").equals(".") || part(time, "day") == part(time, "month"))) {
      return true;
    }
    throw cell.error(
        seen.isEmpty()
            ? "may have the day or the month first, and no other date in the file tells which. Pass"
                + " --dates day-first or --dates month-first; in Java, a Notation."
            : "is in a file with both day-first and month-first dates. Write them all alike.");
  }

  private static int month(String name) {
    return Arrays.stream(Month.values())
        .filter(month -> month.name().startsWith(name.toUpperCase(Locale.ROOT)))
        .findFirst()
        .orElseThrow(() -> new DateTimeException(name + " is no English month"))
        .getValue();
  }

  private static List<Instant> at(Cell cell, Matcher time, int month, int day, ZoneId zone) {
    int year = part(time, "year");
    int hour = part(time, "hour");
    if (time.group("half") != null) {
      if (hour > 12) {
        throw new DateTimeException("a 12-hour clock has no hour " + hour);
      }
      hour = hour % 12 + (time.group("half").equalsIgnoreCase("p") ? 12 : 0);
    }
    int nanos =
        time.group("fraction") == null
            ? 0
            : Integer.parseInt((time.group("fraction") + "00000000").substring(0, 9));
    boolean midnight = hour == 24 && part(time, "minute") + part(time, "second") == 0;
    LocalDateTime local =
        LocalDateTime.of(
                time.group("year").length() > 2 ? year : year + (year < 70 ? 2000 : 1900),
                month,
                day,
                midnight ? 0 : hour,
                part(time, "minute"),
                part(time, "second"),
                nanos)
            .plusDays(midnight ? 1 : 0);
    if (time.group("offset") != null) {
      return List.of(local.toInstant(Zones.offset(time.group("offset"))));
    }
    if (time.group("zone") != null) {
      return inZone(cell, local, Zones.named(time.group("zone"), local, zone));
    }
    return inZone(cell, local, time.group("utc") == null ? zone : ZoneOffset.UTC);
  }

  private static List<Instant> inZone(Cell cell, LocalDateTime local, ZoneId zone) {
    List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
    if (offsets.isEmpty()) {
      throw cell.error(
          "does not exist in " + zone + ", where the clocks change. Check --timezone.");
    }
    return offsets.size() == 1
        ? List.of(local.toInstant(offsets.get(0)))
        : offsets.stream().map(local::toInstant).sorted().toList();
  }

  /** Reads a time that is written as a bare number. */
  private static List<Instant> counted(Cell cell, ZoneId zone) {
    double count = cell.number();
    Optional<TimeUnit> unit = cell.conventions().timeUnit(cell.column());
    if (unit.isEmpty() && count < DATED) {
      requireSeconds(cell);
    }
    if (unit.equals(Optional.of(TimeUnit.SPREADSHEET))) {
      return inZone(cell, SPREADSHEET_ORIGIN.plusSeconds(Math.round(count * 86_400)), zone);
    }
    // For a date after 1973 the size of the number shows its unit, from seconds to nanoseconds.
    double perSecond =
        unit.map(Times::perSecond)
            .orElse(count < 1e11 ? 1 : count < 1e14 ? 1e3 : count < 1e17 ? 1e6 : 1e9);
    double seconds = count / perSecond;
    if (seconds > 1e10) {
      throw cell.error("lies centuries ahead. Check the column, or pass --time-unit.");
    }
    return List.of(Instant.ofEpochSecond((long) seconds, Math.round(seconds % 1 * 1e6) * 1000));
  }

  private static double perSecond(TimeUnit unit) {
    return switch (unit) {
      case MS -> 1e3;
      case US -> 1e6;
      case NS -> 1e9;
      default -> 1;
    };
  }

  /**
   * Refuses a small number whose column may as well hold dates like 20240304, or a spreadsheet's
   * days.
   */
  private static void requireSeconds(Cell cell) {
    DoubleSummaryStatistics column = cell.conventions().positives(cell.column());
    if (column.getCount() == 0
        || (column.getMin() >= 19_700_101 && column.getMax() <= 21_001_231)) {
      if (cell.number() > 0) {
        throw cell.error(
            "may be a date or a count. Write it like 2024-03-04T13:30:00Z, or pass --time-unit s.");
      }
    } else if (column.getMin() > 25_569 && column.getMax() < 73_050) {
      throw cell.error(
          "may count a spreadsheet's days or seconds. Pass --time-unit spreadsheet or --time-unit"
              + " s; in Java, a Notation.");
    }
  }

  private static int part(Matcher time, String group) {
    String digits = time.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
