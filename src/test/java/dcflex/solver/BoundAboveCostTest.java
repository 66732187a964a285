package dcflex.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dcflex.internal.Provenance;
import dcflex.model.Activation;
import dcflex.model.PowerCurve;
import dcflex.model.Problem;
import dcflex.model.Rules;
import dcflex.model.Run;
import dcflex.model.Schedule;
import dcflex.model.Tariff;
import dcflex.solver.internal.Incumbent;
import dcflex.solver.internal.SearchProblem;
import dcflex.workload.Job;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A bound that contradicts a checked schedule is a bug, and must not read as a gap of 0. */
class BoundAboveCostTest {
  private static final Problem PROBLEM =
      new Problem(
          RandomProblems.horizon(4, 1, List.of(Job.of(0, 2, 1))),
          List.of(new Activation(0, 1)),
          new Rules(0.5, Duration.ZERO, 0));

  /** Delays the one job by one step, at a cost of 1. */
  private static final Schedule DELAYED =
      Schedule.of(PROBLEM, List.of(Run.of(0, new double[] {0, 1, 1}, new double[0])));

  @Test
  void aBoundAboveTheCostIsAnErrorUnlessItIsRounding() {
    Incumbent best =
        new Incumbent(new SearchProblem(PROBLEM, PowerCurve.LINEAR, 1, Tariff.NOMINAL, 0), DELAYED);
    best.raise(1 + 1e-6);
    assertThat(new HorizonCost(best, List.of(), () -> Provenance.NONE).cost().gap()).isZero();
    best.raise(1.01);
    assertThatThrownBy(() -> new HorizonCost(best, List.of(), () -> Provenance.NONE))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("exceeds the cost");
  }

  @Test
  void aBoundBelowTheProfitIsAnError() {
    Incumbent best =
        new Incumbent(
            new SearchProblem(PROBLEM, PowerCurve.LINEAR, 0, List.of(2.0), Tariff.NOMINAL, 0),
            DELAYED);
    assertThat(new MaximumProfit(best).profit()).isEqualTo(0.375);
    best.raise(best.cost() / 2);
    assertThatThrownBy(() -> new MaximumProfit(best))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("exceeds the cost");
  }
}
