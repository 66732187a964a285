package dcflex.solver.internal.interior;

import dcflex.internal.concurrent.Deadline;
import dcflex.model.Problem;
import dcflex.model.Schedule;
import dcflex.solver.internal.Attempt;
import dcflex.solver.internal.Offers;
import dcflex.solver.internal.Workers;
import dcflex.solver.internal.presolve.Objective;
import dcflex.solver.internal.presolve.Programme;

/** Maximum flexibility by presolve and the interior-point method. */
public final class StructuredSolver {
  /** The distance between schedule and bound at which to stop, as a fraction of capacity. */
  private static final double TOLERANCE = 1e-7;

  private StructuredSolver() {}

  public static Attempt maximize(Problem problem, Workers workers) {
    return maximize(problem, Offers.APART, workers);
  }

  public static Attempt maximize(Problem problem, Offers offers, Workers workers) {
    long began = System.nanoTime();
    Programme programme =
        Programme.maximum(
            problem, Objective.maximum(offers.count(problem), problem.activatedSteps()));
    // With the whole horizon activated, work that is put off has nowhere to go.
    if (programme.jobs.isEmpty() || problem.activatedSteps() == problem.horizon().steps()) {
      return new Attempt(Schedule.baseline(problem), offers, 0, (System.nanoTime() - began) / 1e9);
    }
    double whole = Programme.CAPACITY * problem.activatedSteps();
    InteriorPoint.Answer answer =
        InteriorPoint.solve(programme, TOLERANCE * whole, workers, Deadline.none());
    double bound = -answer.bound() / whole;
    return new Attempt(
        bound <= TOLERANCE ? Schedule.baseline(problem) : programme.schedule(answer.runs()),
        offers,
        bound,
        (System.nanoTime() - began) / 1e9);
  }
}
