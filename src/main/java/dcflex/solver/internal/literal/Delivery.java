package dcflex.solver.internal.literal;

import dcflex.model.Activation;
import dcflex.model.Problem;
import dcflex.solver.internal.Offers;
import dcflex.solver.internal.ortools.LinearModel;
import java.util.ArrayList;
import java.util.List;

/** Each activation sustains its reduction: {@code baseline - p >= s >= 0}. */
final class Delivery {
  private Delivery() {}

  /** Returns the variables s, each worth {@code gain}. */
  static List<Integer> add(LinearModel model, Problem problem, int[] p, Offers kind, double gain) {
    List<Integer> offers = new ArrayList<>();
    double[] baseline = problem.horizon().baseline();
    for (Activation activation : problem.activations()) {
      if (offers.size() < kind.count(problem)) {
        int s = model.variable(Double.POSITIVE_INFINITY, gain);
        offers.add(model.name(s, "reduction_call" + offers.size()));
      }
      int s = offers.get(offers.size() - 1);
      for (int t = activation.start(); t < activation.end(); t++) {
        model.atMost(baseline[t]).named("delivery_step" + t).plus(1, p[t]).plus(1, s);
      }
    }
    return offers;
  }
}
