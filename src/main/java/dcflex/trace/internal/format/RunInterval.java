package dcflex.trace.internal.format;

import dcflex.Notation;
import dcflex.Notation.RepeatedHour;
import dcflex.internal.parse.Cell;
import dcflex.trace.internal.JobColumns;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;

/** When a job ran, in seconds since 1970; NaN for a time that it never reached. */
record RunInterval(double start, double end) {
  private static final double HOUR = 3600;

  /**
   * In seconds. Schedulers round start, end and run time separately, so they may differ by this
   * much.
   */
  private static final double ROUNDING = 2;

  /**
   * Reads a start and an end. Where a clock change repeats an hour, the submit time and the run
   * time decide which hour is meant.
   *
   * @param duration the job's run time, or NaN; it is read only where it is needed
   * @param exact whether that run time is the scheduler's own, and can expose a wrong zone
   */
  static RunInterval between(
      Cell start,
      Cell end,
      double submit,
      DoubleSupplier duration,
      boolean exact,
      Records records) {
    if (start.isNoTime() || end.isNoTime()) {
      return new RunInterval(start.isNoTime() ? Double.NaN : 0, Double.NaN);
    }
    ZoneId zone = records.options().notation().zone();
    List<RunInterval> readings = new ArrayList<>();
    for (Instant from : start.times(zone)) {
      for (Instant to : end.times(zone)) {
        readings.add(new RunInterval(JobColumns.seconds(from), JobColumns.seconds(to)));
      }
    }
    RunInterval run =
        readings.size() == 1
            ? readings.get(0)
            : choose(
                readings,
                start.times(zone).size() > 1 ? start : end,
                submit,
                duration.getAsDouble(),
                records);
    if (exact && Math.abs(Math.abs(run.length() - duration.getAsDouble()) - HOUR) < ROUNDING) {
      records.assume(
          "the elapsed time is an hour off start and end, and was used; if the clocks changed, pass"
              + " --timezone",
          start.line());
      return new RunInterval(run.start, run.start + duration.getAsDouble());
    }
    if (run.end < run.start) {
      throw end.error(
          "is before the start, "
              + start.text()
              + ". Correct or remove the row; if the clocks changed, pass --timezone.");
    }
    return run;
  }

  /** Picks one of the readings of a start and an end that fall in a repeated hour. */
  private static RunInterval choose(
      List<RunInterval> readings, Cell doubtful, double submit, double duration, Records records) {
    List<RunInterval> left = narrowed(readings, run -> run.length() >= 0);
    left = narrowed(left, run -> run.start >= submit);
    left = narrowed(left, run -> Math.abs(run.length() - duration) < ROUNDING);
    if (left.size() == 1) {
      return left.get(0);
    }
    Notation notation = records.options().notation();
    // Either hour gives the job the right run time, so a warning is enough.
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

  /** The readings that pass a test, or all of them if none does. */
  private static List<RunInterval> narrowed(List<RunInterval> runs, Predicate<RunInterval> test) {
    return runs.stream().anyMatch(test) ? runs.stream().filter(test).toList() : runs;
  }

  private double length() {
    return end - start;
  }
}
