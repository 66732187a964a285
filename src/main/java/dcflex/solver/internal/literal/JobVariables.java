package dcflex.solver.internal.literal;

import dcflex.model.Problem;
import dcflex.model.Run;
import dcflex.solver.internal.ortools.LinearModel;
import dcflex.solver.internal.ortools.OrTools.Solution;
import dcflex.workload.Job;
import java.util.stream.IntStream;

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

  JobVariables(LinearModel model, Problem problem, Job job) {
    this.job = job;
    first = job.pinned() ? job.start() : job.release();
    end = problem.deadline(job);
    speedUp = job.pinned() ? 0 : problem.rules().dynamicQuota();
    x = variables(model, end - first);
    z = variables(model, end - first);
    q = variables(model, speedUp > 0 ? end - first : 0);
  }

  private static int[] variables(LinearModel model, int count) {
    return IntStream.range(0, count).map(i -> model.variable(1, 0)).toArray();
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
    double[] rate = new double[x.length];
    double[] extra = new double[q.length];
    for (int i = 0; i < x.length; i++) {
      rate[i] = Math.max(0, Math.min(1, solution.value(x[i])));
    }
    for (int i = 0; i < q.length; i++) {
      extra[i] = Math.max(0, Math.min(rate[i], solution.value(q[i])));
    }
    return Run.of(first, rate, extra);
  }
}
