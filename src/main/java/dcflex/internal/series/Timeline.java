package dcflex.internal.series;

import dcflex.internal.Words;
import dcflex.internal.parse.Zones;
import dcflex.internal.series.RowTime.Occurrence;
import dcflex.internal.series.SeriesOptions.Option;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Turns the rows of one layout, from one file or many, into intervals of absolute time. */
final class Timeline {
  private static final long LONGEST_INTERVAL = 32L * RowTime.DAY;

  private final TimeLayout layout;
  private final SeriesTable table;

  /** The zone of the times that give no offset. */
  final ZoneId zone;

  Timeline(TimeLayout layout) {
    this.layout = layout;
    table = layout.table;
    zone = layout.zone().or(() -> Optional.ofNullable(table.options.zone)).orElse(usualZone());
  }

  /** The zone of the series' own weekdays and hours. */
  ZoneId ownZone() {
    return Optional.ofNullable(table.options.zone).or(layout::localZone).orElse(usualZone());
  }

  private ZoneId usualZone() {
    return table.publisher.zone.orElse(table.options.notation.zone());
  }

  /**
   * The rows as intervals, those with no value among them.
   *
   * @param written each file's rows together, oldest first
   */
  List<Interval> intervals(List<SeriesRow> written) {
    if (written.isEmpty()) {
      return List.of();
    }
    describeZone(written);
    NumberedRows numbered = new NumberedRows(written, zone, table);
    // A day has at most 25 hours, whatever the column is called.
    if (layout.isNumbered()
        && (!layout.countsHours()
            || written.stream().map(row -> row.time().number()).distinct().count() > 26)) {
      return measured(placed(numbered.periods(), false), false);
    }
    Boolean chosen = table.options.ending;
    List<SeriesRow> rows =
        layout.isNumbered() || Boolean.FALSE.equals(chosen)
            ? written
            : IntervalEdge.withLateMidnights(written);
    boolean ending = chosen == null ? new IntervalEdge(layout).ending(rows) : chosen;
    if (ending && rows.get(0).time().length() != RowTime.NO_LENGTH) {
      throw table.error(
          rows.get(0), "the row gives both its start and its end. Leave out %s.", Option.ENDS);
    }
    // Where CAISO's hour 25 lies in its day does not follow from the number.
    rows = layout.isNumbered() ? numbered.hours(ending, table.publisher != Publisher.CAISO) : rows;
    return measured(placed(rows, ending), ending);
  }

  private void describeZone(List<SeriesRow> rows) {
    RowTime first = rows.get(0).time();
    ZoneOffset market = ownZone().getRules().getOffset(Instant.ofEpochSecond(first.seconds()));
    if (table.options.zone == null
        && first.offset() != 0
        && first.offset() != market.getTotalSeconds()) {
      table.assumptions.doubt(
          "Weekdays and hours are taken in %s, though the first time has the offset %s; %s changes"
              + " that.",
          Zones.label(ownZone()), ZoneOffset.ofTotalSeconds(first.offset()), Option.ZONE);
    }
    if (rows.stream().allMatch(row -> row.time().absolute())) {
      return;
    }
    String times = "Times are in " + Zones.label(zone);
    if (layout.zone().isPresent()) {
      table.assumptions.add("%s, as the header says.", times);
    } else if (table.options.zone != null) {
      table.assumptions.add("%s.", times);
    } else if (table.publisher.zone.isPresent()) {
      table.assumptions.add(
          "%s, as %s's are; %s changes that.", times, table.publisher.label, Option.ZONE);
    } else {
      table.assumptions.add(
          "%s, since the file names no zone; %s changes that.", times, Option.ZONE);
    }
  }

