package dcflex.solver.internal;

import dcflex.model.Problem;
import dcflex.model.Schedule;
import java.util.Arrays;

/** Whether the activations of a horizon may deliver different amounts. */
public enum Offers {
  /** Each activation has its own amount, and their mean is maximised, as in the paper. */
  PER_CALL,
  /** Firm flexibility: one amount for all. */
  FIRM;

  /** The number of offer variables, the paper's s, in a problem. */
  public int count(Problem problem) {
    return this == PER_CALL ? problem.activations().size() : 1;
  }

  /** What a schedule achieves, as a fraction of capacity. */
  public double delivered(Schedule schedule) {
    return this == PER_CALL
        ? schedule.normalized()
        : Arrays.stream(schedule.delivered()).min().orElse(0)
            / schedule.problem().horizon().capacity();
  }
}
