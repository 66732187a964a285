package dcflex.solver.internal.cost;

import dcflex.model.Problem;
import dcflex.model.Schedule;
import dcflex.solver.internal.Modes;
import dcflex.solver.internal.SearchProblem;
import dcflex.solver.internal.presolve.JobWindow;
import dcflex.solver.internal.presolve.LatestEnds;
import dcflex.solver.internal.presolve.Objective;
import dcflex.solver.internal.presolve.Programme;
import dcflex.workload.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Builds the presolved programmes of a cost problem, whole or in part. */
public final class Programmes {
  private Programmes() {}

  /** Every job that can move, with each late step at its true cost. */
  public static List<JobWindow> windows(SearchProblem search) {
    Problem problem = search.problem();
    Modes modes = search.modes();
    int[] ends = LatestEnds.of(problem, modes, !search.sells());
    List<JobWindow> windows = new ArrayList<>();
    List<Job> jobs = problem.horizon().jobs();
    for (int j = 0; j < jobs.size(); j++) {
      Job job = jobs.get(j);
      int end = ends[j];
      if (Programme.canMove(modes, job, end)) {
        double[] lateCost = new double[end - job.end()];
        Arrays.fill(lateCost, 1);
        windows.add(new JobWindow(new int[] {j}, job, end, lateCost));
      }
    }
    return windows;
  }

  /** The programme in which only these jobs move; the others keep their runs in {@code rest}. */
  public static Programme of(SearchProblem search, Schedule rest, List<JobWindow> windows) {
    double[] values =
        IntStream.range(0, search.problem().activations().size())
            .mapToDouble(search::value)
            .toArray();
    return new Programme(
        rest, windows, new Objective(values, search.sells(), search.target(), search.energyCost()));
  }

  /**
   * A programme that declines nothing, as the interior-point method needs: it has only the
   * activations in {@code kept}. Jobs without a window keep their runs in {@code draft}.
   */
  static Programme linear(
      SearchProblem search, Schedule draft, List<Integer> kept, List<JobWindow> windows) {
    return new Programme(
        Schedule.of(search.only(kept), search.curve(), draft.runs()),
        windows,
        new Objective(
            kept.stream().mapToDouble(search::value).toArray(),
            false,
            search.target(),
            search.energyCost()));
  }

  /** The resources in one of a programme's units. */
  public static double unit(SearchProblem search) {
    return search.problem().horizon().capacity() / Programme.CAPACITY;
  }
}
