package dcflex.operation.internal.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.model.PowerCurve;
import dcflex.operation.Toy;
import dcflex.operation.internal.ControllerSettings;
import dcflex.operation.internal.WindowJobs;
import dcflex.operation.internal.score.Loads;
import dcflex.operation.internal.score.Scorer;
import dcflex.workload.Job;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ControlLoopTest {
  /** Each day a job of 4 runs for 80 steps, and a limit of 1 holds for eight of them. */
  @Test
  void nineYearsUnderALimitOverTimeAgreeWithTheScorer() {
    int days = 9 * 365;
    List<Job> daily =
        IntStream.range(0, days).mapToObj(day -> Job.of(day * Toy.DAY, 80, 4)).toList();
    WindowJobs jobs =
        new WindowJobs(Toy.centre(10, days * Toy.DAY, daily), Toy.STEP, Double.POSITIVE_INFINITY);
    ControlLoop loop = new Controller(jobs).start(ControllerSettings.DEFAULTS);
    double[] metered = new double[jobs.steps()];
    double excess = 0;
    for (int t = 0; t < metered.length; t++) {
      double limit = t % Toy.DAY / 8 == 7 ? 1 : 10;
      metered[t] = loop.step(() -> limit);
      excess += Math.max(0, metered[t] - limit);
    }
    assertThat(loop.finished()).isTrue();
    assertThat(excess).isCloseTo(0, within(1e-6));
    assertThat(loop.runs()).hasSize(days).allMatch(run -> run.end() == jobs.end(run.job()) + 6);
    Loads scored = new Scorer(jobs).loads(loop.runs(), PowerCurve.LINEAR);
    assertThat(
            IntStream.range(0, metered.length)
                .filter(t -> Math.abs(scored.actual(t) - metered[t]) > 1e-6))
        .isEmpty();
  }
}
