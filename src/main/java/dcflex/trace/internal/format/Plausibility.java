package dcflex.trace.internal.format;

import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.trace.Field;
import dcflex.trace.internal.JobColumns;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Questions jobs that no real centre could have. They are kept, since only the user can tell. */
final class Plausibility {
  private static final double DAY = 86_400;
  private static final double YEAR = 366 * DAY;

  /** The largest machines have some ten million cores. */
  private static final double LARGEST = 5e7;

  /** Fewer jobs than this say little about a centre. */
  private static final int FEWEST_JOBS = 20;

  private final double now = JobColumns.seconds(Instant.now());

  /** What is doubtful about one run. */
  Optional<String> of(Records.Run run) {
    if (run.end() - run.start() > YEAR) {
      return Optional.of("is a run time of over a year right? Times or durations" + unitAdvice());
    }
    if (run.end() > now + YEAR) {
      return Optional.of("is an end over a year from now right? Times" + unitAdvice());
    }
    if (run.size() > LARGEST) {
      return Optional.of(
          "is a size above that of any machine right? Check "
              + Setting.COLUMN.to(Field.SIZE, "NAME"));
    }
    // A clock change can put a start an hour before its submission.
    return run.submit() - run.start() > 2 * 3600
        ? Optional.of("is a start hours before the submission right? Check both columns' zones")
        : Optional.empty();
  }

  /** What is doubtful about the jobs as a whole. */
  static Optional<String> of(JobColumns jobs) {
    double longest = 0;
    double firstStart = Double.POSITIVE_INFINITY;
    double lastStart = Double.NEGATIVE_INFINITY;
    int overAMonth = 0;
    for (int job = 0; job < jobs.count(); job++) {
      double length = jobs.end(job) - jobs.start(job);
      longest = Math.max(longest, length);
      overAMonth += length > 31 * DAY ? 1 : 0;
      firstStart = Math.min(firstStart, jobs.start(job));
      lastStart = Math.max(lastStart, jobs.start(job));
    }
    if (jobs.count() < FEWEST_JOBS) {
      return Optional.empty();
    }
    if (overAMonth > 0.05 * jobs.count() && longest <= YEAR) {
      return Optional.of(
          "%s of %s jobs run for over a month. Is that right? Times or durations%s."
              .formatted(overAMonth, jobs.count(), unitAdvice()));
    }
    if (longest < 600 && lastStart - firstStart > DAY) {
      return Optional.of(
          "No job runs for over %s. Is that right? Durations may count minutes, hours or days; if so, set %s."
              .formatted(
                  Words.of(Duration.ofMillis(Math.round(1000 * longest))), Setting.DURATION_UNIT));
    }
    return Optional.empty();
  }

  private static String unitAdvice() {
    return " may count milliseconds, microseconds or nanoseconds; if so, set %s or %s"
        .formatted(Setting.TIME_UNIT, Setting.DURATION_UNIT);
  }
}
