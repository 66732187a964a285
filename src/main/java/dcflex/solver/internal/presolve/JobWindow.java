package dcflex.solver.internal.presolve;

import dcflex.workload.Job;
import java.util.function.IntPredicate;

/**
 * The steps in which a job may run in a {@link Programme}: from its release up to {@code end}. Jobs
 * with equal times may share one window.
 *
 * @param members the indices of the jobs in the horizon; all of them get the same run
 * @param job the first of these jobs
 * @param end the first step in which they may no longer run
 * @param lateCost for the last steps before {@code end}, the cost per unit of size of running in
 *     that step; empty where delay is free
 * @param tied whether a step must keep the rate of the one before, which makes the programme
 *     smaller but may exclude the optimum
 */
@SuppressWarnings("ArrayRecordComponent") // Numeric data that is never compared or printed.
public record JobWindow(int[] members, Job job, int end, double[] lateCost, IntPredicate tied) {
  /** A window in which the rate may change in every step. */
  public JobWindow(int[] members, Job job, int end, double[] lateCost) {
    this(members, job, end, lateCost, step -> false);
  }

  /** The number of steps in the window. */
  public int steps() {
    return end - job.release();
  }
}
