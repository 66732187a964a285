package dcflex.study.internal.store;

import dcflex.internal.Words;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.concurrent.Progress;
import dcflex.solver.Cost;
import dcflex.solver.Flexibility;
import dcflex.solver.HorizonCost;
import dcflex.solver.HorizonFlexibility;
import dcflex.solver.MinimumCost;
import dcflex.solver.Target;
import dcflex.workload.Workload;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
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

  /**
   * The work of one thread at a time: a maximum, and the costs of some shares of it.
   *
   * @param counted whether the maximum is itself missing, rather than only needed for the costs
   */
  private record Unit(Task maximum, boolean counted, List<CostTask> shares) {}

  /** What is not stored. A stored cost counts if its gap is closed or it had this much time. */
  public Plan missing(Plan plan) {
    return new Plan(
        plan.series().stream().filter(workload -> !store.has(workload)).toList(),
        plan.maxima().stream().filter(task -> store.find(task).isEmpty()).toList(),
        plan.costs().stream()
            .filter(task -> store.find(task).filter(this::enough).isEmpty())
            .toList());
  }

  private boolean enough(Search search) {
    return search.cost().map(cost -> cost.gap() <= GAP + 1e-4).orElse(true)
        || search.timeLimit().compareTo(timeLimit) >= 0;
  }

  /** Completes the store, and returns the part of the plan that had to be computed. */
  public Plan complete(Plan plan) {
    Plan missing = missing(plan);
    missing.series().forEach(store::utilisation);
    if (missing.size() > 0) {
      try (Progress progress = Progress.start("Solving", missing.size())) {
        solve(missing, progress);
      }
    }
    return missing;
  }

  /** Solves every problem of a plan, and counts each as one unit of {@code progress}. */
  public void solve(Plan missing, Progress progress) {
    List<Unit> units = units(missing);
    int workers = Math.min(threads, units.size());
    AtomicBoolean warned = new AtomicBoolean();
    BiConsumer<Duration, String> warnIfLong =
        (time, condition) -> {
          if (time.compareTo(WORTH_A_WARNING) > 0 && !warned.getAndSet(true)) {
            Progress.warn(
                "Computing %s with no stored result may take %d min%s. You can interrupt: finished results are kept."
                    .formatted(
                        Words.count(missing.size(), "problem"), time.toMinutes(), condition));
          }
        };
    warnIfLong.accept(
        timeLimit.multipliedBy(missing.costs().size()).dividedBy(workers),
        " if every cost search runs to its time limit");
    prepare(missing);
    progress.sharedBy(workers).restartPace();
    Runnable countOne =
        () -> {
          progress.count(1);
          progress.remaining().ifPresent(time -> warnIfLong.accept(time, " more"));
        };
    Parallel.map(progress, Parallel.spread(units), workers, unit -> solve(unit, countOne));
  }

  /** Similar units stand together, so that {@link Parallel#spread} samples every kind evenly. */
  private static List<Unit> units(Plan missing) {
    Map<String, List<CostTask>> shares =
        missing.costs().stream().collect(Collectors.groupingBy(task -> task.maximum().key()));
    Set<String> counted = missing.maxima().stream().map(Task::key).collect(Collectors.toSet());
    return Plan.ofMaxima(missing.tasks().toList()).maxima().stream()
        .map(
            task ->
                new Unit(
                    task, counted.contains(task.key()), shares.getOrDefault(task.key(), List.of())))
        .sorted(Comparator.comparingInt(unit -> unit.shares.size()))
        .toList();
  }

  /** Reads and groups the jobs first, since that one-off work would falsify the pace of solving. */
  private void prepare(Plan missing) {
    record Jobs(Workload workload, int horizon) {}
    Parallel.map(
        "Preparing horizons",
        missing
            .tasks()
            .map(task -> new Jobs(task.settings().workload(), task.horizon()))
            .distinct()
            .toList(),
        threads,
        jobs -> jobs.workload.horizon(jobs.horizon));
  }

  private Unit solve(Unit unit, Runnable countOne) {
    Task task = unit.maximum;
    Flexibility settings = task.drawn().threads(1);
    HorizonFlexibility maximum = settings.maximize(task.service(), task.horizon());
    if (store.find(task).isEmpty()) {
      store.put(task, maximum);
    }
    if (unit.counted) {
      countOne.run();
    }
    for (CostTask share : unit.shares) {
      Optional<Cost> cost =
          MinimumCost.of(settings)
              .timeLimit(timeLimit)
              .gap(GAP)
              .minimize(maximum, Target.share(share.share()))
              .map(HorizonCost::cost);
      store.put(share, new Search(cost, timeLimit));
      countOne.run();
    }
    return unit;
  }
}
