package dcflex.solver.internal.literal;

import dcflex.model.Problem;
import dcflex.solver.internal.ortools.LinearModel;
import dcflex.solver.internal.ortools.LinearModel.Row;

/**
 * Slowing down is limited: {@code z >= x - next x} and {@code (M / step) (sum of z - 1) <= 0.01 D}.
 */
final class Preemption {
  private Preemption() {}

  static void add(LinearModel model, Problem problem, JobVariables v) {
    // The sum cannot exceed the number of steps, and a file cannot hold an infinite limit.
    double most = 1 + Math.min(v.end - v.first, problem.preemptions(v.job));
    Row total = model.atMost(most).named(v.name("preemption"));
    for (int t = v.first; t < v.end; t++) {
      total.plus(1, v.z(t));
      Row drop = model.atMost(0).named(v.name("drop", t)).plus(1, v.x(t)).plus(-1, v.z(t));
      if (t + 1 < v.end) {
        drop.plus(-1, v.x(t + 1));
      }
    }
  }
}
