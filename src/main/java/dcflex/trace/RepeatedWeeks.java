package dcflex.trace;

import dcflex.InputException;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.trace.internal.JobColumns;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The whole weeks of a centre's window, repeated through another period, so that the load repeats
 * exactly. A job that runs at the end of the weeks goes on as one of the same size that runs at
 * their start, where there is one. Cut there instead, every job would be too young to be delayed
 * just after each seam.
 */
public final class RepeatedWeeks {
  private static final Duration WEEK = Duration.ofDays(7);

  private final Trace trace;
  private final double first;
  private final double last;

  /** The period to fill, in seconds since 1970. */
  private final double from;

  private final double to;
  private final JobColumns jobs = new JobColumns();

  /** What two jobs must share for one to go on as the other. */
  private record Shape(double size, boolean isProtected) {}

  private RepeatedWeeks(DataCentre centre, Instant from, Instant to) {
    trace = centre.trace();
    first = JobColumns.seconds(centre.start());
    last = first + (double) (weeks(centre) * WEEK.toSeconds());
    this.from = JobColumns.seconds(from);
    this.to = JobColumns.seconds(to);
  }

  /** The whole weeks in a centre's window. */
  public static long weeks(DataCentre centre) {
    return centre.length().dividedBy(WEEK);
  }

  /**
   * The centre with this period as its window. Each job keeps its weekday and hour.
   *
   * @param shift how much later the same hour comes in the period's time zone than in the jobs'
   */
  public static DataCentre of(DataCentre centre, Instant from, Instant to, Duration shift) {
    if (weeks(centre) == 0) {
      throw new InputException(
          "The window of %s is too short to repeat week by week. Lengthen it (%s)."
              .formatted(Words.of(centre.length()), Setting.DAYS));
    }
    return new DataCentre(
        centre.label(),
        centre.kind(),
        centre.capacity(),
        from,
        Duration.between(from, to),
        new DataCentre.Jobs(
            centre.fingerprint()
                + "+weeks"
                + List.of(centre.start(), weeks(centre), from, to, shift),
            () -> new RepeatedWeeks(centre, from, to).fill((double) shift.toSeconds())));
  }

  private Trace fill(double shift) {
    int[] inside =
        IntStream.range(0, trace.size())
            .filter(job -> trace.start(job) < last && trace.end(job) > first)
            .toArray();
    double length = last - first;
    double offset = shift + length * Math.floor((from - shift - first) / length);
    Map<Shape, Deque<Double>> running = new LinkedHashMap<>();
    for (boolean opening = true; first + offset < to; offset += length, opening = false) {
      Map<Shape, Deque<Double>> next = new LinkedHashMap<>();
      for (int job : inside) {
        Shape shape = new Shape(trace.resources(job), trace.isProtected(job));
        double start = trace.start(job) + offset;
        if (trace.start(job) < first && !opening) {
          Deque<Double> starts = running.getOrDefault(shape, new ArrayDeque<>());
          start = starts.isEmpty() ? first + offset : starts.remove();
        }
        if (trace.end(job) > last && last + offset < to) {
          next.computeIfAbsent(shape, key -> new ArrayDeque<>()).add(start);
        } else {
          add(start, trace.end(job) + offset, shape);
        }
      }
      double seam = first + offset;
      running.forEach((shape, starts) -> starts.forEach(start -> add(start, seam, shape)));
      running = next;
    }
    return new Trace(jobs);
  }

  private void add(double start, double end, Shape shape) {
    if (start < to && end > Math.max(from, start)) {
      jobs.add(0, "", Double.NaN, start, end, shape.size);
      if (shape.isProtected) {
        jobs.protectLast();
      }
    }
  }
}
