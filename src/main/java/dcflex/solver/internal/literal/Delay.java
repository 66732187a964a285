package dcflex.solver.internal.literal;

import dcflex.model.Run;
import dcflex.solver.internal.ortools.LinearModel;

/** The paper's end time: {@code x <= x'}, {@code e >= t x' + 1} and {@code delay >= e - s - D}. */
final class Delay {
  private Delay() {}

  /** Returns the job's delay in steps, each of which costs its size. */
  static int add(LinearModel model, JobVariables v, Run hint) {
    int end = model.name(model.variable(v.end, 0), v.name("end"));
    for (int t = v.job.end(); t < v.end; t++) {
      int running = model.name(model.binary(0, hint.rate(t) > 0), v.name("running", t));
      model.atMost(0).named(v.name("late", t)).plus(1, v.x(t)).plus(-1, running);
      model.atLeast(1).named(v.name("ends_after", t)).plus(1, end).plus(-t, running);
    }
    int delay = model.name(model.variable(v.end, -v.job.size()), v.name("delay"));
    model.atMost(v.job.end()).named(v.name("lateness")).plus(1, end).plus(-1, delay);
    return delay;
  }
}
