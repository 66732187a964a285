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

  /** A load of this share of a typical day's shows that no work is missing. */
  private static final double FULL_LOAD = 0.9;

  /** The share of the load that may be missing where the log counts as complete. */
  private static final double MOST_MISSING = 0.05;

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
   *
   * @param complete whether to drop first the days that the log does not wholly cover
   */
  static Window trimmed(Trace trace, boolean complete) {
    Window left = filled(trace, complete);
    int days = IntStream.of(80, 60, 40).filter(n -> n <= left.days).findFirst().orElse(left.days);
    return new Window(left.firstDay + left.days - days, days);
  }

  /** All that is left when the ends are trimmed. */
  static Window filled(Trace trace, boolean complete) {
    Window all = touched(trace);
    double[] work = all.dailyWork(trace);
    double typical = typical(work);
    double least = FILLED * typical;
    int[] filled = IntStream.range(0, all.days).filter(day -> work[day] >= least).toArray();
    int last = filled[filled.length - 1] + 1;
    int end = complete ? all.completeEnd(trace, filled[0], last, typical) : last;
    boolean beginsEmpty =
        complete && end - filled[0] > 1 && trace.firstStart() > all.midnight(filled[0]) + DAY / 24;
    int left = end - filled[0] - (beginsEmpty ? 1 : 0);
    return new Window(all.firstDay + end - left, left);
  }

  /**
   * Moves an end back to the latest midnight at which the log is complete, but keeps one day. No
   * midnight after the last job's end is. An earlier one is given up only if its load is low and
   * the export can explain that, and only within the later half of the days.
   */
  private int completeEnd(Trace trace, int first, int last, double typicalLoad) {
    double lastEnd = trace.lastEnd();
    double lastStart =
        IntStream.range(0, trace.size()).mapToDouble(trace::start).max().orElseThrow();
    int end = last;
    for (; end > first + 1; end--) {
      double time = midnight(end);
      boolean thinned =
          2 * (end - 1) >= first + last
              && load(trace, time) < FULL_LOAD * typicalLoad
              && (time > lastStart
                  || (!trace.listsRunningJobs()
                      && shareBeyond(trace, lastEnd - time) > MOST_MISSING));
      if (time <= lastEnd && !thinned) {
        break;
      }
    }
    return end;
  }

  private static double load(Trace trace, double time) {
    return IntStream.range(0, trace.size())
        .filter(job -> trace.start(job) < time && trace.end(job) >= time)
        .mapToDouble(trace::resources)
        .sum();
  }

  /**
   * The share of all work that is done more than this many seconds before its job ends. A log of
   * finished jobs lacks that share of the load, at that distance from its end.
   */
  private static double shareBeyond(Trace trace, double seconds) {
    return IntStream.range(0, trace.size())
            .mapToDouble(
                job ->
                    trace.resources(job) * Math.max(0, trace.end(job) - trace.start(job) - seconds))
            .sum()
        / 3600
        / trace.resourceHours();
  }

  private double midnight(int day) {
    return (double) (firstDay + day) * DAY;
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
