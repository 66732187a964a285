package dcflex.solver;

import dcflex.model.PowerCurve;
import dcflex.model.Problem;
import dcflex.solver.internal.Offers;
import dcflex.solver.internal.literal.LiteralModel;
import dcflex.solver.internal.ortools.Backend;
import java.util.Optional;

/**
 * One solver of OR-Tools on the paper's literal model, with no fallback and on one thread. Use it
 * to check or time {@link Solver#AUTO}, as the benchmark does.
 */
public enum ReferenceSolver {
  /** HiGHS with its default method. */
  HIGHS(Backend.HIGHS),
  /** HiGHS with its interior-point method. */
  HIGHS_IPM(Backend.HIGHS_IPM),
  /** COIN-OR's simplex method. */
  CLP(Backend.CLP),
  /** Google's simplex method. */
  GLOP(Backend.GLOP);

  /**
   * The optimum as the solver reports it.
   *
   * @param normalized the maximum flexibility, as a fraction of capacity
   * @param seconds the time in the solver, without building the model or passing it on
   */
  public record Answer(double normalized, double seconds) {}

  private final Backend backend;

  ReferenceSolver(Backend backend) {
    this.backend = backend;
  }

  /** The maximum flexibility, or empty if this solver fails to find it. */
  public Optional<Answer> maximize(Problem problem) {
    return maximize(problem, PowerCurve.LINEAR);
  }

  /** The same where jobs may run under the caps of a curve. */
  public Optional<Answer> maximize(Problem problem, PowerCurve curve) {
    return LiteralModel.maximize(problem, curve, Offers.PER_CALL, backend)
        .map(attempt -> new Answer(attempt.bound(), attempt.seconds()));
  }
}
