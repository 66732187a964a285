package dcflex.solver.internal.literal;

import dcflex.model.Problem;
import dcflex.model.Run;
import dcflex.solver.internal.ortools.LinearModel;
import dcflex.solver.internal.ortools.Solution;
import dcflex.workload.Job;

/** One job's x, z and q, each from 0 to 1. They exist only within the job's window. */
final class JobVariables {
  final Job job;
  final int first;
  final int end;

  /** The paper's K for this job; without dynamic quota it is 0 and there is no q. */
  final double speedUp;

  private final int[] x;
  private final int[] z;
  private final int[] q;

  JobVariables(LinearModel model, Problem problem, Job job, double energyCost) {
    this.job = job;
    first = job.pinned() ? job.start() : job.release();
    end = problem.deadline(job);
    speedUp = job.pinned() ? 0 : problem.rules().dynamicQuota();
    x = model.shares(end - first, i -> 0);
    z = model.shares(end - first, i -> 0);
    // Borrowed resources draw in full but work at K, and the rest is extra energy.
    double lost = job.size() * (1 - speedUp);
    q = model.shares(speedUp > 0 ? end - first : 0, i -> -energyCost * lost);
  }

  int x(int t) {
    return x[t - first];
  }

  int z(int t) {
    return z[t - first];
  }

  int q(int t) {
    return q[t - first];
  }

  /** Solvers overstep bounds by their tolerance, so values are clamped. */
  Run run(Solution solution) {
    double[] rate = solution.shares(x);
    double[] extra = solution.shares(q);
    for (int i = 0; i < q.length; i++) {
      extra[i] = Math.min(rate[i], extra[i]);
    }
    return Run.of(first, rate, extra);
  }
}
