package dcflex.solver.internal.cost;

import dcflex.internal.concurrent.Deadline;
import dcflex.internal.concurrent.Parallel;
import dcflex.solver.internal.Incumbent;
import dcflex.solver.internal.Workers;
import dcflex.solver.internal.presolve.JobWindow;
import java.util.List;

/**
 * The search for the cheapest schedule: reweighting first, then neighbourhoods, and branching on
 * the whole programme where it is small enough for SCIP to lift the bound.
 */
public final class CostSearch {
  /** In job-steps. Above this SCIP spends a minute on the first relaxation alone. */
  private static final int BRANCHABLE = 25_000;

  private CostSearch() {}

  public static void improve(Incumbent best, Workers workers, Deadline deadline) {
    List<JobWindow> all = Programmes.windows(best.search().problem());
    if (all.isEmpty()) {
      best.raise(best.cost());
      return;
    }
    Reweighting.improve(best, all, workers, deadline.share(0.95));
    Runnable neighbourhoods = () -> new Neighbourhoods(best, all, 1).improve(deadline);
    if (all.stream().mapToInt(Programmes::steps).sum() > BRANCHABLE) {
      sideBySide(neighbourhoods, () -> new Neighbourhoods(best, all, 2).improve(deadline), workers);
      return;
    }
    new Neighbourhoods(best, all, 2).improve(deadline.share(workers.size() > 1 ? 0.15 : 0.55));
    if (!best.settled() && !deadline.passed()) {
      sideBySide(() -> Branching.improve(best, all, true, deadline), neighbourhoods, workers);
    }
  }

  /** On one thread the second search gets what time the first leaves. */
  private static void sideBySide(Runnable first, Runnable second, Workers workers) {
    Parallel.map(
        "Branching",
        List.of(first, second),
        Math.min(2, workers.size()),
        search -> {
          search.run();
          return search;
        });
  }
}
