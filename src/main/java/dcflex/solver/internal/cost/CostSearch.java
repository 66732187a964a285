package dcflex.solver.internal.cost;

import dcflex.internal.Parallel;
import dcflex.solver.internal.Deadline;
import dcflex.solver.internal.Incumbent;
import dcflex.solver.internal.Team;
import dcflex.solver.internal.reduced.Freedom;
import java.util.List;

/**
 * The search for the cheapest schedule: reweighting first, then neighbourhoods, and branching on
 * the whole programme where it is small enough for SCIP to lift the bound.
 */
public final class CostSearch {
  /** In job-steps. Above this SCIP spends a minute on the first relaxation alone. */
  private static final int BRANCHABLE = 25_000;

  private CostSearch() {}

  public static void improve(Incumbent best, Team team, Deadline deadline) {
    Reweighting.improve(best, team, deadline.share(0.85));
    List<Freedom> all = Programmes.freedoms(best.goal().problem());
    boolean branchable = all.stream().mapToInt(Programmes::steps).sum() <= BRANCHABLE;
    Runnable neighbourhoods = () -> new Neighbourhoods(best, 1).improve(deadline);
    if (!branchable) {
      neighbourhoods.run();
      return;
    }
    new Neighbourhoods(best, 2).improve(deadline.share(team.size() > 1 ? 0.1 : 0.35));
    if (best.settled() || deadline.passed()) {
      return;
    }
    Runnable whole =
        () -> Branching.improve(best, all, best.goal().gap(), deadline).ifPresent(best::raise);
    Parallel.map(
        "Branching",
        List.of(whole, neighbourhoods),
        Math.min(2, team.size()),
        search -> {
          search.run();
          return search;
        });
  }
}
