package dcflex.solver.internal.literal;

import dcflex.model.Run;
import dcflex.solver.internal.ortools.LinearModel;

/** The paper's end time: {@code x <= x'}, {@code e >= t x' + 1} and {@code delay >= e - s - D}. */
final class Delay {
  /** The variable of the job's delay in steps, each of which costs its size. */
  final int steps;

  private final JobVariables v;
  private final int end;

  /** The binary x' of each step after the job's baseline end. */
  private final int[] running;

  Delay(LinearModel model, JobVariables v, Run hint) {
    this.v = v;
    end = model.name(model.variable(v.end, 0), v.name("finish"));
    running = new int[v.end - v.job.end()];
    for (int k = 0, t = v.job.end(); t < v.end; k++, t++) {
      running[k] = model.name(model.binary(0, hint.rate(t) > 0), v.name("running", t));
      model.atMost(0).named(v.name("late", t)).plus(1, v.x(t)).plus(-1, running[k]);
      model.atLeast(1).named(v.name("finish_after", t)).plus(1, end).plus(-t, running[k]);
    }
    steps = model.name(model.variable(v.end, -v.job.size()), v.name("delay"));
    model.atMost(v.job.end()).named(v.name("lateness")).plus(1, end).plus(-1, steps);
  }

  /**
   * Replaces the cost of whole late steps by a linear one on the work done in them, which is low up
   * to the end of a draft's run and rises from there.
   */
  void linearise(LinearModel model, Run draft) {
    model.setGain(steps, 0);
    for (int k = 0, t = v.job.end(); t < v.end; k++, t++) {
      model.fixAtUpperBound(running[k]);
      model.setGain(
          v.x(t),
          -v.job.size() * (t < draft.end() ? 0.1 : 2 + t - Math.max(draft.end(), v.job.end())));
    }
  }

  /** Gives these variables the values that describe a run. */
  void describe(Run run, double[] values) {
    for (int k = 0; k < running.length; k++) {
      values[running[k]] = run.rate(v.job.end() + k) > 0 ? 1 : 0;
    }
    values[end] = Math.max(run.end(), v.job.end());
    values[steps] = values[end] - v.job.end();
  }
}
