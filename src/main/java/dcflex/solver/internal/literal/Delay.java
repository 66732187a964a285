package dcflex.solver.internal.literal;

import dcflex.model.Run;
import dcflex.solver.internal.ortools.LinearModel;

/** The paper's end time: {@code x <= x'}, {@code e >= t x' + 1} and {@code delay >= e - s - D}. */
final class Delay {
  private Delay() {}

  /** Returns the job's delay in steps, each of which costs its size. */
  static int add(LinearModel model, JobVariables v, Run hint) {
    int end = model.variable(v.end, 0);
    for (int t = v.job.end(); t < v.end; t++) {
      int running = model.binary(0, hint.rate(t) > 0);
      model.atMost(0).plus(1, v.x(t)).plus(-1, running);
      model.atLeast(1).plus(1, end).plus(-t, running);
    }
    int delay = model.variable(v.end, -v.job.size());
    model.atMost(v.job.end()).plus(1, end).plus(-1, delay);
    return delay;
  }
}
