package dcflex.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.model.Activation;
import dcflex.model.Checker;
import dcflex.model.Problem;
import dcflex.model.Rules;
import dcflex.model.Schedule;
import dcflex.model.Tariff;
import dcflex.workload.Job;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MaximumProfitTest {
  private static final int STEPS = 10;

  @Test
  void smallSalesMatchExhaustiveSearch() {
    int declined = 0;
    int earning = 0;
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      List<Job> jobs =
          IntStream.range(0, 3)
              .mapToObj(
                  j -> Job.of(random.nextInt(4), 2 + random.nextInt(3), 1 + random.nextInt(4)))
              .toList();
      Problem problem =
          new Problem(
              RandomProblems.horizon(STEPS, 7, jobs),
              List.of(
                  new Activation(1 + random.nextInt(2), 1),
                  new Activation(3, 2),
                  new Activation(5 + random.nextInt(2), 1)),
              new Rules(0.5, Duration.ZERO, seed % 4 == 0 ? 0.5 : 0));
      List<Double> prices = random.doubles(3).map(draw -> 3 * draw * draw).boxed().toList();
      MaximumProfit found =
          MaximumProfit.search(problem, prices, Tariff.NOMINAL, Duration.ofSeconds(30), 0);
      double best = ExhaustiveSearch.profit(problem, Tariff.NOMINAL, prices);
      assertThat(found.profit()).as("seed %s", seed).isCloseTo(best, within(1e-4));
      assertThat(found.bound()).as("seed %s", seed).isCloseTo(best, within(1e-3));
      assertThat(Checker.fault(found.schedule(), 0)).isEmpty();
      earning += best > 0.01 ? 1 : 0;
      declined +=
          Checker.fault(Schedule.of(problem, found.schedule().runs()), 0).isPresent() ? 1 : 0;
    }
    assertThat(earning).isGreaterThan(20);
    assertThat(declined).as("schedules that catch up during a declined event").isGreaterThan(3);
  }
}
