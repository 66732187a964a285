package dcflex.solver.internal.presolve;

import dcflex.model.Problem;
import dcflex.solver.internal.Modes;
import dcflex.workload.Job;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The step by which each job must end: its deadline, less the last steps in which there can be no
 * room for it. That matters under caps. A little room in one step of a call frees several times as
 * much in the step before, so along a chain of calls rounding error would grow into flexibility.
 */
public final class LatestEnds {
  private LatestEnds() {}

  /**
   * Works back from the horizon's end. A step has no room if its load cannot exceed the baseline
   * and none of its jobs can move; a job cannot move if no step after its end has room.
   *
   * @param binding whether the activations limit the load, as they do unless they may be declined
   */
  public static int[] of(Problem problem, Modes modes, boolean binding) {
    List<Job> jobs = problem.horizon().jobs();
    int[] ends = jobs.stream().mapToInt(problem::deadline).toArray();
    if (!binding || !modes.hasCaps() || modes.canSpeedUp()) {
      return ends;
    }
    double[] baseline = problem.horizon().baseline();
    boolean[] full = new boolean[baseline.length];
    for (int t = 0; t < full.length; t++) {
      full[t] = baseline[t] >= problem.horizon().capacity();
    }
    problem.activations().forEach(call -> Arrays.fill(full, call.start(), call.end(), true));
    List<Integer> latestFirst =
        IntStream.range(0, ends.length)
            .boxed()
            .sorted(Comparator.comparingInt(j -> -jobs.get(j).end()))
            .toList();
    for (int j : latestFirst) {
      Job job = jobs.get(j);
      while (ends[j] > job.end() && full[ends[j] - 1]) {
        ends[j]--;
      }
      if (Programme.canMove(modes, job, ends[j])) {
        Arrays.fill(full, job.start(), job.end(), false);
      }
    }
    return ends;
  }
}
