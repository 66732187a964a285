package dcflex.solver.internal.literal;

import dcflex.model.Problem;
import dcflex.solver.internal.ortools.LinearModel;
import dcflex.solver.internal.ortools.LinearModel.Row;
import java.util.List;

/** The load fits the machine: {@code p = sum of n (x + q) <= max(capacity, baseline)}. */
final class Load {
  private Load() {}

  /** Returns the variable p of each step. */
  static int[] add(LinearModel model, Problem problem, List<JobVariables> jobs) {
    double[] limit = problem.loadLimit();
    int[] p = new int[limit.length];
    Row[] sums = new Row[limit.length];
    for (int t = 0; t < limit.length; t++) {
      p[t] = model.variable(limit[t], 0);
      sums[t] = model.exactly(0).plus(-1, p[t]);
    }
    for (JobVariables v : jobs) {
      for (int t = v.first; t < v.end; t++) {
        sums[t].plus(v.job.size(), v.x(t));
        if (v.speedUp > 0) {
          sums[t].plus(v.job.size(), v.q(t));
        }
      }
    }
    return p;
  }
}
