package dcflex.solver.internal.literal;

import dcflex.model.Problem;
import dcflex.solver.internal.ortools.LinearModel;
import dcflex.solver.internal.ortools.LinearModel.Row;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The load fits the machine: {@code load = sum of n (x + (held - 1) q) <= max(capacity, baseline)}.
 * The power p is the same sum with each mode's power, so it is the load except under caps.
 */
final class Load {
  /** The variables of each step; where no job can be capped, the two are one. */
  final int[] held;

  final int[] power;

  Load(LinearModel model, Problem problem, List<JobVariables> jobs, IntPredicate hasCaps) {
    double[] limit = problem.loadLimit();
    held = new int[limit.length];
    power = new int[limit.length];
    Row[] heldSums = new Row[limit.length];
    Row[] powerSums = new Row[limit.length];
    for (int t = 0; t < limit.length; t++) {
      held[t] = model.name(model.variable(limit[t], 0), "load_step" + t);
      heldSums[t] = model.exactly(0).named("sum_load_step" + t).plus(-1, held[t]);
      power[t] = held[t];
      if (hasCaps.test(t)) {
        power[t] = model.name(model.variable(limit[t], 0), "power_step" + t);
        powerSums[t] = model.exactly(0).named("sum_power_step" + t).plus(-1, power[t]);
      }
    }
    for (JobVariables v : jobs) {
      for (int t = v.first; t < v.end; t++) {
        v.addTo(heldSums[t], v.job.size(), v.modes.held, t);
        if (hasCaps.test(t)) {
          v.addTo(powerSums[t], v.job.size(), v.modes.power, t);
        }
      }
    }
  }
}
