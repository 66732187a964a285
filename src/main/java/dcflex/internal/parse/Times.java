package dcflex.internal.parse;

import dcflex.InputException;
import dcflex.Notation.Dates;
import dcflex.Notation.TimeUnit;
import dcflex.internal.Setting;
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
import org.apache.commons.lang3.ObjectUtils;

/** Reads dates and times as schedulers, spreadsheets and people write them. */
public final class Times {
  /**
   * A time as a value shows it.
   *
   * @param zone the offset, abbreviation or region that the value states; else empty
   * @param endOfDay whether it is written as 24:00
   */
  public record Written(LocalDateTime clock, String zone, boolean endOfDay) {}

  /** A time of day with no date. */
  public static final Pattern TIME_OF_DAY =
      Pattern.compile(
          "(?i)(?<hour>\\d\\d?)(?:[:.h](?<minute>[0-5]\\d)(?:[:.](?<second>[0-5]\\d)(?:\\.0+)?)?)?(?:["
              + " \u202f]?(?<half>[ap])\\.?m\\.?)?");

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
          "((?:19|20)\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)[T"
              + " _-]?([0-2]\\d):?([0-5]\\d)(?::?(\\d\\d))?((?:\\.\\d+)?(?:Z| ?[+-][\\d:]+)?)");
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
    Written time = written(cell);
    ZoneId zone = Zones.ofColumn(cell.column(), given);
    try {
      zone = time.zone.isEmpty() ? zone : Zones.named(time.zone, time.clock, zone);
    } catch (DateTimeException e) {
      throw noTime(cell, e);
    }
    List<ZoneOffset> offsets = zone.getRules().getValidOffsets(time.clock);
    if (offsets.isEmpty()) {
      throw cell.error(
          "does not exist in %s, where the clocks change. Check %s."
              .formatted(zone, Setting.TIMEZONE));
    }
    return offsets.size() == 1
        ? List.of(time.clock.toInstant(offsets.get(0)))
        : offsets.stream().map(time.clock::toInstant).sorted().toList();
  }

  /** The seconds from midnight to a time of day, which may be 24:00. */
  public static int secondOfDay(Cell cell) {
    Matcher time = TIME_OF_DAY.matcher(cell.text());
    if (time.matches() && (time.group("half") == null || part(time, "hour") <= 12)) {
      int seconds = 3600 * hour(time) + 60 * part(time, "minute") + part(time, "second");
      if (seconds <= 86_400) {
        return seconds;
      }
    }
    throw cell.error("is not a time of day. Write it like 13:30.");
  }

  /** What a cell shows, before any zone is applied. */
  public static Written written(Cell cell) {
    String text = cell.text().replace('\u202f', ' ');
    try {
      Matcher time = YEAR_FIRST.matcher(text);
      if (time.matches()) {
        return at(time, part(time, "month"), part(time, "day"));
      }
      // Twelve digits may also count milliseconds, so a unit that the user gave comes first.
      if (time.usePattern(COMPACT).matches()
          && (text.length() != 12
              || cell.conventions().notation().choice(TimeUnit.class).isEmpty())) {
        String seconds = time.group(6) == null ? "" : ":$6";
        return written(cell.withText(time.replaceFirst("$1-$2-$3T$4:$5" + seconds + "$7")));
      }
      if (time.usePattern(COUNT).matches()) {
        return counted(cell);
      }
      if (time.usePattern(YEAR_AFTER_CLOCK).matches()) {
        time.reset(time.group(1) + " " + time.group(3) + " " + time.group(2));
      }
      if (time.usePattern(CHINESE).matches()) {
        return written(cell.withText(time.replaceFirst("$1-$2-$3 $4").strip()));
      }
      if (time.usePattern(YEAR_LAST).matches()) {
        boolean dayFirst = dayFirst(cell, time);
        return at(
            time, part(time, dayFirst ? "month" : "day"), part(time, dayFirst ? "day" : "month"));
      }
      for (Pattern form : NAMED) {
        if (time.usePattern(form).matches()) {
          return at(time, month(time.group("month")), part(time, "day"));
        }
      }
    } catch (DateTimeException e) {
      throw noTime(cell, e);
    }
    throw cell.error(
        "is not a time. Write it like 2024-03-04T13:30:00Z, or as seconds since 1970.");
  }

  private static InputException noTime(Cell cell, DateTimeException why) {
    return cell.error(
        "is not a time (%s). Correct it, or write it like 2024-03-04T13:30:00Z."
            .formatted(why.getMessage()));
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
            ? "may have the day or the month first, and no other date in the file tells which. Use %s or %s."
                .formatted(Setting.DATES.to(Dates.DAY_FIRST), Setting.DATES.to(Dates.MONTH_FIRST))
            : "is in a file with both day-first and month-first dates. Write them all alike.");
  }

  private static int month(String name) {
    return Arrays.stream(Month.values())
        .filter(month -> month.name().startsWith(name.toUpperCase(Locale.ROOT)))
        .findFirst()
        .orElseThrow(() -> new DateTimeException(name + " is no English month"))
        .getValue();
  }

  private static int hour(Matcher time) {
    int hour = part(time, "hour");
    String half = time.group("half");
    if (half != null && hour > 12) {
      throw new DateTimeException("a 12-hour clock has no hour " + hour);
    }
    return half == null ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
  }

  private static Written at(Matcher time, int month, int day) {
    int year = part(time, "year");
    int hour = hour(time);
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
    String unnamed = time.group("utc") == null ? "" : "Z";
    return new Written(
        local,
        ObjectUtils.firstNonNull(time.group("offset"), time.group("zone"), unnamed),
        midnight);
  }

  /** Reads a time that is written as a bare number. */
  private static Written counted(Cell cell) {
    double count = cell.number();
    Optional<TimeUnit> unit = cell.conventions().timeUnit(cell.column());
    if (unit.isEmpty() && count < DATED) {
      requireSeconds(cell);
    }
    if (unit.equals(Optional.of(TimeUnit.SPREADSHEET))) {
      return new Written(SPREADSHEET_ORIGIN.plusSeconds(Math.round(count * 86_400)), "", false);
    }
    // For a date after 1973 the size of the number shows its unit, from seconds to nanoseconds.
    double perSecond =
        unit.map(Times::perSecond)
            .orElse(count < 1e11 ? 1 : count < 1e14 ? 1e3 : count < 1e17 ? 1e6 : 1e9);
    double seconds = count / perSecond;
    if (seconds > 1e10) {
      throw cell.error("lies centuries ahead. Check the column, or use " + Setting.TIME_UNIT + ".");
    }
    Instant time = Instant.ofEpochSecond((long) seconds, Math.round(seconds % 1 * 1e6) * 1000);
    return new Written(
        LocalDateTime.ofEpochSecond(time.getEpochSecond(), time.getNano(), ZoneOffset.UTC),
        "Z",
        false);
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
            "may be a date or a count. Write it like 2024-03-04T13:30:00Z, or use %s."
                .formatted(Setting.TIME_UNIT.to(TimeUnit.S)));
      }
    } else if (column.getMin() > 25_569 && column.getMax() < 73_050) {
      throw cell.error(
          "may count a spreadsheet's days or seconds. Use %s or %s."
              .formatted(
                  Setting.TIME_UNIT.to(TimeUnit.SPREADSHEET), Setting.TIME_UNIT.to(TimeUnit.S)));
    }
  }

  private static int part(Matcher time, String group) {
    String digits = time.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
