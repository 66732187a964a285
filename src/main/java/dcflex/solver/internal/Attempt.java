package dcflex.solver.internal;

import dcflex.model.Checker;
import dcflex.model.Schedule;

/**
 * What a solver hands back.
 *
 * @param bound a proven upper bound on the normalised flexibility
 * @param seconds the time spent solving
 */
public record Attempt(Schedule schedule, Offers offers, double bound, double seconds) {
  /** Whether the schedule is sound and, within the checker's tolerance, reaches the bound. */
  public boolean holds() {
    return Checker.fault(schedule, bound).isEmpty() && offers.delivered(schedule) >= bound - 1e-6;
  }
}
