package dcflex.internal.series;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Works out how long each price holds, from a file's ends where it gives them and else from the
 * spacing of its times. The spacing may change within a series, and rows may be missing.
 */
final class IntervalLengths {
  /** So many equal steps in a row show the market's resolution; fewer show missing rows. */
  private static final int RUN = 3;

  private static final long HOUR = 3600;
  private static final long DAY = 86_400;
  private static final long OF_A_LONE_ROW = 900;

  private IntervalLengths() {}

  /**
   * The length in seconds of the interval that begins at each time.
   *
   * @param starts in rising order, each once
   * @param stated the length that the file gives, or 0
   */
  static long[] of(long[] starts, long[] stated) {
    long[] steps = new long[starts.length - 1];
    Arrays.setAll(steps, i -> starts[i + 1] - starts[i]);
    long median =
        steps.length == 0
            ? OF_A_LONE_ROW
            : Arrays.stream(steps).sorted().toArray()[(steps.length - 1) / 2];
    long[] regular = inRuns(steps);
    Arrays.setAll(
        regular, i -> steps[i] <= HOUR || steps[i] == DAY || steps[i] == median ? regular[i] : 0);
    long resolution = Arrays.stream(regular).filter(step -> step > 0).findFirst().orElse(median);
    long[] lengths = new long[starts.length];
    for (int i = 0; i < starts.length; i++) {
      // A missing row may cut off the first steps of a run.
      for (int ahead = i; ahead < Math.min(steps.length, i + RUN + 1); ahead++) {
        resolution = regular[ahead] == steps[i] ? steps[i] : resolution;
      }
      long step = steps.length == 0 ? resolution : steps[Math.min(i, steps.length - 1)];
      lengths[i] = stated[i] > 0 ? stated[i] : Math.min(step, resolution);
    }
    return lengths;
  }

  /**
   * Lengthens the prices that stand in a finer table than their own, as where SMARD lists an hour's
   * price in its first quarter and leaves the other three empty. Returns how many there are.
   */
  static int holdOverEmptyRows(long[] starts, boolean[] filled, long[] lengths) {
    int[] rows = IntStream.range(0, starts.length).filter(i -> filled[i]).toArray();
    long[] spans = new long[rows.length];
    for (int k = 0; k < rows.length; k++) {
      int last = rows[k];
      while (last + 1 < starts.length
          && !filled[last + 1]
          && starts[last + 1] == starts[last] + lengths[last]) {
        last++;
      }
      spans[k] = last == rows[k] ? 0 : starts[last] + lengths[last] - starts[rows[k]];
    }
    long[] regular = inRuns(spans);
    int held = 0;
    long usual = 0;
    for (int k = 0; k < rows.length; k++) {
      // The last price before a longer empty stretch holds for as long as those before it.
      usual = regular[k] > 0 && regular[k] <= HOUR ? regular[k] : spans[k] >= usual ? usual : 0;
      if (usual > lengths[rows[k]]) {
        lengths[rows[k]] = usual;
        held++;
      }
    }
    return held;
  }

  /** The values that stand in a run of equal ones, and 0 in place of the others. */
  private static long[] inRuns(long[] values) {
    long[] kept = new long[values.length];
    int from = 0;
    for (int to = 1; to <= values.length; to++) {
      if (to == values.length || values[to] != values[from]) {
        Arrays.fill(kept, from, to, to - from >= RUN ? values[from] : 0);
        from = to;
      }
    }
    return kept;
  }
}
