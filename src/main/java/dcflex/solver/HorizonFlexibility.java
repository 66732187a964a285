package dcflex.solver;

import dcflex.internal.Words;
import dcflex.model.Schedule;
import dcflex.workload.Horizon;

/** The maximum flexibility of one horizon, with a checked schedule that delivers it. */
public final class HorizonFlexibility {
  private final Schedule schedule;
  private final String solver;
  private final boolean fellBack;

  HorizonFlexibility(Schedule schedule, String solver, boolean fellBack) {
    this.schedule = schedule;
    this.solver = solver;
    this.fellBack = fellBack;
  }

  /** The mean reduction over the activations, as a fraction of capacity. */
  public double normalized() {
    return schedule.normalized();
  }

  public Schedule schedule() {
    return schedule;
  }

  public Horizon horizon() {
    return schedule.problem().horizon();
  }

  /** The solver that answered: interior-point, highs, highs_ipm, clp or glop. */
  public String solver() {
    return solver;
  }

  /** Whether the first solver failed and another answered. */
  public boolean fellBack() {
    return fellBack;
  }

  @Override
  public String toString() {
    return "%s of capacity in horizon %d (%s)"
        .formatted(Words.of(normalized()), horizon().index(), solver);
  }
}
