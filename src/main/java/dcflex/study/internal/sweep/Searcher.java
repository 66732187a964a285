package dcflex.study.internal.sweep;

import dcflex.economics.Scaling;
import dcflex.internal.concurrent.ProcessorTime;
import dcflex.model.Problem;
import dcflex.solver.HorizonCost;
import dcflex.solver.HorizonFlexibility;
import dcflex.solver.MinimumCost;
import dcflex.solver.Target;
import java.lang.ref.SoftReference;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Solves single problems and stores their results. The store keeps no schedules, so those stay here
 * for as long as memory allows: a search goes on from where it stopped, and starts from the
 * schedules of the neighbouring shares and tariffs.
 */
final class Searcher {
  /** A search starts from its own last schedule and the nearest others, this many in all. */
  private static final int STARTS = 2;

  /** Below this share of a processor, a search is continued rather than given still more time. */
  private static final double LEAST_SHARE = 0.2;

  /** The solver stops a little early, and one more start would repeat its first stages. */
  private static final double MARGIN = 1.08;

  /** The state of one search, and the processor time that led to it. */
  private record Reached(CostTask task, HorizonCost result, Duration time) {}

  /** A maximum and the searches for its shares, by their tasks' ids. */
  private static final class Family {
    private final Map<String, Reached> searches = new ConcurrentHashMap<>();
    private @Nullable HorizonFlexibility maximum;
  }

  private final SolverStore store;
  private final Map<String, SoftReference<Family>> families = new HashMap<>();

  /** The share of a processor that searches have had lately. */
  private volatile double processorShare = 1;

  Searcher(SolverStore store) {
    this.store = store;
  }

  SolverStore store() {
    return store;
  }

  double processorShare() {
    return processorShare;
  }

  /** Stores a maximum. With {@code keep}, its schedule is kept for cost searches. */
  void maximize(Task task, boolean keep) {
    maximum(task, keep ? family(task) : new Family());
  }

  /**
   * Makes one search of about this much processor time, or continues it up to that time. One with a
   * gap goes on until it has had the time {@code least}, however busy the machine is.
   *
   * @return whether more time could still improve it
   */
  boolean search(CostTask task, Duration time, Duration least) {
    Family family = family(task.maximum());
    Optional<HorizonFlexibility> maximum = maximum(task.maximum(), family);
    Search search;
    do {
      Optional<Reached> reached = maximum.flatMap(known -> resume(task, known, family, time));
      Duration spent = reached.map(Reached::time).orElse(Duration.ZERO);
      search = new Search(task.factor(), reached.map(each -> each.result.cost()), spent);
      store.put(task, search);
    } while (search.time().compareTo(least) < 0
        && search.isOpen()
        && store.find(task).orElseThrow().isOpen());
    return search.isOpen();
  }

  private Optional<Reached> resume(
      CostTask task, HorizonFlexibility maximum, Family family, Duration goal) {
    Reached last = family.searches.get(task.id());
    Duration before = last == null ? Duration.ZERO : last.time;
    double millis = Math.max(10, (double) goal.minus(before).toMillis());
    MinimumCost settings =
        MinimumCost.of(task.maximum().drawn().threads(1))
            .tariff(Scaling.tariff(task.factor()))
            .timeLimit(Duration.ofMillis(Math.round(MARGIN * millis / processorShare)))
            .gap(Effort.GAP);
    try (ProcessorTime clock = ProcessorTime.start()) {
      Optional<Reached> reached =
          settings
              .minimize(maximum, Target.share(task.share()), starts(task, family))
              .map(result -> new Reached(task, result, before.plus(clock.used())));
      reached.ifPresent(each -> family.searches.put(task.id(), each));
      noteShare(clock);
      return reached;
    }
  }

  /** A search of a second or more sets the share anew; a shorter one moves it a part of the way. */
  private synchronized void noteShare(ProcessorTime clock) {
    double elapsed = (double) clock.elapsed().toNanos() + 1;
    double share = Math.max(LEAST_SHARE, Math.min(1, (double) clock.used().toNanos() / elapsed));
    processorShare += Math.min(1, elapsed / 1e9) * (share - processorShare);
  }

  private static List<HorizonCost> starts(CostTask task, Family family) {
    return family.searches.values().stream()
        .sorted(
            Comparator.<Reached>comparingDouble(
                    other -> Math.abs(other.task.share() - task.share()))
                .thenComparingDouble(
                    other -> Math.abs(Math.log(other.task.factor() / task.factor()))))
        .limit(STARTS)
        .map(Reached::result)
        .toList();
  }

  private synchronized Family family(Task task) {
    Family family =
        Optional.ofNullable(families.get(task.key()))
            .map(SoftReference::get)
            .orElseGet(Family::new);
    families.put(task.key(), new SoftReference<>(family));
    return family;
  }

  /** Solves a maximum once, and stores it if it is new. Empty if it is zero with no solve. */
  private Optional<HorizonFlexibility> maximum(Task task, Family family) {
    synchronized (family) {
      // Caps save energy, so with them and dynamic quota even a horizon of calls may have
      // flexibility.
      boolean capped = !task.settings().powerCurve().caps().isEmpty();
      if (family.maximum == null
          && (capped || !isZero(task.drawn().problem(task.service(), task.horizon())))) {
        family.maximum = task.drawn().threads(1).maximize(task.service(), task.horizon());
      }
      Optional<HorizonFlexibility> maximum = Optional.ofNullable(family.maximum);
      if (store.find(task).isEmpty()) {
        store.put(task, maximum);
      }
      return maximum;
    }
  }

  /**
   * Whether a problem has no flexibility for a plain reason. Either no job can move or speed up, or
   * activations fill the horizon: all work is done within it, and borrowing never saves energy, so
   * the load cannot lie below the baseline throughout.
   */
  static boolean isZero(Problem problem) {
    return problem.activatedSteps() == problem.horizon().steps()
        || (problem.rules().maxDelay() == 0
            && problem.rules().dynamicQuota() == 0
            && problem.horizon().jobs().stream().allMatch(job -> job.release() == job.start()));
  }
}
