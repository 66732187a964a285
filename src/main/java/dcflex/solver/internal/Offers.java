package dcflex.solver.internal;

import dcflex.model.Problem;
import dcflex.model.Schedule;
import java.util.Arrays;

/** Whether the activations of a horizon may deliver different amounts. */
public enum Offers {
  /** The paper's maximum: the mean counts. */
  APART,
  /** Firm flexibility: one amount for all. */
  ALIKE;

  /** The variables s that a problem has. */
  public int count(Problem problem) {
    return this == APART ? problem.activations().size() : 1;
  }

  /** What a schedule achieves, as a fraction of capacity. */
  public double delivered(Schedule schedule) {
    return this == APART
        ? schedule.normalized()
        : Arrays.stream(schedule.delivered()).min().orElse(0)
            / schedule.problem().horizon().capacity();
  }
}
