package dcflex.solver;

import dcflex.internal.Clock;
import dcflex.internal.Words;
import dcflex.model.Schedule;
import dcflex.workload.Horizon;
import java.util.List;

/** The maximum flexibility of one horizon, with a checked schedule that delivers it. */
public final class HorizonFlexibility {
  private final Schedule schedule;
  private final double normalized;
  private final List<NamedRule> rules;
  private final String solver;
  private final boolean fellBack;

  HorizonFlexibility(
      Schedule schedule,
      double normalized,
      List<NamedRule> rules,
      String solver,
      boolean fellBack) {
    this.normalized = normalized;
    this.rules = rules;
    this.schedule = schedule;
    this.solver = solver;
    this.fellBack = fellBack;
  }

  /** The mean reduction over the activations, as a fraction of capacity. */
  public double normalized() {
    return normalized;
  }

  /** The user's own rules, which the schedule keeps. */
  List<NamedRule> rules() {
    return rules;
  }

  public Schedule schedule() {
    return schedule;
  }

  public Horizon horizon() {
    return schedule.problem().horizon();
  }

  /** The solver that answered: interior-point, highs, highs_ipm, clp, glop or scip. */
  public String solver() {
    return solver;
  }

  /** Whether the first solver failed and another answered. */
  public boolean fellBack() {
    return fellBack;
  }

  @Override
  public String toString() {
    int calls = schedule.problem().activations().size();
    double perYear = calls * Clock.HOURS_A_YEAR / (horizon().steps() * horizon().stepHours());
    return "%s of capacity in horizon %d (%s), for %s, or %s a year"
        .formatted(
            Words.of(normalized),
            horizon().index(),
            solver,
            Words.count(calls, "call"),
            Words.amount(perYear));
  }
}
