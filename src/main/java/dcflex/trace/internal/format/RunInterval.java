package dcflex.trace.internal.format;

import dcflex.Notation;
import dcflex.Notation.RepeatedHour;
import dcflex.internal.Setting;
import dcflex.internal.parse.Cell;
import dcflex.trace.internal.JobColumns;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** When a job ran, in seconds since 1970; NaN for a time that it never reached. */
public record RunInterval(double start, double end) {
  private static final double HOUR = 3600;
  private static final double DECADE = 10 * 365 * 24 * HOUR;

  /**
   * In seconds. Schedulers round start, end and run time separately, so they may differ by this
   * much.
   */
  private static final double ROUNDING = 2;

  /**
   * In seconds. A job's prologue and epilogue may lie between start and end, but not be elapsed.
   */
  public static final double SLACK = 120;

  /**
   * Reads a start and an end. Where a clock change repeats an hour, the submit time and the run
   * time decide which hour is meant.
   *
   * @param duration the job's run time, or NaN
   * @param exact whether that run time is the scheduler's own, and can expose a wrong zone
   */
  public static RunInterval between(
      Cell start, Cell end, double submit, double duration, boolean exact, Records records) {
    if (start.isNoTime() || end.isNoTime()) {
      return new RunInterval(
          start.isNoTime() ? Double.NaN : firstReading(start, records), Double.NaN);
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
                readings, start.times(zone).size() > 1 ? start : end, submit, duration, records);
    // A data frame turns a time of 0, which was never reached, into a date.
    if (isEpoch(start, run.start) && run.end > DECADE) {
      return new RunInterval(Double.NaN, Double.NaN);
    }
    if (isEpoch(end, run.end) && run.start > DECADE) {
      return new RunInterval(run.start, Double.NaN);
    }
    if (exact && Math.abs(Math.abs(run.length() - duration) - HOUR) < ROUNDING) {
      records.assume(
          "the elapsed time differs by an hour from end minus start, and the elapsed time was used;"
              + " if the clocks changed, set "
              + Setting.TIMEZONE,
          start.line());
      return new RunInterval(run.start, run.start + duration);
    }
    if (run.end < run.start) {
      throw end.error(
          "is before the start, %s. Correct or remove the row; if the clocks changed, set %s."
              .formatted(start.text(), Setting.TIMEZONE));
    }
    return run;
  }

  /** Reads a time that stands alone, or NaN. In a repeated hour it takes the first, with a note. */
  public static double firstReading(Cell time, Records records) {
    if (time.isAbsent()) {
      return Double.NaN;
    }
    List<Instant> times = time.times(records.options().notation().zone());
    if (times.size() > 1) {
      records.assume(
          "a time occurs twice where the clocks change, and the first was taken", time.line());
    }
    return JobColumns.seconds(times.get(0));
  }

  private static boolean isEpoch(Cell cell, double time) {
    return Math.abs(time) <= 14 * HOUR && cell.text().matches(".*(1969|1970)\\b.*");
  }

  /**
   * This interval, with a note if it contradicts the record's elapsed time.
   *
   * @param elapsed the seconds for which the job ran or was suspended, or NaN
   * @param step how coarsely that time is given, in seconds
   */
  public RunInterval checked(double elapsed, double step, Records records, long line) {
    if (Math.abs(length() - elapsed) > SLACK + step) {
      records.assume(
          "start and end contradict the elapsed time, and start and end were used; the job may have"
              + " been suspended, or the clocks changed and "
              + Setting.TIMEZONE
              + " is needed",
          line);
    }
    return this;
  }

  /**
   * As {@link #checked}, for a record whose start may be the time at which the job joined the
   * queue. If the elapsed time is shorter, the job began that long before its end.
   */
  public RunInterval withoutQueueing(double elapsed, double step, Records records, long line) {
    if (!(length() - elapsed > step)) {
      return checked(elapsed, step, records, line);
    }
    records.assume(
        "the start is the time at which the job was queued, as in sacct --json before Slurm"
            + " 22.05.8, so the end minus the elapsed time was used",
        line);
    return new RunInterval(end - elapsed, end);
  }

  /** This interval less the seconds, or NaN, for which the job was suspended. No log says when. */
  public RunInterval withoutPause(double seconds, Records records, long line) {
    if (!(seconds > 1 && seconds <= length())) {
      return this;
    }
    records.assume(
        "the time for which a job was suspended is no load, so it was taken off the job's end",
        line);
    return new RunInterval(start, end - seconds);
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
          "a time occurs twice where the clocks change, and the first was taken; choose with "
              + Setting.REPEATED_HOUR,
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

  public double length() {
    return end - start;
  }
}
