package dcflex.internal.series;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Mends a few rows whose offset from UTC is wrong. A real year from energy-charts has 02:00+01:00,
 * 03:00+00:00 and 04:00+01:00 in a row, which gives one hour two prices and another none.
 */
final class StrayOffsets {
  private static final int MOST_IN_A_ROW = 24;

  private StrayOffsets() {}

  /** Gives stray rows the offset of the rows on both sides of them. The rows come oldest first. */
  static void mend(List<SeriesRow> rows, Assumptions assumptions) {
    int mended = 0;
    long firstLine = 0;
    for (int from = 1; from < rows.size(); from++) {
      int offset = rows.get(from - 1).time().offset();
      int to = from;
      while (to < rows.size()
          && to - from < MOST_IN_A_ROW
          && rows.get(to).time().offset() != offset) {
        to++;
      }
      if (to > from && to < rows.size() && areStray(rows.subList(from - 1, to + 1))) {
        firstLine = mended == 0 ? rows.get(from).line() : firstLine;
        mended += to - from;
        rows.subList(from, to).replaceAll(row -> row.at(row.time().atOffset(offset)));
      }
    }
    if (mended > 0) {
      assumptions.doubt(
          "Rows whose offset from UTC puts them out of order take the offset of the rows around"
              + " them: %s in all, the first in line %s.",
          mended, firstLine);
    }
  }

  /**
   * Whether the first and last rows agree on the offset, and the clock runs evenly from one to the
   * other while the offsets between them make time stand still or run back.
   */
  private static boolean areStray(List<SeriesRow> rows) {
    List<RowTime> times = rows.stream().map(SeriesRow::time).toList();
    long step = times.get(1).onTheClock() - times.get(0).onTheClock();
    return step > 0
        && times.get(0).offset() == times.get(times.size() - 1).offset()
        && times.stream()
            .allMatch(written -> written.absolute() && written.length() == RowTime.NO_LENGTH)
        && IntStream.range(1, times.size())
            .allMatch(i -> times.get(i).onTheClock() - times.get(i - 1).onTheClock() == step)
        && IntStream.range(1, times.size())
            .anyMatch(i -> times.get(i).seconds() <= times.get(i - 1).seconds());
  }
}
