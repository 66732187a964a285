package dcflex.study;

import dcflex.InputException;
import dcflex.internal.Words;
import dcflex.model.Rules;
import dcflex.solver.Cost;
import dcflex.solver.Flexibility;
import dcflex.solver.HorizonCost;
import dcflex.solver.HorizonFlexibility;
import dcflex.solver.MinimumCost;
import dcflex.solver.Target;
import dcflex.study.internal.sweep.CostTask;
import dcflex.study.internal.sweep.Search;
import dcflex.study.internal.sweep.SolverStore;
import dcflex.study.internal.sweep.Task;
import dcflex.trace.DataCentre;
import dcflex.trace.Kind;
import dcflex.trace.Traces;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** One horizon solved now and compared with its stored value. A disagreement is an error. */
public final class LiveCheck {
  private static final String DISAGREE = " They disagree. ";

  /** The turns of a cost search, which ends after the first that confirms the stored cost. */
  private static final List<Duration> TURNS =
      List.of(Duration.ofMillis(400), Duration.ofSeconds(1));

  /** A new schedule confirms a stored cost if it is at most this share dearer. */
  private static final double NEAR = 0.05;

  private final HorizonFlexibility result;
  private final String account;
  private final boolean demo;

  private LiveCheck(HorizonFlexibility result, String account, boolean demo) {
    this.result = result;
    this.account = account;
    this.demo = demo;
  }

  static LiveCheck run(SolverStore store, Task task) {
    Flexibility settings = task.drawn();
    DataCentre centre = settings.workload().centre();
    try {
      centre.trace();
    } catch (InputException unavailable) {
      return onDemo(task, centre, unavailable);
    }
    HorizonFlexibility result = settings.maximize(task.service(), task.horizon());
    OptionalDouble stored = store.find(task);
    String account = solved(centre, result);
    if (stored.isEmpty()) {
      return new LiveCheck(
          result, account + "\nNothing is stored for these settings to compare with.", false);
    }
    account += String.format(Locale.ROOT, "\nStored: %.6f.", stored.getAsDouble());
    if (Math.abs(stored.getAsDouble() - result.normalized()) > SolverStore.AGREEMENT) {
      throw new IllegalStateException(account + DISAGREE + store.remedy(task));
    }
    return new LiveCheck(result, account + " They agree.", false);
  }

  private static LiveCheck onDemo(Task task, DataCentre centre, InputException why) {
    DataCentre demo = Traces.open(centre.kind() == Kind.AI ? "demo-ai" : "demo-general");
    Rules rules = task.settings().rules();
    HorizonFlexibility result =
        Flexibility.of(demo)
            .maxDelay(rules.maxDelay())
            .dynamicQuota(rules.dynamicQuota())
            .powerCurve(task.settings().powerCurve())
            .maximize(task.service(), 0);
    return new LiveCheck(
        result,
        "%s\nThis is the synthetic demo trace, so it checks no stored value. The jobs of %s are not available: %s"
            .formatted(solved(demo, result), centre.label(), why.getMessage()),
        true);
  }

  /** Two searches agree if neither one's bound lies above the other's cost. */
  LiveCheck withCost(SolverStore store, CostTask task) {
    Optional<Cost> stored = demo ? Optional.empty() : store.find(task).flatMap(Search::cost);
    Optional<Cost> found = search(task, stored);
    if (found.isEmpty()) {
      return new LiveCheck(result, account + "\nNo flexibility, so no cost.", demo);
    }
    Cost now = found.get();
    String more =
        "%s\nNominal cost of %s of that, searched now: %s"
            .formatted(account, Words.percent(task.share()), range(now));
    if (stored.isEmpty()) {
      return new LiveCheck(result, more, demo);
    }
    more += "\nStored: " + range(stored.get());
    if (!Search.consistent(List.of(now, stored.get()))) {
      throw new IllegalStateException(more + DISAGREE + store.remedy(task));
    }
    return new LiveCheck(result, more + " They agree within their gaps.", demo);
  }

  private Optional<Cost> search(CostTask task, Optional<Cost> stored) {
    double enough = (1 + NEAR) * stored.map(Cost::total).orElse(0.0);
    Optional<HorizonCost> found = Optional.empty();
    for (Duration turn : TURNS) {
      found =
          MinimumCost.of(task.maximum().settings())
              .timeLimit(turn)
              .gap(NEAR)
              .minimize(result, Target.share(task.share()), found.stream().toList());
      if (found.isEmpty() || found.get().cost().total() <= enough) {
        break;
      }
    }
    return found.map(HorizonCost::cost);
  }

  private static String range(Cost cost) {
    return "%s USD/kWh, with a lower bound of %s."
        .formatted(Words.of(cost.total()), Words.of(cost.lowerBound()));
  }

  private static String solved(DataCentre centre, HorizonFlexibility result) {
    return String.format(
        Locale.ROOT,
        "Solved now: %.6f of capacity in the first horizon of %s.",
        result.normalized(),
        centre.label());
  }

  public HorizonFlexibility result() {
    return result;
  }

  /** What was solved and how it compares. */
  @Override
  public String toString() {
    return account;
  }
}
