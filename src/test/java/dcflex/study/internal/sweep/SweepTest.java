package dcflex.study.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.Quietly;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.io.Glob;
import dcflex.internal.store.Store;
import dcflex.model.Activation;
import dcflex.model.Problem;
import dcflex.model.Rules;
import dcflex.model.Service;
import dcflex.solver.Cost;
import dcflex.solver.Flexibility;
import dcflex.solver.Solver;
import dcflex.trace.Traces;
import dcflex.workload.Horizon;
import dcflex.workload.Job;
import dcflex.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class SweepTest {
  private static final Workload DAYS =
      Workload.of(Traces.open("demo-ai")).horizon(Duration.ofDays(1)).groups(10);
  private static final Service ALWAYS = Service.of(Duration.ofHours(2), 12 * 365);

  @RegisterExtension final Quietly quietly = new Quietly();
  @TempDir Path folder;

  private static Task task(Flexibility settings, int horizon) {
    return new Task(settings, Service.CONGESTION_MANAGEMENT, 1, horizon);
  }

  /** A stored search whose schedule and bound are both poor, so that it does not contradict. */
  private static Search poor(double bound, Duration time) {
    return new Search(1, Optional.of(new Cost(100, 0, bound)), time);
  }

  @Test
  void whatIsTakenForZeroIsZeroWhenSolved() {
    Flexibility plain = Flexibility.of(DAYS);
    List<Problem> problems =
        Stream.of(plain, plain.maxDelay(0), plain.maxDelay(0).dynamicQuota(1), plain.maxDelay(1))
            .flatMap(
                settings ->
                    Stream.of(ALWAYS, Service.PRIMARY_RESPONSE)
                        .map(service -> settings.problem(service, 1)))
            .toList();
    assertThat(problems).filteredOn(Searcher::isZero).hasSize(5);
    for (Problem problem : problems) {
      assertThat(Solver.AUTO.maximize(problem).normalized() < 1e-6)
          .isEqualTo(Searcher.isZero(problem));
    }
  }

  @Test
  void aJobThatMayStartEarlyIsNotTakenForZero() {
    Horizon jobs =
        Horizon.of(Instant.EPOCH, Duration.ofHours(1), 4, 1, List.of(new Job(0, 2, 1, 1, false)));
    Problem problem =
        new Problem(jobs, List.of(new Activation(2, 1)), new Rules(0, Duration.ZERO, 0));
    assertThat(Solver.AUTO.maximize(problem).normalized()).isCloseTo(1, within(1e-5));
    assertThat(Searcher.isZero(problem)).isFalse();
  }

  @Test
  void firstAnswersComeBeforeRefinementWhichBeginsAtTheWidestGap() throws IOException {
    List<CostTask> costs =
        Stream.of(1, 2, 3).map(day -> new CostTask(task(Flexibility.of(DAYS), day), 0.3)).toList();
    SolverStore earlier = new SolverStore(folder.resolve("earlier"), false);
    earlier.put(costs.get(0), poor(0.5, Duration.ZERO));
    earlier.put(costs.get(1), poor(0.1, Duration.ZERO));
    SolverStore store = new SolverStore(new Store(folder.resolve("earlier"), folder, false));
    new Sweep(store, 1, Effort.USUAL.at(Depth.QUICK)).complete(Plan.ofCosts(costs));
    assertThat(Files.readAllLines(Glob.in(folder, "cost*.csv").get(0)).stream().skip(1))
        .extracting(line -> line.substring(0, 16))
        .startsWith(costs.get(2).key(), costs.get(1).key())
        .contains(costs.get(0).key());
  }

  @Test
  void aShippedCostIsRefinedOnlyUnderALimitThatWasSet() {
    Plan shipped = new Figures(List.of(Traces.open("venus")), List.of(), 1).plan("4");
    Sweep sweep = new Sweep(new SolverStore(folder, true), 1, Effort.USUAL);
    assertThat(sweep.missing(shipped).costs()).isEmpty();
    assertThat(sweep.with(Effort.USUAL.limitedTo(Duration.ofHours(1))).missing(shipped).costs())
        .isNotEmpty();
  }

  @Test
  void aCostWithDynamicQuotaIsSearchedAtItsTariffAndAgreesWithTheOthers() {
    Task maximum = task(Flexibility.of(DAYS).dynamicQuota(0.5), 1);
    List<CostTask> tariffs =
        Stream.of(1.0, 5.0, 25.0).map(factor -> new CostTask(maximum, 1, factor)).toList();
    SolverStore apart = new SolverStore(folder.resolve("apart"), false);
    SolverStore both = new SolverStore(folder.resolve("both"), false);
    Effort effort = Effort.USUAL.limitedTo(Duration.ofMillis(400));
    new Sweep(apart, 1, effort).complete(Plan.ofCosts(List.of(tariffs.get(1))));
    new Sweep(both, 1, effort).complete(Plan.ofCosts(List.of(tariffs.get(0), tariffs.get(2))));
    assertThat(tariffs).extracting(both::wasSearched).containsExactly(true, false, true);
    assertThat(
            Search.consistent(
                Stream.of(apart, both)
                    .map(store -> store.find(tariffs.get(1)).flatMap(Search::cost).orElseThrow())
                    .toList()))
        .as("a bound from two other tariffs lies below the cost searched at this one")
        .isTrue();
  }

  @Test
  void theBarCountsEveryProblemThatTheWarningCounts() {
    Task none = task(Flexibility.of(DAYS).maxDelay(0), 0);
    Plan plan =
        new Plan(
            List.of(),
            List.of(task(Flexibility.of(DAYS), 0), none),
            List.of(new CostTask(none, 0.5), new CostTask(none, 1)));
    try (Progress progress = Progress.start("", plan.size())) {
      new Sweep(new SolverStore(folder, false), 2, Effort.USUAL).answer(plan, progress, time -> {});
      assertThat(progress.done()).isEqualTo(progress.total()).isEqualTo(4);
    }
  }
}
