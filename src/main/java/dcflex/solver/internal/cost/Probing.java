package dcflex.solver.internal.cost;

import dcflex.internal.concurrent.Deadline;
import dcflex.model.Schedule;
import dcflex.solver.internal.DelayLimits;
import dcflex.solver.internal.Incumbent;
import dcflex.solver.internal.SearchProblem;
import dcflex.solver.internal.Workers;
import dcflex.solver.internal.interior.StructuredSolver;
import dcflex.solver.internal.presolve.JobWindow;
import java.util.List;

/**
 * Proves that a job must be late. Close to the maximum, the last bit of flexibility can depend on a
 * large job that runs many steps late at a low rate, and a relaxation pays for only that share of
 * the delay. A probe limits the delay of one job and asks whether the target is still within reach.
 */
final class Probing {
  /** A job is probed only if that could close this share of the gap. */
  private static final double WORTHWHILE = 0.015;

  /** A round ends once the delays that it has proven amount to this share of the gap. */
  private static final double ROUND = 0.4;

  private final Incumbent best;
  private final List<JobWindow> movable;
  private final Workers workers;
  private final DelayLimits limits;

  Probing(Incumbent best, List<JobWindow> movable, Workers workers) {
    this.best = best;
    this.movable = movable;
    this.workers = workers;
    limits = best.limits();
  }

  /**
   * Probes the jobs whose delay the relaxation may underestimate most. Returns whether that proved
   * a delay.
   *
   * @param relaxed each movable job's mean delay in the relaxation
   */
  boolean round(double[] relaxed, Deadline deadline) {
    Schedule schedule = best.schedule();
    movable.forEach(w -> limits.manages(w.members()[0], schedule.delay(w.members()[0])));
    double gap = best.cost() - best.bound();
    double proven = 0;
    while (proven < ROUND * gap && !deadline.passed()) {
      int chosen = 0;
      for (int p = 1; p < movable.size(); p++) {
        chosen = atStake(p, relaxed) > atStake(chosen, relaxed) ? p : chosen;
      }
      double before = atStake(chosen, relaxed);
      if (before <= WORTHWHILE * gap) {
        break;
      }
      if (probe(movable.get(chosen), relaxed[chosen], schedule, deadline)) {
        proven += before - atStake(chosen, relaxed);
      }
    }
    return proven > 0;
  }

  /** The cost of the part of a job's delay that is neither proven nor known to be avoidable. */
  private double atStake(int place, double[] relaxed) {
    JobWindow window = movable.get(place);
    int job = window.members()[0];
    return window.job().size() * (limits.enough(job) - Math.max(limits.least(job), relaxed[place]));
  }

  private boolean probe(JobWindow window, double relaxed, Schedule schedule, Deadline deadline) {
    int job = window.members()[0];
    int high = limits.enough(job) - 1;
    int low = Math.min(high, Math.max(limits.least(job), (int) relaxed));
    // Most jobs need all of their delay in the best schedule, so that is tried before bisection.
    boolean untried = high + 1 == schedule.delay(job) && limits.least(job) == 0;
    int delay = untried ? high : (low + high) / 2;
    SearchProblem search = best.search();
    boolean needed =
        StructuredSolver.isOutOfReach(search, job, window.job().end() + delay, workers, deadline);
    if (needed) {
      limits.needs(job, delay + 1);
    } else if (!deadline.passed()) {
      limits.manages(job, delay);
    }
    return needed;
  }
}
