package dcflex.internal.series;

import dcflex.Notation.Dates;
import dcflex.internal.parse.Cell;
import dcflex.internal.series.RowTime.Occurrence;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the values of one file's time columns: times, ranges, dates, clocks and hour numbers. */
final class RowTimeReader {
  /** An hour's number, with the A, B, X or * by which some markets mark a repeated hour. */
  static final Pattern NUMBER = Pattern.compile("(?i)(?:he? ?)?(\\d{1,3})(?:[.,]0+)? ?([abx*])?");

  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)(\\d\\d?)(?:[:.h]([0-5]\\d)(?:[:.]([0-5]\\d)(?:\\.0+)?)?)?(?:["
              + " \u202f]?([ap])\\.?m\\.?)?");
  private static final Pattern CLOCK_DASH = Pattern.compile(" *[-\u2013] *");
  private static final Pattern RANGE_DASH =
      Pattern.compile(" +(?:[-\u2013]|to) +|(?<=[\\dZ])/(?=\\d{4}-)|(?<=:\\d\\d)\u2013");
  private static final Pattern ABBREVIATION = Pattern.compile(" \\(?([A-Z]{3,4})\\)?$");
  private static final Pattern YEAR_LAST = Pattern.compile("\\d\\d?[-/]\\d\\d?[-/]");
  private static final Pattern OFFSET = Pattern.compile("[-+](0\\d|1[0-4]):?[0-5]\\d$");
  private static final Pattern END_OF_DAY = Pattern.compile("[T ]24[:.]00");
  private static final Pattern COMPACT_DATE = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");

  private final Optional<Dates> usualOrder;
  private final Map<String, Boolean> absoluteByShape = new HashMap<>();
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
    return CLOCK_DASH.splitAsStream(text).allMatch(CLOCK.asMatchPredicate())
        && CLOCK_DASH.split(text, -1).length <= 2;
  }

  /** A date with a time, or a range such as "01.03.2024 13:00 - 01.03.2024 14:00". */
  RowTime timeOrRange(Cell cell) {
    String[] ends = RANGE_DASH.split(cell.text(), 2);
    // Some locales put a dash between the date and the time.
    if (ends.length == 2 && ends[0].indexOf(':') < 0 && CLOCK.matcher(ends[1]).matches()) {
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
    if (CLOCK.matcher(end.text()).matches()) {
      int seconds = Math.floorMod(clock(end) - start.secondOfDay() - 1, RowTime.DAY) + 1;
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
    int seconds = clock(ends.length == 1 || ends[0].isEmpty() ? time : time.withText(ends[0]));
    RowTime start = RowTime.of(midnight(date) + seconds, false, seconds == RowTime.DAY);
    return ends.length == 1 ? start : until(start, time.withText(ends[1]));
  }

  /** A date with the number of an hour or a period. */
  RowTime dateAndNumber(Cell date, Cell number, int part) {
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
        ZoneNames.offset(abbreviation.text())
            .orElseThrow(
                () ->
                    abbreviation.error(
                        "is not a time zone that dcflex knows. Write its offset, such as +01:00,"
                            + " after the time."));
    return local.absolute()
        ? local
        : RowTime.of(local.seconds() - offset.getTotalSeconds(), true, local.endOfDay())
            .written(offset.getTotalSeconds())
            .lasting(local.length());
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

  private static int clock(Cell cell) {
    Matcher clock = CLOCK.matcher(cell.text());
    if (clock.matches()) {
      int hour = Integer.parseInt(clock.group(1));
      String half = clock.group(4);
      int seconds =
          (half == null ? hour : hour % 12 + (half.toLowerCase(Locale.ROOT).equals("p") ? 12 : 0))
              * RowTime.HOUR;
      seconds += clock.group(2) == null ? 0 : 60 * Integer.parseInt(clock.group(2));
      seconds += clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3));
      if (seconds <= RowTime.DAY && (half == null || hour <= 12)) {
        return seconds;
      }
    }
    throw cell.error("is not a time of day. Write it like 13:30.");
  }

  private RowTime time(Cell cell) {
    if (cell.isEmpty() || !cell.text().equals(lastText)) {
      Matcher zone = ABBREVIATION.matcher(cell.text());
      lastTime =
          zone.find()
              ? at(
                  plain(cell.withText(cell.text().substring(0, zone.start()))),
                  cell.withText(zone.group(1)))
              : plain(cell);
      lastText = cell.text();
    }
    return lastTime;
  }

  private RowTime plain(Cell written) {
    Cell cell =
        usualOrder.isPresent() && YEAR_LAST.matcher(written.text()).lookingAt()
            ? written.usually(usualOrder.get())
            : written;
    assumedOrder |= !cell.conventions().equals(written.conventions());
    Cell bare = withoutColumnZone(cell);
    Instant time = bare.time(ZoneOffset.UTC);
    // A value is absolute if the zone makes no difference to it. That depends on its shape alone.
    boolean absolute =
        absoluteByShape.computeIfAbsent(
            shape(cell.text()), shape -> bare.time(ZoneOffset.ofHours(1)).equals(time));
    return RowTime.of(
            time.plusMillis(500).getEpochSecond(), absolute, END_OF_DAY.matcher(cell.text()).find())
        .written(absolute ? offset(cell.text()) : 0);
  }

  /** {@link Timeline} applies the zone of a column's name. A cell knows it in lower case only. */
  private static Cell withoutColumnZone(Cell cell) {
    String name = cell.column().replace("utc", "UTC").replace("gmt", "GMT");
    return new Cell(cell.file(), cell.line(), name, cell.text(), cell.conventions());
  }

  private static int offset(String text) {
    Matcher offset = OFFSET.matcher(text).region(Math.max(0, text.length() - 6), text.length());
    return offset.find() ? ZoneOffset.of(offset.group()).getTotalSeconds() : 0;
  }

  private static String shape(String text) {
    char[] shape = text.toCharArray();
    for (int i = 0; i < shape.length; i++) {
      shape[i] = shape[i] >= '0' && shape[i] <= '9' ? '0' : shape[i];
    }
    return new String(shape);
  }
}
