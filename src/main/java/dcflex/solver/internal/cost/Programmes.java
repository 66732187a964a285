package dcflex.solver.internal.cost;

import dcflex.model.Problem;
import dcflex.model.Schedule;
import dcflex.solver.internal.SearchProblem;
import dcflex.solver.internal.presolve.JobWindow;
import dcflex.solver.internal.presolve.Objective;
import dcflex.solver.internal.presolve.Programme;
import dcflex.workload.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Poses the cost problem, whole or in part. */
final class Programmes {
  private Programmes() {}

  /** Every job that can move, with each late step at its true cost. */
  static List<JobWindow> windows(Problem problem) {
    List<JobWindow> windows = new ArrayList<>();
    List<Job> jobs = problem.horizon().jobs();
    for (int j = 0; j < jobs.size(); j++) {
      Job job = jobs.get(j);
      int end = problem.deadline(job);
      if (Programme.canMove(problem, job, end)) {
        double[] lateCost = new double[end - job.end()];
        Arrays.fill(lateCost, 1);
        windows.add(new JobWindow(new int[] {j}, job, end, lateCost));
      }
    }
    return windows;
  }

  /** The programme in which only these jobs move; the others keep their runs in {@code rest}. */
  static Programme of(SearchProblem goal, Schedule rest, List<JobWindow> windows) {
    double[] values =
        IntStream.range(0, goal.problem().activations().size()).mapToDouble(goal::value).toArray();
    return new Programme(
        rest, windows, new Objective(values, goal.sells(), goal.target(), goal.energyCost()));
  }

  /**
   * A programme that declines nothing, as the interior-point method needs: it has only the
   * promising activations.
   */
  static Programme linear(SearchProblem goal, List<JobWindow> windows) {
    List<Integer> kept = goal.promising();
    return new Programme(
        Schedule.baseline(goal.only(kept)),
        windows,
        new Objective(
            kept.stream().mapToDouble(goal::value).toArray(),
            false,
            goal.target(),
            goal.energyCost()));
  }

  /** The resources in one of a programme's units. */
  static double unit(SearchProblem goal) {
    return goal.problem().horizon().capacity() / Programme.CAPACITY;
  }

  static int steps(JobWindow window) {
    return window.end() - window.job().release();
  }
}
