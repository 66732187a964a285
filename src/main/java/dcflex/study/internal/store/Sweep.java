package dcflex.study.internal.store;

import dcflex.internal.concurrent.Parallel;
import dcflex.internal.concurrent.Progress;
import dcflex.solver.Cost;
import dcflex.solver.HorizonCost;
import dcflex.solver.HorizonFlexibility;
import dcflex.solver.MinimumCost;
import dcflex.solver.Target;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Computes what a store lacks of a plan. Each result is stored as it arrives.
 *
 * @param timeLimit the search for each cost, after its maximum is known
 */
public record Sweep(Store store, int threads, Duration timeLimit) {
  /** The search that the shipped costs have had at least. */
  public static final Duration USUAL_LIMIT = Duration.ofSeconds(20);

  private static final double GAP = 0.02;
  private static final Duration WORTH_A_WARNING = Duration.ofMinutes(3);

  /** What is not stored. A stored cost counts if its gap is closed or it had this much time. */
  public Plan missing(Plan plan) {
    return new Plan(
        plan.series().stream().filter(workload -> !store.has(workload)).toList(),
        plan.maxima().stream().filter(task -> store.find(task).isEmpty()).toList(),
        plan.costs().stream()
            .filter(task -> store.find(task).filter(this::enough).isEmpty())
            .toList());
  }

  private boolean enough(Store.Search search) {
    return search.cost().map(cost -> cost.gap() <= GAP + 1e-4).orElse(true)
        || search.timeLimit().compareTo(timeLimit) >= 0;
  }

  /** Completes the store; returns how many problems that took. */
  public int complete(Plan plan) {
    Plan missing = missing(plan);
    missing.series().forEach(store::utilisation);
    if (missing.size() == 0) {
      return 0;
    }
    warnIfLong(missing);
    Parallel.map("Solving", missing(missing).maxima(), threads, this::maximize);
    Map<String, List<CostTask>> byMaximum =
        missing.costs().stream()
            .collect(
                Collectors.groupingBy(
                    task -> task.maximum().key(), TreeMap::new, Collectors.toList()));
    // In the order of their keys easy and hard cells mix, so the time left is estimated well.
    Parallel.map("Searching costs", List.copyOf(byMaximum.values()), threads, this::search);
    return missing.size();
  }

  private void warnIfLong(Plan missing) {
    Duration estimate = timeLimit.multipliedBy(missing.costs().size()).dividedBy(threads);
    if (!missing.maxima().isEmpty()) {
      // One task from the middle sets the pace; loading its jobs is no part of that.
      Task sample = missing.maxima().get(Math.max(0, missing.maxima().size() / 2 - 1));
      sample.settings().problem(sample.service(), sample.horizon());
      long began = System.nanoTime();
      maximize(sample);
      estimate =
          estimate.plusNanos((System.nanoTime() - began) * missing.maxima().size() / threads);
    }
    if (estimate.compareTo(WORTH_A_WARNING) > 0) {
      Progress.warn(
          "%d problems have no stored result and may take %d min. You can interrupt: finished ones are kept."
              .formatted(missing.size(), estimate.toMinutes()));
    }
  }

  private HorizonFlexibility maximize(Task task) {
    HorizonFlexibility result = task.drawn().threads(1).maximize(task.service(), task.horizon());
    if (store.find(task).isEmpty()) {
      store.put(task, result);
    }
    return result;
  }

  /** The shares of one cell and horizon, which reuse one maximum. */
  private int search(List<CostTask> shares) {
    Task task = shares.get(0).maximum();
    HorizonFlexibility maximum = maximize(task);
    MinimumCost search = MinimumCost.of(task.drawn().threads(1)).timeLimit(timeLimit).gap(GAP);
    for (CostTask share : shares) {
      Optional<Cost> cost =
          search.minimize(maximum, Target.share(share.share())).map(HorizonCost::cost);
      store.put(share, new Store.Search(cost, timeLimit));
    }
    return shares.size();
  }
}
