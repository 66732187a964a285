package dcflex.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dcflex.model.Checker;
import dcflex.model.Problem;
import dcflex.model.Schedule;
import dcflex.model.Service;
import dcflex.solver.internal.Offers;
import dcflex.solver.internal.Workers;
import dcflex.trace.DataCentre;
import dcflex.trace.Traces;
import dcflex.workload.Workload;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FirmFlexibilityTest {
  private static final DataCentre DAYS =
      Traces.open("demo-general")
          .withWindow(Instant.parse("2024-01-02T00:00:00Z"), Duration.ofDays(4));
  private static final Service SERVICE = Service.of(Duration.ofHours(1), 730);

  @Test
  void bothSolversAgreeAndFirmNeverExceedsTheMean() {
    int below = 0;
    for (int seed = 0; seed < 150; seed++) {
      Problem problem = RandomProblems.of(seed, 30, 12);
      Schedule firm = Solver.AUTO.solve(problem, Offers.ALIKE, Workers.ALONE).schedule();
      double amount = Offers.ALIKE.delivered(firm);
      assertThat(Checker.fault(firm, amount)).isEmpty();
      assertThat(amount)
          .as("seed %s", seed)
          .isCloseTo(
              Offers.ALIKE.delivered(
                  Solver.HIGHS.solve(problem, Offers.ALIKE, Workers.ALONE).schedule()),
              within(2e-6));
      double mean = Solver.AUTO.maximize(problem).normalized();
      assertThat(amount).isLessThanOrEqualTo(mean + 1e-6);
      below += amount > 1e-4 && amount < mean - 1e-4 ? 1 : 0;
    }
    assertThat(below).isPositive();
  }

  @Test
  void nineteenOfTwentyDrawsMeetTheAmountFor95Percent() {
    Flexibility settings =
        Flexibility.of(Workload.of(DAYS).horizon(Duration.ofDays(2))).maxDelay(0.5);
    Service rare = Service.of(Duration.ofMinutes(15), 200);
    double amount = FirmFlexibility.metIn(0.95, 20, settings, rare);
    assertThat(
            IntStream.rangeClosed(1, 20)
                .mapToDouble(seed -> FirmFlexibility.of(settings.seed(seed), rare).normalized())
                .sorted()
                .toArray()[1])
        .isEqualTo(amount);
    assertThatThrownBy(() -> FirmFlexibility.metIn(0.95, 19, settings, rare))
        .hasMessageContaining("--draws");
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
