package dcflex.economics.internal;

import java.util.List;

/**
 * Mends a row whose offset from UTC is wrong. A year from energy-charts had 02:00+01:00,
 * 03:00+00:00 and 04:00+01:00 in a row, which gives one hour two prices and another none.
 */
final class StrayOffsets {
  private StrayOffsets() {}

  /**
   * Gives a row its two neighbours' offset, if that puts it midway between them and its own does
   * not put it between them at all.
   */
  static void mend(List<PriceRow> rows, Assumptions assumptions) {
    int mended = 0;
    long firstLine = 0;
    for (int i = 1; i + 1 < rows.size(); i++) {
      Stamp before = rows.get(i - 1).stamp();
      Stamp stamp = rows.get(i).stamp();
      Stamp after = rows.get(i + 1).stamp();
      long moved = stamp.onTheClock() - before.offset();
      if (stamp.absolute()
          && stamp.length() == Stamp.NO_LENGTH
          && before.offset() == after.offset()
          && before.seconds() < moved
          && moved - before.seconds() == after.seconds() - moved
          && (stamp.seconds() <= before.seconds() || stamp.seconds() >= after.seconds())) {
        rows.set(
            i, rows.get(i).at(Stamp.of(moved, true, stamp.endOfDay()).written(before.offset())));
        firstLine = mended++ == 0 ? rows.get(i).line() : firstLine;
      }
    }
    if (mended > 0) {
      assumptions.doubt(
          "A row whose offset from UTC differs from both its neighbours', and puts it out of order, takes theirs: %s in all, the first in line %s."
              .formatted(mended, firstLine));
    }
  }
}
