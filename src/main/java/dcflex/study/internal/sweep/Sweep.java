package dcflex.study.internal.sweep;

import dcflex.internal.Words;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.concurrent.SearchScheduler;
import dcflex.internal.store.Computation;
import dcflex.workload.Workload;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Computes what a store lacks of a plan: its computations, every maximum and a first answer for
 * every cost, then the {@link Refinement} of the costs. Each result is stored as it arrives.
 */
public record Sweep(Searcher searcher, int threads, Effort effort) {
  private static final Duration WORTH_A_WARNING = Duration.ofMinutes(3);

  /**
   * The work of one thread at a time: a maximum, and first answers for some shares of it.
   *
   * @param counted whether the maximum is itself missing, rather than only needed for the costs
   */
  private record Unit(Task maximum, boolean counted, List<CostTask> shares) {}

  public Sweep(SolverStore store, int threads, Effort effort) {
    this(new Searcher(store), threads, effort);
  }

  /** A sweep of another effort, which continues the searches of this one. */
  public Sweep with(Effort other) {
    return new Sweep(searcher, threads, other);
  }

  public SolverStore store() {
    return searcher.store();
  }

  /** What is not stored, or is a cost that is due more search. */
  public Plan missing(Plan plan) {
    return new Plan(
        plan.computations().stream().filter(each -> !store().shared().has(each)).toList(),
        plan.maxima().stream().filter(task -> store().find(task).isEmpty()).toList(),
        plan.costs().stream().filter(task -> !effort.isMet(store(), task)).toList());
  }

  /** Completes the store, and returns the part of the plan that had to be computed. */
  public Plan complete(Plan plan) {
    Plan missing = missing(plan);
    if (missing.isEmpty()) {
      return missing;
    }
    List<Computation<?>> others = missing.computations();
    int each = Math.max(1, threads / Math.max(1, others.size()));
    Parallel.map(
        "Computing results", others, threads, result -> store().shared().get(result, each));
    List<CostTask> unsearched =
        missing.costs().stream().filter(task -> !store().wasSearched(task)).toList();
    Plan unanswered = new Plan(List.of(), missing.maxima(), unsearched);
    BiConsumer<Duration, String> warnIfLong = warning(missing.size());
    int searches = missing.costs().size();
    if (effort.depth() == Depth.FULL && searches > 0) {
      warnIfLong.accept(
          effort.timeLimit().multipliedBy(searches).dividedBy(Math.min(threads, searches)),
          " if every cost search runs to its time limit");
    }
    if (unanswered.size() > 0) {
      String label = unanswered.costs().isEmpty() ? "Solving" : "Finding first answers";
      try (Progress progress = Progress.start(label, unanswered.size())) {
        answer(unanswered, progress, time -> warnIfLong.accept(time, " more"));
      }
    }
    SearchScheduler.run(
        "Refining costs",
        missing.costs().stream().map(task -> new Refinement(searcher, effort, task)).toList(),
        threads,
        Optional.empty());
    return missing;
  }

  /** Warns of the first long time that it is given, with the condition under which that holds. */
  private static BiConsumer<Duration, String> warning(int problems) {
    AtomicBoolean warned = new AtomicBoolean();
    return (time, condition) -> {
      if (time.compareTo(WORTH_A_WARNING) > 0 && !warned.getAndSet(true)) {
        Progress.warn(
            "Computing %s with no stored result may take %d min%s. You can interrupt: finished results are kept."
                .formatted(Words.count(problems, "problem"), time.toMinutes(), condition));
      }
    };
  }

  /** Gives every problem of a plan an answer, and counts each as one unit of {@code progress}. */
  void answer(Plan unanswered, Progress progress, Consumer<Duration> timeLeft) {
    List<Unit> units = units(unanswered);
    int workers = Math.min(threads, units.size());
    prepare(unanswered);
    progress.sharedBy(workers).restartPace();
    Runnable countOne =
        () -> {
          progress.count(1);
          progress.remaining().ifPresent(timeLeft);
        };
    Parallel.map(progress, Parallel.spread(units), workers, unit -> answer(unit, countOne));
  }

  /**
   * Similar units stand together, so that {@link Parallel#spread} samples every kind evenly. Shares
   * come in rising order, since a lower share's bound holds for a higher one.
   */
  private static List<Unit> units(Plan missing) {
    Map<String, List<CostTask>> shares =
        missing.costs().stream()
            .sorted(Comparator.comparingDouble(CostTask::share))
            .collect(Collectors.groupingBy(task -> task.maximum().key()));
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

  private Unit answer(Unit unit, Runnable countOne) {
    // A quick look has few maxima, and its costs are likely to be asked for next.
    searcher.maximize(unit.maximum, !unit.shares.isEmpty() || effort.depth() != Depth.FULL);
    if (unit.counted) {
      countOne.run();
    }
    for (CostTask share : unit.shares) {
      searcher.search(share, effort.firstAnswer(), Duration.ZERO);
      countOne.run();
    }
    return unit;
  }
}
