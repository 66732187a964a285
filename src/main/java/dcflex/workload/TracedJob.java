package dcflex.workload;

import it.unimi.dsi.fastutil.ints.IntList;

/**
 * A job or a group in a horizon, with the jobs of the trace that it stands for.
 *
 * @param members their indices in the trace
 */
record TracedJob(Job job, IntList members) {}
