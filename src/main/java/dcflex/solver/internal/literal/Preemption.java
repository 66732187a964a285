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
    Row total = model.atMost(1 + problem.preemptions(v.job));
    for (int t = v.first; t < v.end; t++) {
      total.plus(1, v.z(t));
      Row drop = model.atMost(0).plus(1, v.x(t)).plus(-1, v.z(t));
      if (t + 1 < v.end) {
        drop.plus(-1, v.x(t + 1));
      }
    }
  }
}
