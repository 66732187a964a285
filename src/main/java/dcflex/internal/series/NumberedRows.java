package dcflex.internal.series;

import dcflex.internal.Words;
import dcflex.internal.parse.Zones;
import dcflex.internal.series.SeriesOptions.Option;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives times to rows that are numbered within their day: by the hour, or by the period. */
final class NumberedRows {
  private static final List<Integer> PERIODS_AN_HOUR = List.of(1, 2, 4, 12);

  private final List<SeriesRow> rows;
  private final ZoneId zone;
  private final SeriesTable table;

  NumberedRows(List<SeriesRow> rows, ZoneId zone, SeriesTable table) {
    this.rows = rows;
    this.zone = zone;
    this.table = table;
  }

  /** Periods count from 1 at midnight, straight through a clock change. Each gets its start. */
  List<SeriesRow> periods() {
    SeriesRow highest = highest(Comparator.comparingInt(RowTime::number));
    int most = highest.time().number();
    long numbers = rows.stream().mapToInt(row -> row.time().number()).distinct().count();
    int anHour =
        PERIODS_AN_HOUR.stream()
            .filter(n -> most % n == 0 && Math.abs(most / n - 24) <= 1 && numbers >= 22L * n)
            .findFirst()
            .orElse(0);
    if (anHour == 0) {
      throw table.error(
          highest,
          "the highest period is %s, which does not show how long one lasts. Export whole days.",
          most);
    }
    int length = RowTime.HOUR / anHour;
    table.assumptions.add(
        "Periods last %s, and count from 1 at midnight.", Words.of(Duration.ofSeconds(length)));
    List<SeriesRow> timed = new ArrayList<>();
    for (SeriesRow row : rows) {
      long passed = (row.time().number() - 1L) * length;
      if (passed >= 0 && passed < secondsIn(row)) {
        timed.add(row.at(RowTime.of(dayStart(row, 0) + passed, true, false).lasting(length)));
      } else {
        timed.add(outsideItsDay(row, "period"));
      }
    }
    return timed;
  }

  /**
   * Hours follow the clock, except on a day of 23 or 25 hours that has every number up to that.
   *
   * @param ending whether hours count from 1, and each row is to get its end; else its start
   * @param countsThrough whether a day of 25 hours may be taken to number them in their order
   */
  List<SeriesRow> hours(boolean ending, boolean countsThrough) {
    int length = RowTime.HOUR / partsAnHour();
    Map<Long, BitSet> numbers = new HashMap<>();
    int first = ending ? 1 : 0;
    for (SeriesRow row : rows) {
      if (row.hasValue() && row.time().number() >= first) {
        numbers
            .computeIfAbsent(row.time().seconds(), day -> new BitSet())
            .set(row.time().number() - first);
      }
    }
    List<SeriesRow> timed = new ArrayList<>();
    for (SeriesRow row : rows) {
      RowTime written = row.time();
      long hours = secondsIn(row) / RowTime.HOUR;
      BitSet seen = numbers.getOrDefault(written.seconds(), new BitSet());
      boolean through =
          countsThrough
              && hours != 24
              && seen.length() == hours
              && (hours > 24 || seen.cardinality() == hours);
      int hour = written.number() - first;
      long passed =
          (long) hour * RowTime.HOUR + (Math.max(1, written.part()) - 1L + first) * length;
      if (hour < 0 || hour >= (through ? hours : 24)) {
        timed.add(outsideItsDay(row, "hour"));
      } else if (through) {
        table.assumptions.add(
            "On a day of 23 or 25 hours, the hours are numbered straight through.");
        timed.add(row.at(RowTime.of(dayStart(row, 0) + passed, true, false).lasting(length)));
      } else {
        timed.add(
            row.at(
                RowTime.of(written.seconds() + passed, false, false)
                    .lasting(length)
                    .in(written.occurrence())));
      }
    }
    return timed;
  }

  /** ERCOT publishes each quarter of an hour in a file of its own, so a few rows are quarters. */
  private int partsAnHour() {
    SeriesRow highest = highest(Comparator.comparingInt(RowTime::part));
    int most = highest.time().part();
    // A number that only a stray row has must not set the length of all.
    if (most > 0 && (12 % most != 0 || withPart(0) > 0 || 2 * withPart(most) < withPart(1))) {
      throw table.error(
          highest,
          "the interval's number is %s. Number the intervals of each hour from 1, up to 2, 4 or"
              + " 12.",
          most);
    }
    boolean oneHour = rows.stream().allMatch(row -> row.time().number() == highest.time().number());
    return most == 0 ? 1 : most < 4 && oneHour ? 4 : most;
  }

  private long withPart(int part) {
    return rows.stream().filter(row -> row.time().part() == part).count();
  }

  private SeriesRow highest(Comparator<RowTime> order) {
    return rows.stream().max(Comparator.comparing(SeriesRow::time, order)).orElseThrow();
  }

  /** Tables of a fixed size have empty rows for hours that the day lacks. They stay empty rows. */
  private SeriesRow outsideItsDay(SeriesRow row, String noun) {
    if (row.hasValue()) {
      throw table.error(
          row,
          "%s %s cannot be matched to one time on %s in %s. Check %s, use %s if the hours count"
              + " from 0, or give each row's time in UTC.",
          noun,
          row.time().number(),
          day(row),
          Zones.label(zone),
          Option.ZONE,
          Option.STARTS);
    }
    return row.at(RowTime.of(dayStart(row, 0), true, false));
  }

  private long secondsIn(SeriesRow row) {
    return dayStart(row, 1) - dayStart(row, 0);
  }

  private long dayStart(SeriesRow row, int daysLater) {
    return day(row).plusDays(daysLater).atStartOfDay(zone).toEpochSecond();
  }

  private static LocalDate day(SeriesRow row) {
    return LocalDate.ofEpochDay(Math.floorDiv(row.time().seconds(), RowTime.DAY));
  }
}
