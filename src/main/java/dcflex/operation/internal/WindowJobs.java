package dcflex.operation.internal;

import dcflex.InputException;
import dcflex.internal.Clock;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.trace.DataCentre;
import dcflex.trace.Trace;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;

/**
 * Every job that runs in a centre's window, in the order of their starts. Times are rounded to
 * steps as for a horizon, but no job is grouped or cut: one may start before step 0, or end after
 * the window.
 */
public final class WindowJobs {
  private static final int MOST_STEPS = 2_000_000;

  private final DataCentre centre;
  private final Duration step;
  private final int steps;
  private final int[] start;
  private final int[] length;
  private final double[] size;
  private final boolean[] isProtected;

  /**
   * Loads the centre's jobs.
   *
   * @param protectedSize the size from which jobs are protected, besides those that the trace marks
   */
  public WindowJobs(DataCentre centre, Duration step, double protectedSize) {
    this.centre = centre;
    this.step = step;
    steps = withinLimit(centre.length().dividedBy(step));
    Trace trace = centre.trace();
    int[] order = inOrderOfStart(trace);
    start = new int[order.length];
    length = new int[order.length];
    size = new double[order.length];
    isProtected = new boolean[order.length];
    for (int j = 0; j < order.length; j++) {
      int i = order[j];
      start[j] = withinLimit(stepOf(trace.start(i)));
      int rounded = withinLimit(stepOf(trace.end(i))) - start[j];
      // A job that rounds to no step keeps its work, spread over one.
      double share = rounded > 0 ? 1 : (trace.end(i) - trace.start(i)) / (double) step.toSeconds();
      length[j] = Math.max(1, rounded);
      size[j] = trace.resources(i) * share;
      isProtected[j] = trace.isProtected(i) || trace.resources(i) >= protectedSize;
    }
  }

  /** The places in the trace of the window's jobs. Each is sorted with its start in one long. */
  private int[] inOrderOfStart(Trace trace) {
    long[] keys = new long[trace.size()];
    int count = 0;
    for (int i = 0; i < trace.size(); i++) {
      long first = stepOf(trace.start(i));
      if (first < steps && (first >= 0 || stepOf(trace.end(i)) > 0)) {
        keys[count++] = (first << Integer.SIZE) + i;
      }
    }
    return Arrays.stream(keys, 0, count).sorted().mapToInt(key -> (int) key).toArray();
  }

  private long stepOf(double epochSeconds) {
    return Clock.nearestStep(epochSeconds - (double) centre.start().toEpochMilli() / 1000, step);
  }

  private int withinLimit(long count) {
    if (Math.abs(count) > MOST_STEPS) {
      throw new InputException(
          "The window and its jobs span over %d steps of %s. Raise %s, or shorten the window (%s)."
              .formatted(MOST_STEPS, Words.of(step), Setting.STEP, Setting.DAYS));
    }
    return (int) count;
  }

  public Duration step() {
    return step;
  }

  /** The steps of the window. */
  public int steps() {
    return steps;
  }

  /** When step {@code t} begins. */
  public Instant time(int t) {
    return centre.start().plus(step.multipliedBy(t));
  }

  public double capacity() {
    return centre.capacity();
  }

  public int count() {
    return start.length;
  }

  public int start(int job) {
    return start[job];
  }

  public int length(int job) {
    return length[job];
  }

  /** The first step after the job's recorded run. */
  public int end(int job) {
    return start[job] + length[job];
  }

  public double size(int job) {
    return size[job];
  }

  public boolean isProtected(int job) {
    return isProtected[job];
  }
}
