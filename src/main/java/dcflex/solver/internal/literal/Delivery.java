package dcflex.solver.internal.literal;

import dcflex.model.Activation;
import dcflex.model.Problem;
import dcflex.solver.internal.ortools.LinearModel;

/**
 * Each activation sustains its reduction, {@code baseline - p >= s >= 0}, and the sum of s is
 * maximised.
 */
final class Delivery {
  private Delivery() {}

  static void add(LinearModel model, Problem problem, int[] p) {
    double[] baseline = problem.horizon().baseline();
    for (Activation activation : problem.activations()) {
      int s = model.variable(Double.POSITIVE_INFINITY, 1);
      for (int t = activation.start(); t < activation.end(); t++) {
        model.atMost(baseline[t]).plus(1, p[t]).plus(1, s);
      }
    }
  }
}
