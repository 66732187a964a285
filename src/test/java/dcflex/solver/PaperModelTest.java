package dcflex.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPVariable;
import dcflex.InputException;
import dcflex.model.Activation;
import dcflex.model.Checker;
import dcflex.model.Run;
import dcflex.model.Schedule;
import dcflex.model.Service;
import dcflex.trace.Traces;
import dcflex.workload.Workload;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PaperModelTest {
  private static final Workload DEMO = Workload.of(Traces.open("demo-ai"));
  private static final Flexibility SMALL =
      Flexibility.of(DEMO.step(Duration.ofHours(1)).horizon(Duration.ofDays(2)).groups(8))
          .maxDelay(0.5)
          .threads(1);
  private static final Service SERVICE = Service.CONGESTION_MANAGEMENT;
  private static final Target HALF = Target.share(0.5);
  private static final int HOURS_AFTER = 6;

  private static final ModelRule NO_REBOUND =
      model ->
          afterCalls(model.problem().activations())
              .forEach(t -> model.load(t).setUb(model.baseline(t)));

  private static IntStream afterCalls(List<Activation> calls) {
    return calls.stream()
        .flatMapToInt(call -> IntStream.range(call.end(), Math.min(48, call.end() + HOURS_AFTER)));
  }

  private static double rebound(Schedule schedule) {
    double[] baseline = schedule.problem().horizon().baseline();
    return afterCalls(schedule.problem().activations())
        .mapToDouble(t -> schedule.load()[t] - baseline[t])
        .max()
        .orElseThrow();
  }

  @Test
  void aRuleHoldsInTheMaximumAndInItsCost() {
    HorizonFlexibility free = SMALL.maximize(SERVICE, 0);
    Flexibility ruled = SMALL.rule("no rebound", NO_REBOUND);
    HorizonFlexibility maximum = ruled.maximize(SERVICE, 0);
    assertThat(rebound(free.schedule())).isGreaterThan(1);
    assertThat(rebound(maximum.schedule())).isLessThan(1e-4);
    assertThat(maximum.normalized()).isBetween(0.01, free.normalized() - 0.001);
    assertThat(Checker.fault(maximum.schedule(), maximum.normalized())).isEmpty();

    HorizonCost cost = MinimumCost.of(ruled).gap(0.02).minimize(maximum, HALF).orElseThrow();
    Target same = Target.kilowatts(cost.targetKw());
    HorizonCost freeCost = MinimumCost.of(SMALL).minimize(free, same).orElseThrow();
    assertThat(rebound(freeCost.schedule())).isGreaterThan(1);
    assertThat(rebound(cost.schedule())).isLessThan(1e-4);
    assertThat(cost.cost().total()).isGreaterThanOrEqualTo(freeCost.cost().lowerBound());

    assertThatThrownBy(() -> MinimumCost.of(SMALL).minimize(maximum, HALF))
        .hasMessageContaining("no rebound");
    assertThatThrownBy(() -> MinimumCost.of(ruled).minimize(maximum, HALF, List.of(freeCost)))
        .hasMessageContaining("no rebound");
  }

  @Test
  void aLimitOnTheReductionsIsWhatTheResultReports() {
    double capacity = DEMO.centre().capacity();
    Flexibility ruled =
        SMALL.rule(
            "1% at most",
            model ->
                IntStream.range(0, 2)
                    .forEach(call -> model.reduction(call).setUb(0.01 * capacity)));
    assertThat(ruled.maximize(SERVICE, 0).normalized()).isBetween(0.004, 0.01 + 1e-9);
  }

  @Test
  void anotherObjectiveWithVariablesOfTheUsersOwnSolvesAndCanBeRead() {
    PaperModel<HorizonFlexibility> model = SMALL.model(SERVICE, 0);
    MPVariable peak = model.solver().makeIntVar(0, Double.POSITIVE_INFINITY, "peak");
    for (int t = 0; t < 48; t++) {
      MPConstraint below = model.solver().makeConstraint(0, Double.POSITIVE_INFINITY);
      below.setCoefficient(peak, 1);
      below.setCoefficient(model.load(t), -1);
    }
    model.solver().objective().clear();
    model.solver().objective().setCoefficient(peak, 1);
    HorizonFlexibility result = model.solve();
    double highest =
        IntStream.range(0, 48).mapToDouble(t -> result.schedule().load()[t]).max().orElseThrow();
    assertThat(peak.solutionValue()).isBetween(highest - 1e-4, highest + 1);
    assertThat(model.solver().objective().value()).isCloseTo(peak.solutionValue(), within(1e-6));
    assertThatThrownBy(() -> MinimumCost.of(SMALL).minimize(result, HALF))
        .hasMessageContaining("MinimumCost.model");
  }

  @Test
  void aCostRefusesARuleThatChangesTheObjective() {
    Flexibility ruled =
        SMALL.rule(
            "tilted", model -> model.solver().objective().setCoefficient(model.load(0), 1e-9));
    assertThatThrownBy(() -> MinimumCost.of(ruled).minimize(ruled.maximize(SERVICE, 0), HALF))
        .hasMessageContainingAll("tilted", "change the objective");
  }

  @Test
  void saysWhyAModelHasNoOptimum() {
    PaperModel<HorizonFlexibility> infeasible = SMALL.model(SERVICE, 0);
    IntStream.range(0, 48).forEach(t -> infeasible.load(t).setUb(1));
    assertThatThrownBy(infeasible::solve)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("is infeasible:");

    for (boolean integer : List.of(false, true)) {
      PaperModel<HorizonFlexibility> unbounded = SMALL.model(SERVICE, 0);
      MPVariable free = unbounded.solver().makeVar(0, Double.POSITIVE_INFINITY, integer, "free");
      unbounded.solver().objective().setCoefficient(free, 1);
      assertThatThrownBy(unbounded::solve).hasMessageContaining("is unbounded:");
    }

    PaperModel<HorizonCost> punctual =
        MinimumCost.of(SMALL).model(SMALL.maximize(SERVICE, 0), HALF).orElseThrow();
    IntStream.range(0, punctual.problem().horizon().jobs().size())
        .forEach(j -> punctual.delay(j).setUb(0));
    assertThatThrownBy(punctual::solve).hasMessageContainingAll("is infeasible:", "target");
  }

  @Test
  void refusesMistakesByName() {
    PaperModel<HorizonFlexibility> model = SMALL.model(SERVICE, 0);
    assertThatThrownBy(() -> model.load(48)).hasMessageContaining("from 0 to 47");
    assertThatThrownBy(() -> model.delay(0)).hasMessageContaining("MinimumCost.model");
    model.load(3).setUb(Double.NaN);
    assertThatThrownBy(model::solve).hasMessageContainingAll("load_step3", "NaN");

    PaperModel<HorizonFlexibility> loosened = SMALL.model(SERVICE, 0);
    loosened.solver().lookupConstraintOrNull("completion_job0").setBounds(0, 0);
    assertThatThrownBy(loosened::solve).hasMessageContainingAll("paper's own", "job 0");
  }

  @Test
  void theCheckerForgivesASolversRounding() {
    Schedule baseline = Schedule.baseline(SMALL.problem(SERVICE, 0));
    List<Run> runs =
        baseline.runs().stream()
            .map(
                run ->
                    Run.of(
                        run.first(),
                        IntStream.range(run.first(), run.end())
                            .mapToDouble(t -> 1.000000000001)
                            .toArray(),
                        new double[0]))
            .toList();
    assertThat(Checker.fault(Schedule.of(baseline.problem(), runs), 0)).isEmpty();
  }

  @Test
  void anInterruptEndsTheSolveAndItsProcess() throws InterruptedException {
    PaperModel<HorizonFlexibility> model = Flexibility.of(DEMO).model(SERVICE, 0);
    List<ProcessHandle> before = ProcessHandle.current().children().toList();
    FutureTask<HorizonFlexibility> task = new FutureTask<>(model::solve);
    Thread solving = new Thread(task);
    solving.start();
    List<ProcessHandle> started = List.of();
    while (started.isEmpty() && solving.isAlive()) {
      solving.join(10);
      started =
          ProcessHandle.current().children().filter(child -> !before.contains(child)).toList();
    }
    solving.interrupt();
    assertThatThrownBy(task::get).hasCauseInstanceOf(CancellationException.class);
    assertThat(started.get(0).onExit()).succeedsWithin(60, TimeUnit.SECONDS);
  }
}
