package dcflex.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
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
      double best = exhaustive(problem, prices);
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

  /**
   * Every set of accepted events with every delay of every job; what is left is a linear programme.
   */
  private static double exhaustive(Problem problem, List<Double> prices) {
    double best = 0;
    for (int accepted = 1; accepted < 8; accepted++) {
      for (int code = 0; code < 27; code++) {
        best =
            Math.max(
                best,
                profit(problem, prices, accepted, new int[] {code % 3, code / 3 % 3, code / 9}));
      }
    }
    return best;
  }

  private static double profit(Problem problem, List<Double> prices, int accepted, int[] delays) {
    Loader.loadNativeLibraries();
    MPSolver lp = MPSolver.createSolver("GLOP");
    double[] limit = problem.loadLimit();
    MPConstraint[] load =
        IntStream.range(0, STEPS)
            .mapToObj(t -> lp.makeConstraint(0, limit[t]))
            .toArray(MPConstraint[]::new);
    for (int i = 0; i < 3; i++) {
      Activation call = problem.activations().get(i);
      for (MPVariable s :
          (accepted >> i & 1) == 1 ? List.of(lp.makeNumVar(0, 99, "")) : List.<MPVariable>of()) {
        lp.objective().setCoefficient(s, prices.get(i) * call.length() / 4);
        for (int t = call.start(); t < call.end(); t++) {
          load[t].setUb(problem.horizon().baseline()[t]);
          load[t].setCoefficient(s, 1);
        }
      }
    }
    double delayCost = 0;
    double speedUp = problem.rules().dynamicQuota();
    for (int j = 0; j < 3; j++) {
      Job job = problem.horizon().jobs().get(j);
      delayCost += 0.5 * job.size() * delays[j] / 4;
      MPConstraint work = lp.makeConstraint(job.length(), job.length());
      for (int t = job.start(); t < Math.min(problem.deadline(job), job.end() + delays[j]); t++) {
        MPVariable x = lp.makeNumVar(0, 1, "");
        MPVariable q = lp.makeNumVar(0, speedUp > 0 ? 1 : 0, "");
        MPConstraint borrows = lp.makeConstraint(0, 1);
        borrows.setCoefficient(x, 1);
        borrows.setCoefficient(q, -1);
        work.setCoefficient(x, 1);
        work.setCoefficient(q, speedUp);
        load[t].setCoefficient(x, job.size());
        load[t].setCoefficient(q, job.size());
        lp.objective().setCoefficient(q, -0.05 * job.size() * (1 - speedUp) / 4);
      }
    }
    lp.objective().setMaximization();
    double profit =
        lp.solve() == MPSolver.ResultStatus.OPTIMAL ? lp.objective().value() - delayCost : 0;
    lp.delete();
    return profit;
  }
}
