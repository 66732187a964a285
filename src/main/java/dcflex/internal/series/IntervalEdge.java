package dcflex.internal.series;

import dcflex.internal.series.SeriesOptions.Option;
import dcflex.internal.series.TimeColumn.Edge;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;

/** Decides whether a table's times begin or end their intervals. */
final class IntervalEdge {
  private final TimeLayout layout;
  private final SeriesTable table;

  IntervalEdge(TimeLayout layout) {
    this.layout = layout;
    table = layout.table;
  }

  /**
   * Some files end a day with 00:00 under that day's own date. This reads those rows as 24:00. The
   * rows come oldest first.
   */
  static List<SeriesRow> withLateMidnights(List<SeriesRow> rows) {
    List<SeriesRow> mended = new ArrayList<>(rows);
    Set<Long> midnights = new HashSet<>();
    for (int i = 0; i < rows.size(); i++) {
      RowTime written = rows.get(i).time();
      if (!written.absolute()
          && written.secondOfDay() == 0
          && midnights.add(written.seconds())
          && i > 2) {
        long last = rows.get(i - 1).time().seconds();
        long step = last - rows.get(i - 2).time().seconds();
        if (written.length() == RowTime.NO_LENGTH
            && step > 0
            && step <= RowTime.HOUR
            && last - step - rows.get(i - 3).time().seconds() == step
            && last + step == written.seconds() + RowTime.DAY) {
          mended.set(
              i, rows.get(i).at(RowTime.of(last + step, false, true).in(written.occurrence())));
        }
      }
    }
    return mended;
  }

  /** Whether the times end their intervals, by the column's name, the publisher or the values. */
  boolean ending(List<SeriesRow> rows) {
    if (rows.stream().anyMatch(row -> row.time().length() != RowTime.NO_LENGTH)) {
      return false;
    }
    if (layout.main.edge() != Edge.UNSAID) {
      return layout.main.edge() == Edge.END && ends("the column's name says so");
    }
    if (layout.isNumbered()) {
      return hoursEnding(rows);
    }
    if (table.publisher == Publisher.AEMO && layout.main.nameHas("settlementdate")) {
      return ends("that is AEMO's convention");
    }
    if (table.publisher == Publisher.NYISO
        && rows.stream().anyMatch(row -> row.time().seconds() % RowTime.HOUR != 0)) {
      return ends("that is NYISO's convention for real-time prices");
    }
    return byFirstAndLast(rows);
  }

  private boolean hoursEnding(List<SeriesRow> rows) {
    IntSummaryStatistics hours =
        rows.stream().mapToInt(row -> row.time().number()).summaryStatistics();
    if (hours.getMin() == 0) {
      return false;
    }
    if (hours.getMax() >= 24
        || table.publisher == Publisher.ERCOT
        || table.publisher == Publisher.CAISO) {
      return ends("the hours count from 1 to 24");
    }
    throw table.error(
        rows.get(0),
        "the hours in %s run from %s to %s, so they may count from 0 or from 1 (hour ending). Use"
            + " %s or %s.",
        layout.main.column(),
        hours.getMin(),
        hours.getMax(),
        Option.STARTS,
        Option.ENDS);
  }

  /** Whole days that are stamped at their ends run from one step after midnight to midnight. */
  private boolean byFirstAndLast(List<SeriesRow> rows) {
    long[] times = rows.stream().mapToLong(row -> row.time().onTheClock()).sorted().toArray();
    long first = Math.floorMod(times[0], RowTime.DAY);
    long last = times[times.length - 1];
    boolean endOfDay = rows.stream().anyMatch(row -> row.time().endOfDay());
    boolean closesWithEndOfDay =
        rows.stream().anyMatch(row -> row.time().endOfDay() && row.time().onTheClock() == last);
    if (closesWithEndOfDay || (endOfDay && first != 0)) {
      return ends("the days run to 24:00");
    }
    boolean shifted =
        times.length > 2
            && first > 0
            && times[1] - times[0] == first
            && Math.floorMod(last, RowTime.DAY) == 0;
    if (shifted && first < RowTime.HOUR / 2) {
      return ends("the series runs from one step after midnight to midnight");
    }
    if (endOfDay || (shifted && first <= RowTime.HOUR)) {
      table.assumptions.doubt(
          "Each time is taken to begin its interval, but %s, which suggests that each time ends its"
              + " interval (hour ending). If so, use %s.",
          endOfDay ? "some are written 24:00" : "they run from one step after midnight to midnight",
          Option.ENDS);
    } else {
      table.assumptions.add(
          "Each time is taken to begin its interval; %s changes that.", Option.ENDS);
    }
    return false;
  }

  private boolean ends(String reason) {
    table.assumptions.add(
        "Each time ends its interval (as with hour ending), since %s; %s changes that.",
        reason, Option.STARTS);
    return true;
  }
}
