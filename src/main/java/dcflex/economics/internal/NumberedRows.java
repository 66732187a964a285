package dcflex.economics.internal;

import dcflex.internal.Words;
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

  private final List<PriceRow> rows;
  private final ZoneId zone;
  private final Assumptions assumptions;

  NumberedRows(List<PriceRow> rows, ZoneId zone, Assumptions assumptions) {
    this.rows = rows;
    this.zone = zone;
    this.assumptions = assumptions;
  }

  /** Periods count from 1 at midnight, straight through a clock change. Each gets its start. */
  List<PriceRow> periods() {
    PriceRow highest = highest(Comparator.comparingInt(Stamp::number));
    int most = highest.stamp().number();
    long numbers = rows.stream().mapToInt(row -> row.stamp().number()).distinct().count();
    int length =
        Stamp.HOUR
            / PERIODS_AN_HOUR.stream()
                .filter(n -> most == 23 * n || most == 24 * n || most == 25 * n)
                .filter(n -> numbers >= 22L * n)
                .findFirst()
                .orElseThrow(
                    () ->
                        highest.error(
                            "the highest period is %s, which does not show how long one lasts. Export whole days."
                                .formatted(most)));
    assumptions.add(
        "Periods last %s, and count from 1 at midnight."
            .formatted(Words.of(Duration.ofSeconds(length))));
    List<PriceRow> timed = new ArrayList<>();
    for (PriceRow row : rows) {
      long passed = (row.stamp().number() - 1L) * length;
      if (passed >= 0 && passed < secondsIn(row)) {
        timed.add(row.at(Stamp.of(dayStart(row, 0) + passed, true, false).lasting(length)));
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
  List<PriceRow> hours(boolean ending, boolean countsThrough) {
    int length = Stamp.HOUR / partsAnHour();
    Map<Long, BitSet> numbers = new HashMap<>();
    int first = ending ? 1 : 0;
    for (PriceRow row : rows) {
      if (row.priced() && row.stamp().number() >= first) {
        numbers
            .computeIfAbsent(row.stamp().seconds(), day -> new BitSet())
            .set(row.stamp().number() - first);
      }
    }
    List<PriceRow> timed = new ArrayList<>();
    for (PriceRow row : rows) {
      Stamp stamp = row.stamp();
      long hours = secondsIn(row) / Stamp.HOUR;
      BitSet seen = numbers.getOrDefault(stamp.seconds(), new BitSet());
      boolean through =
          countsThrough
              && hours != 24
              && seen.length() == hours
              && (hours > 24 || seen.cardinality() == hours);
      int hour = stamp.number() - first;
      long passed = (long) hour * Stamp.HOUR + (Math.max(1, stamp.part()) - 1L + first) * length;
      if (hour < 0 || hour >= (through ? hours : 24)) {
        timed.add(outsideItsDay(row, "hour"));
      } else if (through) {
        assumptions.add("On a day of 23 or 25 hours, the hours are numbered straight through.");
        timed.add(row.at(Stamp.of(dayStart(row, 0) + passed, true, false).lasting(length)));
      } else {
        timed.add(
            row.at(
                Stamp.of(stamp.seconds() + passed, false, false).lasting(length).in(stamp.pass())));
      }
    }
    return timed;
  }

  /** ERCOT publishes each quarter of an hour in a file of its own, so a few rows are quarters. */
  private int partsAnHour() {
    PriceRow highest = highest(Comparator.comparingInt(Stamp::part));
    int most = highest.stamp().part();
    // A number that only a stray row has must not set the length of all.
    if (most > 0 && (12 % most != 0 || withPart(0) > 0 || 2 * withPart(most) < withPart(1))) {
      throw highest.error(
          "the interval's number is %s. Number the intervals of each hour from 1, up to 2, 4 or 12."
              .formatted(most));
    }
    boolean oneHour =
        rows.stream().allMatch(row -> row.stamp().number() == highest.stamp().number());
    return most == 0 ? 1 : most < 4 && oneHour ? 4 : most;
  }

  private long withPart(int part) {
    return rows.stream().filter(row -> row.stamp().part() == part).count();
  }

  private PriceRow highest(Comparator<Stamp> order) {
    return rows.stream().max(Comparator.comparing(PriceRow::stamp, order)).orElseThrow();
  }

  /** Tables of a fixed size have empty rows for hours that the day lacks. They stay empty rows. */
  private PriceRow outsideItsDay(PriceRow row, String noun) {
    if (row.priced()) {
      throw row.error(
          "%s %s cannot be matched to one time on %s in %s. Check --price-timezone and --price-stamps, or give each row's time in UTC."
              .formatted(noun, row.stamp().number(), day(row), ZoneNames.label(zone)));
    }
    return row.at(Stamp.of(dayStart(row, 0), true, false));
  }

  private long secondsIn(PriceRow row) {
    return dayStart(row, 1) - dayStart(row, 0);
  }

  private long dayStart(PriceRow row, int daysLater) {
    return day(row).plusDays(daysLater).atStartOfDay(zone).toEpochSecond();
  }

  private static LocalDate day(PriceRow row) {
    return LocalDate.ofEpochDay(Math.floorDiv(row.stamp().seconds(), Stamp.DAY));
  }
}
