package dcflex.solver.internal.literal;

import dcflex.solver.internal.ortools.LinearModel;

/** A job borrows no more than it already uses: {@code q <= x}. */
final class Quota {
  private Quota() {}

  static void add(LinearModel model, JobVariables v) {
    for (int t = v.first; v.speedUp > 0 && t < v.end; t++) {
      model.atMost(0).plus(1, v.q(t)).plus(-1, v.x(t));
    }
  }
}
