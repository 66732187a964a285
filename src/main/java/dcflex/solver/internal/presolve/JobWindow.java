package dcflex.solver.internal.presolve;

import dcflex.workload.Job;

/**
 * How far one job, or a set of twins, may move in a {@link Programme}.
 *
 * @param members the jobs' places in the horizon; they share their times and get the same run
 * @param job the first of them
 * @param end the first step in which they may no longer run
 * @param lateCost for the last steps before {@code end}, the cost per unit of size of still running
 *     in that step or a later one; empty where delay is free
 */
@SuppressWarnings("ArrayRecordComponent") // Numeric data that is never compared or printed.
public record JobWindow(int[] members, Job job, int end, double[] lateCost) {}
