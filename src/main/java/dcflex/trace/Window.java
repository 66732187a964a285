package dcflex.trace;

import dcflex.InputException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A stretch of whole UTC days. */
record Window(long firstDay, int days) {
  private static final double DAY = 86_400;

  /**
   * The paper names no threshold: here a day is under-filled below this share of a typical day's
   * work.
   */
  private static final double FILLED = 0.5;

  private static final int MOST_DAYS = 100 * 366;

  /** The days that the jobs touch. */
  static Window touched(Trace trace) {
    long first = (long) Math.floor(trace.firstStart() / DAY);
    double days = Math.ceil(trace.lastEnd() / DAY) - (double) first;
    if (days > MOST_DAYS) {
      throw new InputException(
          "The jobs span over a hundred years. Look for a wrong time or duration with `dcflex"
              + " inspect`.");
    }
    return new Window(first, (int) days);
  }

  /**
   * The paper's rule: trim the under-filled ends, then take the latest 80 days, else 60 or 40, else
   * what is left.
   */
  static Window trimmed(Trace trace) {
    Window all = touched(trace);
    double[] work = all.dailyWork(trace);
    double least = FILLED * typical(work);
    int[] filled = IntStream.range(0, all.days).filter(day -> work[day] >= least).toArray();
    int end = filled[filled.length - 1] + 1;
    int days =
        IntStream.of(80, 60, 40)
            .filter(length -> length <= end - filled[0])
            .findFirst()
            .orElse(end - filled[0]);
    return new Window(all.firstDay + end - days, days);
  }

  /**
   * The median weighted by work, so that the long, thin start of an export cannot pass for typical.
   */
  private static double typical(double[] work) {
    double[] sorted = Arrays.stream(work).sorted().toArray();
    double left = Arrays.stream(sorted).sum() / 2;
    int day = 0;
    for (; day < sorted.length - 1 && left > sorted[day]; day++) {
      left -= sorted[day];
    }
    return sorted[day];
  }

  private double[] dailyWork(Trace trace) {
    double[] work = new double[days];
    for (int job = 0; job < trace.size(); job++) {
      double from = trace.start(job) / DAY - (double) firstDay;
      double to = trace.end(job) / DAY - (double) firstDay;
      for (int day = (int) from; day < Math.min(days, to); day++) {
        work[day] += trace.resources(job) * (Math.min(to, day + 1) - Math.max(from, day));
      }
    }
    return work;
  }

  Instant start() {
    return Instant.EPOCH.plus(Duration.ofDays(firstDay));
  }

  Duration length() {
    return Duration.ofDays(days);
  }
}
