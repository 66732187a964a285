package dcflex.solver.internal.presolve;

import dcflex.workload.Job;

/**
 * The steps in which a job may run in a {@link Programme}: from its release up to {@code end}. Jobs
 * with equal times may share one window.
 *
 * @param members the indices of the jobs in the horizon; all of them get the same run
 * @param job the first of these jobs
 * @param end the first step in which they may no longer run
 * @param lateCost for the last steps before {@code end}, the cost per unit of size of running in
 *     that step; empty where delay is free
 */
@SuppressWarnings("ArrayRecordComponent") // Numeric data that is never compared or printed.
public record JobWindow(int[] members, Job job, int end, double[] lateCost) {
  /** The number of steps in the window. */
  public int steps() {
    return end - job.release();
  }
}
