package dcflex.trace;

import dcflex.Notation;
import dcflex.Notation.RepeatedHour;
import dcflex.internal.parse.Cell;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;

/** When a job ran, in seconds since 1970; NaN for what it never reached. */
record Span(double start, double end) {
  private static final double HOUR = 3600;

  /** Schedulers round their times and their run times apart. */
  private static final double ROUNDING = 2;

  /**
   * Reads a start and an end, across a clock change too.
   *
   * @param duration the job's run time, or NaN; asked for only where it decides something
   * @param exact whether that run time is the scheduler's own, and can expose a wrong zone
   */
  static Span between(
      Cell start,
      Cell end,
      double submit,
      DoubleSupplier duration,
      boolean exact,
      Records records) {
    if (start.isNoTime() || end.isNoTime()) {
      return new Span(start.isNoTime() ? Double.NaN : 0, Double.NaN);
    }
    ZoneId zone = records.request.notation().zone();
    List<Span> readings = new ArrayList<>();
    for (Instant from : start.times(zone)) {
      for (Instant to : end.times(zone)) {
        readings.add(new Span(Trace.seconds(from), Trace.seconds(to)));
      }
    }
    Span span =
        readings.size() == 1
            ? readings.get(0)
            : choose(
                readings,
                start.times(zone).size() > 1 ? start : end,
                submit,
                duration.getAsDouble(),
                records);
    if (exact && Math.abs(Math.abs(span.length() - duration.getAsDouble()) - HOUR) < ROUNDING) {
      records.assume(
          "the elapsed time is an hour off start and end, and was used; if the clocks changed, pass"
              + " --timezone",
          start.line());
      return new Span(span.start, span.start + duration.getAsDouble());
    }
    if (span.end < span.start) {
      throw end.error(
          "is before the start, "
              + start.text()
              + ". Correct or remove the row; if the clocks changed, pass --timezone.");
    }
    return span;
  }

  private static Span choose(
      List<Span> readings, Cell doubtful, double submit, double duration, Records records) {
    List<Span> left = narrowed(readings, span -> span.length() >= 0);
    left = narrowed(left, span -> span.start >= submit);
    left = narrowed(left, span -> Math.abs(span.length() - duration) < ROUNDING);
    if (left.size() == 1) {
      return left.get(0);
    }
    Notation notation = records.request.notation();
    // With its run time known, the job's work is right in either hour.
    if (!Double.isNaN(duration) && notation.choice(RepeatedHour.class).isEmpty()) {
      records.assume(
          "a time occurs twice where the clocks change, and the first was taken; --repeated-hour"
              + " chooses",
          doubtful.line());
      return left.get(0);
    }
    return left.get(
        doubtful.repeatedHour(notation.zone()) == RepeatedHour.FIRST ? 0 : left.size() - 1);
  }

  private static List<Span> narrowed(List<Span> spans, Predicate<Span> test) {
    return spans.stream().anyMatch(test) ? spans.stream().filter(test).toList() : spans;
  }

  private double length() {
    return end - start;
  }
}
