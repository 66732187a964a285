package dcflex.solver;

import dcflex.InputException;
import dcflex.model.PowerCurve;
import dcflex.model.Problem;
import dcflex.solver.internal.Offers;
import dcflex.solver.internal.UncheckedMaximum;
import dcflex.solver.internal.Workers;
import dcflex.solver.internal.interior.StructuredSolver;
import dcflex.solver.internal.literal.LiteralModel;
import dcflex.solver.internal.ortools.Backend;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** How maximum flexibility is found. Either way, a schedule counts only once it is checked. */
public enum Solver {
  /** The structured interior-point method; where it fails, the literal model. */
  AUTO,

  /**
   * The literal model on HiGHS; where that fails, on its interior-point method, on CLP, then on
   * GLOP.
   */
  HIGHS;

  /** Solves one problem, on one thread. */
  public HorizonFlexibility maximize(Problem problem) {
    return maximize(problem, PowerCurve.LINEAR);
  }

  /** Solves one problem in which jobs may run under the caps of a curve, on one thread. */
  public HorizonFlexibility maximize(Problem problem, PowerCurve curve) {
    return solve(problem, curve, Offers.PER_CALL, Workers.ALONE);
  }

  HorizonFlexibility solve(Problem problem, PowerCurve curve, Offers offers, Workers workers) {
    requireActivation(problem);
    if (this == AUTO) {
      UncheckedMaximum attempt = StructuredSolver.maximize(problem, curve, offers, workers);
      if (attempt.isOptimal()) {
        return result(attempt, "interior-point", false);
      }
    }
    for (Backend backend : Backend.values()) {
      Optional<UncheckedMaximum> attempt =
          LiteralModel.maximize(problem, curve, offers, backend)
              .filter(UncheckedMaximum::isOptimal);
      if (attempt.isPresent()) {
        boolean fellBack = this == AUTO || backend != Backend.HIGHS;
        return result(attempt.get(), backend.name().toLowerCase(Locale.ROOT), fellBack);
      }
    }
    throw new IllegalStateException(
        "No solver found a valid schedule for "
            + problem.horizon()
            + ". Memory may be short: try fewer groups or a shorter horizon.");
  }

  static void requireActivation(Problem problem) {
    if (problem.activations().isEmpty()) {
      throw new InputException("The problem has no activation. Give it one at least.");
    }
  }

  private static HorizonFlexibility result(
      UncheckedMaximum found, String solver, boolean fellBack) {
    double delivered = found.offers().delivered(found.schedule());
    return new HorizonFlexibility(found.schedule(), delivered, List.of(), solver, fellBack);
  }
}
