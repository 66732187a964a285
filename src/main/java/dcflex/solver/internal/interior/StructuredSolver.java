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
import java.util.Optional;

/** Maximum flexibility by presolve and the interior-point method. */
public final class StructuredSolver {
  /** The distance between schedule and bound at which to stop, as a fraction of capacity. */
  private static final double TOLERANCE = 1e-7;

  /** A schedule that misses its target by less than this could still pass the checker. */
  private static final double CHECKER_SLACK = 2e-6;

  /** The steps in a stretch of a coarse programme. Longer ones waste more of the capacity. */
  private static final int STRETCH = 8;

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
    InteriorPoint.Answer answer = solve(programme, TOLERANCE * whole, workers);
    double bound = -answer.bound() / whole;
    return new UncheckedMaximum(
        bound <= TOLERANCE ? programme.rest : answer.programme().schedule(answer.runs()),
        offers,
        bound,
        (System.nanoTime() - began) / 1e9);
  }

  /**
   * With dynamic quota the jobs could overfill nearly every step, though the optimum seldom needs
   * them to. So a coarse programme comes first, if it has under half as many rows.
   */
  private static InteriorPoint.Answer solve(
      Programme programme, double tolerance, Workers workers) {
    Problem problem = programme.rest.problem();
    int coarseRows =
        problem.activatedSteps()
            + problem.activations().size()
            + problem.horizon().steps() / STRETCH;
    Optional<InteriorPoint.Answer> coarse =
        problem.rules().dynamicQuota() > 0 && 2 * coarseRows < programme.limit.length
            ? InteriorPoint.solveCoarse(programme.coarse(STRETCH), tolerance, workers)
            : Optional.empty();
    return coarse.orElseGet(() -> InteriorPoint.solve(programme, tolerance, workers));
  }
}
