package dcflex.solver.internal.literal;

import dcflex.solver.internal.ortools.LinearModel;
import dcflex.solver.internal.ortools.LinearModel.Row;

/** Every job finishes its work: {@code sum of (x + K q) = D}. */
final class Completion {
  private Completion() {}

  static void add(LinearModel model, JobVariables v) {
    Row work = model.exactly(v.job.length());
    for (int t = v.first; t < v.end; t++) {
      work.plus(1, v.x(t));
      if (v.speedUp > 0) {
        work.plus(v.speedUp, v.q(t));
      }
    }
  }
}
