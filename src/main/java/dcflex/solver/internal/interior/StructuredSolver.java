package dcflex.solver.internal.interior;

import dcflex.internal.concurrent.Deadline;
import dcflex.model.PowerCurve;
import dcflex.model.Problem;
import dcflex.solver.internal.Offers;
import dcflex.solver.internal.SearchProblem;
import dcflex.solver.internal.UncheckedMaximum;
import dcflex.solver.internal.Workers;
import dcflex.solver.internal.presolve.LatestEnds;
import dcflex.solver.internal.presolve.Objective;
import dcflex.solver.internal.presolve.Programme;

/** Maximum flexibility by presolve and the interior-point method. */
public final class StructuredSolver {
  /** The distance between schedule and bound at which to stop, as a fraction of capacity. */
  private static final double TOLERANCE = 1e-7;

  /** A schedule that misses its target by less than this could still pass the checker. */
  private static final double CHECKER_SLACK = 2e-6;

  private StructuredSolver() {}

  /**
   * Whether no schedule in which one job ends by step {@code end} can deliver the search's target.
   * False if the deadline passes before that is proven.
   *
   * @param job the job's index in the horizon
   */
  public static boolean isOutOfReach(
      SearchProblem search, int job, int end, Workers workers, Deadline deadline) {
    Problem problem = search.problem();
    int[] ends = LatestEnds.of(problem, search.modes(), true);
    ends[job] = end;
    Objective objective = Objective.maximum(problem.activations().size(), problem.activatedSteps());
    double whole = Programme.CAPACITY * problem.activatedSteps();
    return InteriorPoint.exceeds(
        Programme.maximum(problem, search.curve(), objective, ends),
        -(search.target() - CHECKER_SLACK) * whole,
        workers,
        deadline);
  }

  public static UncheckedMaximum maximize(
      Problem problem, PowerCurve curve, Offers offers, Workers workers) {
    long began = System.nanoTime();
    Programme programme =
        Programme.maximum(
            problem, curve, Objective.maximum(offers.count(problem), problem.activatedSteps()));
    // With the whole horizon activated, work that is put off has nowhere to go; only caps save
    // energy.
    boolean nowhere =
        curve.caps().isEmpty() && problem.activatedSteps() == problem.horizon().steps();
    if (programme.jobs.isEmpty() || nowhere) {
      return new UncheckedMaximum(programme.rest, offers, 0, (System.nanoTime() - began) / 1e9);
    }
    double whole = Programme.CAPACITY * problem.activatedSteps();
    InteriorPoint.Answer answer = InteriorPoint.solve(programme, TOLERANCE * whole, workers);
    double bound = -answer.bound() / whole;
    return new UncheckedMaximum(
        bound <= TOLERANCE ? programme.rest : programme.schedule(answer.runs()),
        offers,
        bound,
        (System.nanoTime() - began) / 1e9);
  }
}
