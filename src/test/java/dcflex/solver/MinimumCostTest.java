package dcflex.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dcflex.economics.Facility;
import dcflex.economics.Scaling;
import dcflex.model.Checker;
import dcflex.model.Problem;
import dcflex.model.Rules;
import dcflex.model.Service;
import dcflex.model.Tariff;
import dcflex.trace.Traces;
import dcflex.workload.Job;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MinimumCostTest {
  private static final Flexibility DEMO = Flexibility.of(Traces.open("demo-ai")).threads(1);

  private static final Flexibility DAYS = DEMO.on(DEMO.workload().horizon(Duration.ofDays(3)));

  private static HorizonCost solve(Problem problem, double share, Solver solver, Tariff tariff) {
    HorizonFlexibility maximum = Solver.AUTO.maximize(problem);
    Assume.that(maximum.normalized() > 1e-3);
    return MinimumCost.of(DEMO.solver(solver))
        .tariff(tariff)
        .gap(1e-5)
        .minimize(maximum, Target.share(share))
        .orElseThrow();
  }

  /** The paper's plain case: no queue time, no protection and no dynamic quota. */
  private static Problem plain(Problem problem) {
    List<Job> jobs =
        problem.horizon().jobs().stream()
            .map(j -> Job.of(j.start(), j.length(), j.size()))
            .toList();
    return new Problem(
        RandomProblems.horizon(problem.horizon().steps(), problem.horizon().capacity(), jobs),
        problem.activations(),
        new Rules(0.5, problem.rules().preemption(), 0));
  }

  @Property(seed = "5", tries = 150, maxDiscardRatio = 20)
  void tinyCasesMatchExhaustiveSearchOverEndTimes(
      @ForAll long seed, @ForAll boolean whole, @ForAll boolean dearEnergy) {
    Problem problem = RandomProblems.of(seed, 12, 4);
    Tariff tariff = dearEnergy ? new Tariff(0.2, 0.6, 0.4, 0.25) : Tariff.NOMINAL;
    HorizonCost found = solve(problem, whole ? 1 : 0.61, Solver.AUTO, tariff);
    double target = found.targetKw() / tariff.powerKw() / problem.horizon().capacity();
    double kwh = found.targetKw() * problem.activatedSteps() * problem.horizon().stepHours();
    double least = ExhaustiveSearch.cost(problem, tariff, target) / kwh;
    assertThat(found.cost().total()).isCloseTo(least, within(1e-4));
    assertThat(found.cost().lowerBound()).isCloseTo(least, within(1e-4));
  }

  @Property(seed = "6", tries = 100, maxDiscardRatio = 20)
  void oursAndThePapersFormulationAgree(@ForAll long seed, @ForAll boolean whole) {
    Problem problem = RandomProblems.of(seed, 16, 7);
    Cost ours = solve(problem, whole ? 1 : 0.5, Solver.AUTO, Tariff.NOMINAL).cost();
    Cost papers = solve(problem, whole ? 1 : 0.5, Solver.HIGHS, Tariff.NOMINAL).cost();
    assertThat(ours.total()).isCloseTo(papers.total(), within(1e-4));
    assertThat(ours.lowerBound()).isCloseTo(papers.total(), within(1e-4));
  }

  @Property(seed = "7", tries = 60, maxDiscardRatio = 20)
  void withoutDynamicQuotaTheNominalCostIsAtLeastAHalf(@ForAll long seed) {
    assertThat(
            solve(plain(RandomProblems.of(seed, 16, 7)), 0.5, Solver.AUTO, Tariff.NOMINAL)
                .cost()
                .total())
        .isGreaterThanOrEqualTo(0.5 - 1e-4);
  }

  @Property(seed = "8", tries = 80, maxDiscardRatio = 20)
  void solvingAgainEqualsScaling(@ForAll long seed) {
    Problem small = RandomProblems.of(seed, 16, 6);
    List<Job> tripled =
        small.horizon().jobs().stream()
            .map(j -> new Job(j.release(), j.start(), j.length(), 3 * j.size(), j.pinned()))
            .toList();
    Problem large =
        new Problem(
            RandomProblems.horizon(
                small.horizon().steps(), 3 * small.horizon().capacity(), tripled),
            small.activations(),
            small.rules());
    Tariff tariff = new Tariff(0.2, 0.6, 0.4, 0.25);
    Cost scaled =
        Scaling.cost(solve(small, 0.7, Solver.AUTO, Tariff.NOMINAL).cost(), small.rules(), tariff);
    HorizonCost again = solve(large, 0.7, Solver.AUTO, tariff);
    double least = small.rules().dynamicQuota() > 0 ? scaled.lowerBound() : scaled.total();
    assertThat(again.cost().total()).isBetween(least - 1e-4, scaled.total() + 1e-4);

    Facility facility = new Facility(large.horizon().capacity(), 0.4, 5);
    double normalized = Solver.AUTO.maximize(small).normalized();
    assertThat(again.targetKw() / 0.7).isCloseTo(facility.kilowatts(normalized), within(1e-4));
    assertThat(again.targetKw() / 0.7 / (0.4 * large.horizon().capacity() + 5))
        .isCloseTo(facility.shareOfPeak(normalized), within(1e-6));
  }

  @Test
  void evenNoTimeGivesAScheduleFarCheaperThanTheMaximums() {
    for (double quota : new double[] {0, 0.5}) {
      HorizonFlexibility maximum =
          DAYS.dynamicQuota(quota).maximize(Service.CONGESTION_MANAGEMENT, 0);
      HorizonCost first = search(maximum, 0.3, Duration.ofNanos(1));
      assertThat(Checker.fault(first.schedule(), 0.3 * maximum.normalized())).isEmpty();
      double floor = quota > 0 ? 0.05 : 0.5;
      assertThat(first.cost().lowerBound()).isCloseTo(floor, within(1e-9));
      assertThat(first.cost().total()).isBetween(floor - 1e-6, 1.05 * floor);
    }
  }

  private static HorizonCost search(
      HorizonFlexibility maximum, double share, Duration time, HorizonCost... earlier) {
    return MinimumCost.of(DAYS)
        .timeLimit(time)
        .gap(0.1)
        .minimize(maximum, Target.share(share), List.of(earlier))
        .orElseThrow();
  }

  @Test
  void aSearchKeepsWhatAnEarlierOneFound() {
    Duration none = Duration.ofNanos(1);
    HorizonFlexibility maximum = DAYS.maximize(Service.of(Duration.ofHours(1), 2920), 0);
    HorizonCost earlier = search(maximum, 1, Duration.ofSeconds(20));
    Cost alone = search(maximum, 1, none).cost();
    assertThat(alone.total()).isGreaterThan(earlier.cost().total());
    assertThat(alone.lowerBound()).isLessThan(earlier.cost().lowerBound());

    Cost continued = search(maximum, 1, none, earlier).cost();
    assertThat(continued.total()).isLessThanOrEqualTo(earlier.cost().total() + 1e-12);
    assertThat(continued.lowerBound()).isCloseTo(earlier.cost().lowerBound(), within(1e-12));

    Cost neighbour = search(maximum, 0.97, none, earlier).cost();
    assertThat(neighbour.total()).isLessThan(search(maximum, 0.97, none).cost().total());
    assertThat(neighbour.lowerBound())
        .as("a higher target's bound does not hold")
        .isCloseTo(0.5, within(1e-9));

    HorizonFlexibility other = DAYS.maximize(Service.PRIMARY_RESPONSE, 0);
    assertThatThrownBy(() -> search(other, 1, none, earlier))
        .hasMessageContaining("other jobs, activations, rules or caps");
  }

  @Property(seed = "9", tries = 40, maxDiscardRatio = 20)
  void startingFromAnotherTariffAndTargetChangesNoOptimum(@ForAll long seed) {
    Problem problem = RandomProblems.of(seed, 14, 5);
    HorizonCost earlier = solve(problem, 0.99, Solver.AUTO, new Tariff(0.2, 0.6, 0.4, 0.25));
    Cost continued =
        MinimumCost.of(DEMO)
            .gap(1e-5)
            .minimize(Solver.AUTO.maximize(problem), Target.share(1), List.of(earlier))
            .orElseThrow()
            .cost();
    assertThat(continued.total())
        .isCloseTo(solve(problem, 1, Solver.HIGHS, Tariff.NOMINAL).cost().total(), within(1e-4));
  }

  @Test
  void anInterruptEndsASearch() {
    HorizonFlexibility maximum = DAYS.maximize(Service.CONGESTION_MANAGEMENT, 0);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> search(maximum, 1, Duration.ofHours(1)))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void noFlexibilityHasNoCostAndATargetOutOfReachSaysWhatIs() {
    MinimumCost rigid = MinimumCost.of(DEMO.maxDelay(0));
    assertThat(rigid.minimize(Service.PRIMARY_RESPONSE, Target.share(1)).cost()).isEmpty();
    assertThatThrownBy(() -> rigid.minimize(Service.PRIMARY_RESPONSE, Target.kilowatts(5)))
        .hasMessageContaining("can give up 0 kW at most");
  }
}
