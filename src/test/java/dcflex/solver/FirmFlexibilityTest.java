package dcflex.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dcflex.model.Checker;
import dcflex.model.PowerCurve;
import dcflex.model.Problem;
import dcflex.model.Schedule;
import dcflex.model.Service;
import dcflex.solver.internal.Offers;
import dcflex.solver.internal.Workers;
import dcflex.trace.DataCentre;
import dcflex.trace.Trace;
import dcflex.trace.Traces;
import dcflex.workload.Workload;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FirmFlexibilityTest {
  private static final DataCentre DAYS =
      Traces.open("demo-general")
          .withWindow(Instant.parse("2024-01-02T00:00:00Z"), Duration.ofDays(4));
  private static final int STAIRS = 40;
  private static final Duration STEP = Duration.ofMinutes(15);
  private static final Service SERVICE = Service.of(Duration.ofHours(1), 730);

  @Test
  void bothSolversAgreeAndFirmNeverExceedsTheMean() {
    int below = 0;
    for (int seed = 0; seed < 150; seed++) {
      Problem problem = RandomProblems.of(seed, 30, 12);
      Schedule firm =
          Solver.AUTO.solve(problem, PowerCurve.LINEAR, Offers.FIRM, Workers.ALONE).schedule();
      double amount = Offers.FIRM.delivered(firm);
      assertThat(Checker.fault(firm, amount)).isEmpty();
      assertThat(amount)
          .as("seed %s", seed)
          .isCloseTo(
              Offers.FIRM.delivered(
                  Solver.HIGHS
                      .solve(problem, PowerCurve.LINEAR, Offers.FIRM, Workers.ALONE)
                      .schedule()),
              within(2e-6));
      double mean = Solver.AUTO.maximize(problem).normalized();
      assertThat(amount).isLessThanOrEqualTo(mean + 1e-6);
      below += amount > 1e-4 && amount < mean - 1e-4 ? 1 : 0;
    }
    assertThat(below).isPositive();
  }

  /** A load that falls in every step, so that each time of a call gets another amount. */
  private static Flexibility staircase(Instant start) {
    Trace.Builder jobs = Trace.builder();
    IntStream.rangeClosed(1, STAIRS)
        .forEach(steps -> jobs.add(start, start.plus(STEP.multipliedBy(steps)), 1));
    return Flexibility.of(
            DataCentre.of("Stairs", jobs.build(), 2 * STAIRS)
                .withWindow(start, STEP.multipliedBy(STAIRS)))
        .maxDelay(1)
        .preemption(Duration.ZERO)
        .threads(1);
  }

  @Test
  void aNewDrawMeetsTheAmountFor95PercentThatOften() {
    Instant origin = Instant.parse("2024-01-01T00:00:00Z");
    double[] everyTiming =
        IntStream.range(0, STAIRS)
            .mapToObj(step -> Service.at(STEP, List.of(origin.plus(STEP.multipliedBy(step)))))
            .mapToDouble(call -> FirmFlexibility.of(staircase(origin), call).normalized())
            .toArray();
    // Draws depend on the date, so the same jobs on another day give an independent trial.
    double coverage =
        IntStream.range(0, 50)
            .mapToDouble(
                day ->
                    FirmFlexibility.metIn(
                        0.95,
                        20,
                        staircase(origin.plus(Duration.ofDays(day))),
                        Service.of(STEP, 1)))
            .map(
                promised ->
                    (double)
                            Arrays.stream(everyTiming)
                                .filter(firm -> firm >= promised - 1e-6)
                                .count()
                        / STAIRS)
            .average()
            .orElseThrow();
    assertThat(coverage).isBetween(0.945, 0.99);
    assertThatThrownBy(() -> FirmFlexibility.metIn(0.95, 19, staircase(origin), SERVICE))
        .hasMessageContaining("draws cannot show");
  }

  @Test
  void queueTimeNeverLowersFlexibilityAndProtectionNeverRaisesIt() {
    Workload exact = Workload.of(DAYS).exact();
    double gained = 0;
    double lost = 0;
    for (int seed = 1; seed <= 8; seed++) {
      double plain = maximum(exact, seed);
      double queued = maximum(exact.queueTime(), seed);
      double guarded = maximum(exact.protectFromSize(256), seed);
      assertThat(plain).isBetween(guarded - 1e-6, queued + 1e-6);
      gained += queued - plain;
      lost += plain - guarded;
    }
    assertThat(Math.min(gained, lost)).isGreaterThan(0.01);
  }

  private static double maximum(Workload workload, int seed) {
    return Flexibility.of(workload).seed(seed).maximize(SERVICE).normalized();
  }
}
