package dcflex.solver;

import dcflex.internal.Clock;
import dcflex.internal.Provenance;
import dcflex.internal.Words;
import dcflex.model.Schedule;
import dcflex.workload.Horizon;
import java.util.List;
import java.util.function.Supplier;

/** The maximum flexibility of one horizon, with a checked schedule that delivers it. */
public final class HorizonFlexibility {
  private final Schedule schedule;
  private final double normalized;
  private final List<NamedRule> rules;
  private final String solver;
  private final boolean fellBack;
  private final Supplier<Provenance> settings;

  HorizonFlexibility(
      Schedule schedule,
      double normalized,
      List<NamedRule> rules,
      String solver,
      boolean fellBack) {
    this(schedule, normalized, rules, solver, fellBack, () -> Provenance.NONE);
  }

  HorizonFlexibility(
      Schedule schedule,
      double normalized,
      List<NamedRule> rules,
      String solver,
      boolean fellBack,
      Supplier<Provenance> settings) {
    this.settings = settings;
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

  /** The same result, knowing the settings that posed its problem. */
  HorizonFlexibility from(Supplier<Provenance> origin) {
    return new HorizonFlexibility(schedule, normalized, rules, solver, fellBack, origin);
  }

  /** What it was computed from, for saved files. This is no API, and may change. */
  public Provenance provenance() {
    return settings
        .get()
        .and(schedule.problem().provenance())
        .with("own_rules", NamedRule.names(rules));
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
