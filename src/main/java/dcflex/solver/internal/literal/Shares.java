package dcflex.solver.internal.literal;

import dcflex.solver.internal.Modes;
import dcflex.solver.internal.ortools.LinearModel;
import dcflex.solver.internal.ortools.LinearModel.Row;

/** A job borrows or is capped only while it runs: {@code sum of q <= x}. */
final class Shares {
  private Shares() {}

  static void add(LinearModel model, JobVariables v) {
    for (int t = v.first; t < v.end; t++) {
      if (v.modes(t) > Modes.OTHER) {
        Row row = model.atMost(0).named(v.name("shares", t)).plus(-1, v.x(t));
        for (int mode = Modes.OTHER; mode < v.modes(t); mode++) {
          row.plus(1, v.q(mode, t));
        }
      }
    }
  }
}