  /** The rows at absolute times, with a length of 0 where the file gives none that can be used. */
  private List<SeriesRow> placed(List<SeriesRow> rows, boolean ending) {
    ClockChanges clock = new ClockChanges(zone);
    boolean marked = marksRepeats(rows, clock, ending);
    String file = "";
    List<SeriesRow> placed = new ArrayList<>();
    for (SeriesRow row : rows) {
      if (!row.file().equals(file)) {
        file = row.file();
        clock = new ClockChanges(zone);
      }
      RowTime shown = row.time();
      List<Long> meanings =
          shown.absolute() ? List.of(shown.seconds()) : clock.meanings(shown.seconds(), ending);
      if (meanings.isEmpty() && row.hasValue()) {
        throw table.error(
            row,
            "%s has a {value} but does not exist in %s, where the clocks skip it. Remove the row,"
                + " or give the right zone or offset in %s, which is %s if the file keeps standard"
                + " time all year.",
            LocalDateTime.ofEpochSecond(shown.seconds(), 0, ZoneOffset.UTC),
            zone,
            layout.zone().isPresent() ? "the header, as in (UTC+1)" : Option.ZONE,
            zone.getRules().getStandardOffset(Instant.ofEpochSecond(shown.seconds())));
      }
      if (meanings.size() > 1 && !marked) {
        table.assumptions.add(
            "The hour that a clock change repeats is told apart by the order of the rows.");
      }
      if (!meanings.isEmpty()) {
        long time = clock.choose(meanings, marked ? shown.occurrence() : Occurrence.UNMARKED);
        placed.add(row.at(RowTime.of(time, true, false).lasting(length(row, time))));
      }
    }
    return placed;
  }

  /** A flag that is set outside a repeated hour means something else, such as summer time. */
  private static boolean marksRepeats(List<SeriesRow> rows, ClockChanges clock, boolean ending) {
    List<RowTime> second =
        rows.stream()
            .map(SeriesRow::time)
            .filter(s -> s.occurrence() == Occurrence.SECOND)
            .toList();
    return !second.isEmpty()
        && second.stream().allMatch(s -> clock.meanings(s.seconds(), ending).size() > 1);
  }

  /** Portals write the local end of an interval that meets a clock change in many wrong ways. */
  private long length(SeriesRow row, long start) {
    long length = row.time().length();
    if (length == RowTime.NO_LENGTH || layout.isNumbered()) {
      return Math.max(0, length);
    }
    long reach = start + Math.min(RowTime.DAY, Math.max(RowTime.HOUR, length));
    if (!row.time().absolute() && !offset(start).equals(offset(reach))) {
      return 0;
    }
    if (length <= 0 || length > LONGEST_INTERVAL) {
      throw table.error(
          row,
          "the interval that begins at %s ends %s %s. Correct it; if the clocks changed then, use"
              + " %s.",
          Instant.ofEpochSecond(start),
          Words.of(Duration.ofSeconds(Math.abs(length))),
          length > 0 ? "later, which is over a month" : "earlier",
          Option.ZONE);
    }
    // An end such as 13:59 or 13:59:59 is the last minute or second within the interval.
    return length + (length % 60 == 59 ? 1 : length % 300 == 240 && length > 240 ? 60 : 0);
  }

  private ZoneOffset offset(long time) {
    return zone.getRules().getOffset(Instant.ofEpochSecond(time));
  }

  /** Gives each row its length. With time reversed, ends are measured just as starts are. */
  private List<Interval> measured(List<SeriesRow> rows, boolean ending) {
    if (rows.isEmpty()) {
      return List.of();
    }
    int sign = ending ? -1 : 1;
    long[] times =
        rows.stream().mapToLong(row -> sign * row.time().seconds()).sorted().distinct().toArray();
    int[] places =
        rows.stream()
            .mapToInt(row -> Arrays.binarySearch(times, sign * row.time().seconds()))
            .toArray();
    long[] stated = new long[times.length];
    boolean[] filled = new boolean[times.length];
    for (int i = 0; i < places.length; i++) {
      if (!filled[places[i]]) {
        stated[places[i]] = rows.get(i).time().length();
        filled[places[i]] = rows.get(i).hasValue();
      }
    }
    long[] lengths = IntervalLengths.of(times, stated);
    int held = IntervalLengths.holdOverEmptyRows(times, filled, lengths);
    if (held > 0) {
      table.assumptions.add(
          "%s {value}s are followed by empty rows, as hourly ones are in a table of quarter hours."
              + " Each was taken to hold through those rows.",
          held);
    }
    List<Interval> intervals = new ArrayList<>();
    for (int i = 0; i < places.length; i++) {
      SeriesRow row = rows.get(i);
      long start = row.time().seconds() - (ending ? lengths[places[i]] : 0);
      intervals.add(
          new Interval(start, start + lengths[places[i]], row.value(), row.file(), row.line()));
    }
    return intervals;
  }
}
