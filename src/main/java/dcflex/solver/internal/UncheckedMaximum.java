package dcflex.solver.internal;

import dcflex.model.Checker;
import dcflex.model.Schedule;

/**
 * A solver's answer to the maximum-flexibility problem, before it is checked.
 *
 * @param bound a proven upper bound on the normalised flexibility
 * @param seconds the time spent solving
 */
public record UncheckedMaximum(Schedule schedule, Offers offers, double bound, double seconds) {
  /** Whether the schedule is feasible and, within the checker's tolerance, meets the bound. */
  public boolean isOptimal() {
    return Checker.fault(schedule, bound).isEmpty()
        && Math.abs(offers.delivered(schedule) - bound) <= 1e-6;
  }
}
