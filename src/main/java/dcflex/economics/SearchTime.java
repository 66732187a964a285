package dcflex.economics;

import dcflex.model.Problem;
import java.time.Duration;

/**
 * The least time that a search gets. One that ends before its first relaxation has only the
 * schedule of the constructive rule and no useful bound, so a shared time limit may not cut it that
 * short.
 */
final class SearchTime {
  /** The job-steps that a second is enough for. */
  private static final double STEPS_A_SECOND = 150_000;

  private SearchTime() {}

  /** These seconds, or as many as the problem's size needs. */
  static Duration atLeast(double seconds, Problem problem) {
    int steps =
        problem.horizon().jobs().stream()
            .mapToInt(job -> problem.deadline(job) - job.release())
            .sum();
    return Duration.ofMillis(Math.round(1000 * Math.max(seconds, steps / STEPS_A_SECOND)) + 1);
  }
}
