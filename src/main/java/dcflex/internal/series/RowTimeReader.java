package dcflex.internal.series;

import dcflex.Notation.Dates;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.Times;
import dcflex.internal.parse.Zones;
import dcflex.internal.series.RowTime.Occurrence;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts a row's time together from its cells, with {@link Times} to read each part. */
final class RowTimeReader {
  /** An hour's number, with the A, B, X or * by which some markets mark a repeated hour. */
  static final Pattern NUMBER = Pattern.compile("(?i)(?:he? ?)?(\\d{1,3})(?:[.,]0+)? ?([abx*])?");

  /** A date and an hour's number in one value, such as "11/03/2024 02*" or 2024-11-03T02. */
  static final Pattern DATE_AND_NUMBER =
      Pattern.compile(
          "(?i)(\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{1,4})(?:T|,? +)((?:he? ?)?\\d\\d? ?[abx*]?)");

  private static final Pattern CLOCK_DASH = Pattern.compile(" *[-\u2013] *");
  private static final Pattern RANGE_DASH =
      Pattern.compile(" +(?:[-\u2013]|to) +|(?<=[\\dZ])/(?=\\d{4}-)|(?<=:\\d\\d)\u2013");

  private static final Pattern YEAR_LAST = Pattern.compile("\\d\\d?[-/]\\d\\d?[-/]");
  private static final Pattern COMPACT_DATE = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");

  private final Optional<Dates> usualOrder;

  private boolean assumedOrder;

  /** The last time that was read. A row's end is the next row's start, and a date fills a day. */
  private String lastText = "";

  private RowTime lastTime = RowTime.of(0, false, false);

  /**
   * @param usualOrder the order of day and month where neither the user nor the file settles it
   */
  RowTimeReader(Optional<Dates> usualOrder) {
    this.usualOrder = usualOrder;
  }

  /** Whether any date was read in the usual order for want of proof. */
  boolean assumedOrder() {
    return assumedOrder;
  }

  static boolean isClock(String text) {
    return CLOCK_DASH.splitAsStream(text).allMatch(Times.TIME_OF_DAY.asMatchPredicate())
        && CLOCK_DASH.split(text, -1).length <= 2;
  }

  /** A date with a time, or a range such as "01.03.2024 13:00 - 01.03.2024 14:00". */
  RowTime timeOrRange(Cell cell) {
    String[] ends = RANGE_DASH.split(cell.text(), 2);
    // Some locales put a dash between the date and the time.
    if (ends.length == 2
        && ends[0].indexOf(':') < 0
        && Times.TIME_OF_DAY.matcher(ends[1]).matches()) {
      return time(cell.withText(ends[0] + " " + ends[1]));
    }
    return ends.length == 1
        ? time(cell)
        : until(time(cell.withText(ends[0])), cell.withText(ends[1]));
  }

  /** A start with the length that its end gives. The end may be a time of day alone. */
  RowTime until(RowTime start, Cell end) {
    if (Column.isMissing(end)) {
      return start;
    }
    if (Times.TIME_OF_DAY.matcher(end.text()).matches()) {
      int seconds =
          Math.floorMod(Times.secondOfDay(end) - start.secondOfDay() - 1, RowTime.DAY) + 1;
      return start.absolute() && start.offset() != 0 ? start : start.lasting(seconds);
    }
    RowTime other = time(end);
    return other.absolute() == start.absolute()
        ? start.lasting(other.seconds() - start.seconds())
        : start;
  }

  /** A date with a time of day, or with a range of them such as "13 - 14". */
  RowTime dateAndClock(Cell date, Cell time) {
    String[] ends = CLOCK_DASH.split(time.text(), 2);
    int seconds =
        Times.secondOfDay(ends.length == 1 || ends[0].isEmpty() ? time : time.withText(ends[0]));
    RowTime start = RowTime.of(midnight(date) + seconds, false, seconds == RowTime.DAY);
    return ends.length == 1 ? start : until(start, time.withText(ends[1]));
  }

  /** A date with the number of an hour or a period. */
  RowTime dateAndNumber(Cell date, Cell number, int part) {
    Matcher both = DATE_AND_NUMBER.matcher(date.text());
    if (date.equals(number) && both.matches()) {
      return dateAndNumber(date.withText(both.group(1)), date.withText(both.group(2)), part);
    }
    Matcher found = numbered(number);
    String mark = found.group(2);
    return RowTime.of(midnight(date), false, false)
        .numbered(Integer.parseInt(found.group(1)), part)
        .in(
            mark == null
                ? Occurrence.UNMARKED
                : mark.equalsIgnoreCase("a") ? Occurrence.FIRST : Occurrence.SECOND);
  }

  static int number(Cell cell) {
    return Integer.parseInt(numbered(cell).group(1));
  }

  private static Matcher numbered(Cell cell) {
    Matcher found = NUMBER.matcher(cell.text());
    if (!found.matches()) {
      throw cell.error("is not the number of an hour or an interval. Write it like 13.");
    }
    return found;
  }

  /** A local time at the offset that an abbreviation such as CEST stands for. */
  static RowTime at(RowTime local, Cell abbreviation) {
    ZoneOffset offset =
        Zones.fixed(abbreviation.text())
            .orElseThrow(
                () ->
                    abbreviation.error(
                        "is not a time zone that dcflex knows. Write its offset, such as +01:00,"
                            + " after the time."));
    return local.absolute() ? local : local.atOffset(offset.getTotalSeconds());
  }

  private long midnight(Cell date) {
    Matcher compact = COMPACT_DATE.matcher(date.text());
    RowTime day = time(compact.matches() ? date.withText(compact.replaceAll("$1-$2-$3")) : date);
    if (day.secondOfDay() != 0) {
      throw date.error(
          "has a time of day, though another column gives the hour. Keep only the date in it.");
    }
    return day.onTheClock();
  }

  private RowTime time(Cell cell) {
    if (!cell.isEmpty() && cell.text().equals(lastText)) {
      return lastTime;
    }
    Cell dated =
        usualOrder.isPresent() && YEAR_LAST.matcher(cell.text()).lookingAt()
            ? cell.usually(usualOrder.get())
            : cell;
    assumedOrder |= !dated.conventions().equals(cell.conventions());
    Times.Written time = Times.written(dated);
    lastText = cell.text();
    lastTime =
        RowTime.of(
            time.clock().plusNanos(500_000_000).toEpochSecond(ZoneOffset.UTC),
            false,
            time.endOfDay());
    if (time.zone().contains("/")) {
      lastTime = RowTime.of(dated.time(ZoneOffset.UTC).getEpochSecond(), true, time.endOfDay());
    } else if (!time.zone().isEmpty()) {
      lastTime = at(lastTime, cell.withText(time.zone()));
    }
    return lastTime;
  }
}
