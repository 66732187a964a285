package dcflex.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dcflex.model.PowerCurve;
import dcflex.model.Problem;
import dcflex.model.Rules;
import dcflex.model.Service;
import dcflex.solver.internal.Offers;
import dcflex.solver.internal.literal.LiteralModel;
import dcflex.solver.internal.ortools.Backend;
import dcflex.trace.Traces;
import dcflex.workload.Job;
import dcflex.workload.Workload;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

class MaximumFlexibilityTest {
  private static final Workload DEMO =
      Workload.of(Traces.open("demo-ai")).horizon(Duration.ofDays(4));

  @Property(seed = "1", tries = 600)
  void theTwoSolversAgree(@ForAll long seed) {
    Problem problem = RandomProblems.of(seed, 80, 30);
    HorizonFlexibility fast = Solver.AUTO.maximize(problem);
    Statistics.collect(fast.fellBack());
    Statistics.coverage(runs -> runs.check(false).percentage(p -> p > 99));
    assertThat(fast.normalized())
        .isCloseTo(Solver.HIGHS.maximize(problem).normalized(), within(1e-6));
  }

  @Property(seed = "2", tries = 30)
  void everyFallbackAgreesToo(@ForAll long seed) {
    Problem problem = RandomProblems.of(seed, 30, 10);
    for (Backend backend : Backend.values()) {
      assertThat(
              LiteralModel.maximize(problem, PowerCurve.LINEAR, Offers.PER_CALL, backend)
                  .orElseThrow()
                  .bound())
          .isCloseTo(Solver.AUTO.maximize(problem).normalized(), within(1e-6));
    }
  }

  @Property(seed = "3", tries = 100)
  void flexibilityStartsAtZeroAndNeverFallsAsDelayGrows(@ForAll long seed) {
    Problem problem = RandomProblems.of(seed, 60, 20);
    List<Job> plain =
        problem.horizon().jobs().stream()
            .map(j -> Job.of(j.start(), j.length(), j.size()))
            .toList();
    double before = 0;
    for (double delay : new double[] {0, 0.1, 0.2, 0.5, 1}) {
      Rules rules = new Rules(delay, problem.rules().preemption(), 0);
      double now =
          Solver.AUTO
              .maximize(
                  new Problem(
                      RandomProblems.horizon(
                          problem.horizon().steps(), problem.horizon().capacity(), plain),
                      problem.activations(),
                      rules))
              .normalized();
      assertThat(now).isBetween(before - 1e-6, delay == 0 ? 0.0 : 2.0);
      before = now;
    }
  }

  @Test
  void anyNumberOfThreadsGivesTheSameBits() {
    Service service = Service.PRIMARY_RESPONSE;
    Flexibility demo = Flexibility.of(DEMO);
    double[] alone = demo.threads(1).maximize(service).horizon(1).schedule().load();
    assertThat(demo.threads(3).maximize(service).horizon(1).schedule().load()).isEqualTo(alone);
    assertThat(demo.threads(3).maximize(service, 1).schedule().load()).isEqualTo(alone);
  }

  @Test
  void aLargeLiteralModelIsSolvedInItsOwnProcess() {
    Flexibility demo = Flexibility.of(DEMO);
    HorizonFlexibility literal =
        demo.solver(Solver.HIGHS).maximize(Service.CONGESTION_MANAGEMENT, 0);
    assertThat(literal.horizon().jobs().stream().mapToInt(Job::length).sum()).isGreaterThan(5000);
    assertThat(literal.solver()).isEqualTo("highs");
    assertThat(literal.normalized())
        .isCloseTo(demo.maximize(Service.CONGESTION_MANAGEMENT, 0).normalized(), within(1e-6));
  }

  @Test
  void queueTimeHelpsAndProtectionHurts() {
    Workload exact = DEMO.exact();
    assertThat(primary(exact.queueTime())).isGreaterThan(primary(exact));
    assertThat(primary(exact.protectFromSize(8))).isPositive().isLessThan(primary(exact));
  }

  private static double primary(Workload workload) {
    return Flexibility.of(workload).maximize(Service.PRIMARY_RESPONSE, 0).normalized();
  }

  @Test
  void anInterruptEndsASolve() {
    Problem problem = Flexibility.of(DEMO).problem(Service.PRIMARY_RESPONSE, 0);
    for (Solver solver : Solver.values()) {
      Thread.currentThread().interrupt();
      try {
        assertThatThrownBy(() -> solver.maximize(problem))
            .isInstanceOf(CancellationException.class);
      } finally {
        Thread.interrupted();
      }
    }
  }
}
