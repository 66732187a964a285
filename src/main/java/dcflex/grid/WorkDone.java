package dcflex.grid;

import dcflex.trace.Trace;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The exact mean load of a trace between any two times, with no rounding to steps. */
final class WorkDone {
  /** Every start and end, in order. */
  private final double[] times;

  /** The load from each of these times to the next. */
  private final double[] load;

  /** The resource seconds before each of them. */
  private final double[] work;

  WorkDone(Trace trace) {
    times =
        IntStream.range(0, trace.size())
            .boxed()
            .flatMapToDouble(job -> DoubleStream.of(trace.start(job), trace.end(job)))
            .sorted()
            .toArray();
    load = new double[times.length];
    work = new double[times.length];
    // Among equal times the search always finds the same one, which is as good as any.
    for (int job = 0; job < trace.size(); job++) {
      load[Arrays.binarySearch(times, trace.start(job))] += trace.resources(job);
      load[Arrays.binarySearch(times, trace.end(job))] -= trace.resources(job);
    }
    for (int i = 1; i < times.length; i++) {
      load[i] += load[i - 1];
      work[i] = work[i - 1] + load[i - 1] * (times[i] - times[i - 1]);
    }
  }

  /** Whether a stretch lies between the first start and the last end; in seconds since 1970. */
  boolean covers(double from, double to) {
    return from >= times[0] && to <= times[times.length - 1];
  }

  /** The mean load in a stretch that it covers. */
  double mean(double from, double to) {
    return (before(to) - before(from)) / (to - from);
  }

  private double before(double time) {
    int found = Arrays.binarySearch(times, time);
    int last = found >= 0 ? found : -found - 2;
    return work[last] + load[last] * (time - times[last]);
  }
}
