package dcflex.solver.internal.literal;

import dcflex.solver.internal.ortools.LinearModel;
import dcflex.solver.internal.ortools.LinearModel.Row;

/** Every job finishes its work: {@code sum of (x + (speed - 1) q) = D}. */
final class Completion {
  private Completion() {}

  static void add(LinearModel model, JobVariables v) {
    Row work = model.exactly(v.job.length()).named(v.name("completion"));
    for (int t = v.first; t < v.end; t++) {
      v.addTo(work, 1, v.modes.speed, t);
    }
  }
}
