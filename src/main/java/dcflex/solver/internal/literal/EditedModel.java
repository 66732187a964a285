package dcflex.solver.internal.literal;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import com.google.ortools.linearsolver.MPVariableProto;
import dcflex.InputException;
import dcflex.internal.Setting;
import dcflex.internal.concurrent.Deadline;
import dcflex.model.Checker;
import dcflex.model.Schedule;
import dcflex.solver.internal.Incumbent;
import dcflex.solver.internal.SearchProblem;
import dcflex.solver.internal.ortools.Backend;
import dcflex.solver.internal.ortools.LinearModel;
import dcflex.solver.internal.ortools.OrTools;
import dcflex.solver.internal.ortools.Scip;
import dcflex.solver.internal.ortools.Solution;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Solves a {@link LiteralModel} that a user has changed, and explains why if it has no optimum. */
public final class EditedModel {
  /** The gap to which a maximum with integer variables is solved. */
  private static final double EXACT = 1e-7;

  /**
   * A checked schedule.
   *
   * @param normalized the mean of the variables for the reductions, as a fraction of capacity
   */
  public record Maximum(Schedule schedule, double normalized, String solver, boolean fellBack) {}

  private final LiteralModel literal;
  private final MPModelProto edited;
  private final boolean keepsObjective;

  /** The variables' values in the last result, if they are known. */
  private Optional<double[]> values = Optional.empty();

  public EditedModel(LiteralModel literal, MPModelProto edited) {
    this.literal = literal;
    this.edited = edited;
    MPModelProto built = literal.build();
    requireUsable(edited, built.getVariableCount());
    keepsObjective =
        built.getMaximize() == edited.getMaximize()
            && edited.getObjectiveOffset() == 0
            && IntStream.range(0, edited.getVariableCount())
                .allMatch(v -> gain(built, v) == gain(edited, v));
  }

  private static double gain(MPModelProto model, int v) {
    return v < model.getVariableCount() ? model.getVariable(v).getObjectiveCoefficient() : 0;
  }

  private static void requireUsable(MPModelProto model, int ownVariables) {
    if (model.getVariableCount() < ownVariables) {
      throw new InputException("The model's own variables were cleared. Build it anew.");
    }
    for (MPVariableProto v : model.getVariableList()) {
      requireNumbers(
          v.getName(), v.getLowerBound(), v.getUpperBound(), v.getObjectiveCoefficient());
    }
    model
        .getConstraintList()
        .forEach(
            row ->
                requireNumbers(
                    row.getName(),
                    row.getLowerBound(),
                    row.getUpperBound(),
                    row.getCoefficientList().stream().mapToDouble(Math::abs).sum()));
  }

  private static void requireNumbers(String name, double lower, double upper, double coefficient) {
    if (lower > upper || lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
      throw new InputException(
          "Your model is infeasible: %s must lie between %s and %s. Loosen one of these bounds."
              .formatted(name, lower, upper));
    }
    if (Double.isNaN(lower) || Double.isNaN(upper) || !Double.isFinite(coefficient)) {
      throw new InputException(
          "In your model, %s has a bound that is NaN or a coefficient that is not finite. Look for a division by zero."
              .formatted(name));
    }
  }

  /** Whether the objective is still the paper's. */
  public boolean keepsObjective() {
    return keepsObjective;
  }

  /** The optimum of a programme of maximum flexibility. */
  public Maximum maximize() {
    LinearModel model = scaledBy(1);
    if (model.hasIntegers()) {
      Solution solution = branch(model, EXACT, Deadline.none()).orElseThrow(this::failure);
      return maximum(solution, "scip", false);
    }
    for (Backend backend : Backend.values()) {
      Solution solution = OrTools.answer(model, backend, Deadline.none());
      if (solution.isFound()) {
        return maximum(solution, backend.name().toLowerCase(Locale.ROOT), backend != Backend.HIGHS);
      }
      if (solution.hasNoOptimum()) {
        throw whyNoOptimum(Deadline.none());
      }
    }
    throw failure();
  }

  private Maximum maximum(Solution solution, String solver, boolean fellBack) {
    double offered = literal.unit * literal.offers.stream().mapToDouble(solution::value).sum();
    Schedule schedule = checked(literal.schedule(solution), offered);
    values = Optional.of(solution.values());
    return new Maximum(
        schedule, Math.max(0, Math.min(offered, schedule.normalized())), solver, fellBack);
  }

  /**
   * The best schedule of a programme of minimum cost that is found by the deadline.
   *
   * @param unedited a search without the user's changes. Those can only raise the cost, so its
   *     bound holds, and its schedule shows which delays are worth their price.
   * @param known a schedule that meets the target and the changes, if there is one
   */
  public Incumbent minimizeCost(Incumbent unedited, Optional<Schedule> known, Deadline deadline) {
    SearchProblem search = unedited.search();
    Optional<Solution> first =
        keepsObjective ? linearStart(unedited.schedule(), deadline.share(0.7)) : Optional.empty();
    Optional<Incumbent> best = first.map(solution -> take(search, solution));
    if (known.isPresent() && best.map(b -> search.cost(known.get()) < b.cost()).orElse(true)) {
      best = Optional.of(new Incumbent(search, known.get()));
    }
    best.ifPresent(b -> b.raise(unedited.bound()));
    double bound = unedited.bound();
    if (!best.map(Incumbent::settled).orElse(false)) {
      LinearModel model = scaledBy(1);
      values.ifPresent(
          start -> IntStream.range(0, start.length).forEach(v -> model.hint(v, start[v])));
      Optional<Solution> found = branch(model, search.gap(), deadline);
      if (found.isPresent()) {
        bound = keepsObjective ? Math.max(bound, -found.get().bound()) : bound;
        double cost = search.cost(literal.schedule(found.get()));
        best = best.filter(b -> b.cost() < cost).or(() -> found.map(s -> take(search, s)));
      }
    }
    Incumbent result =
        best.orElseThrow(
            () ->
                new InputException(
                    "No schedule for your model was found in time. Raise %s, or take fewer groups or a shorter horizon."
                        .formatted(Setting.TIME_LIMIT)));
    // A constraint may hold a delay's variable above the true delay, and so the bound above the
    // cost.
    result.raise(Math.min(bound, result.cost()));
    return result;
  }

  /** SCIP takes long to find a first schedule, and one linear programme gives a fair one. */
  private Optional<Solution> linearStart(Schedule draft, Deadline deadline) {
    LinearModel model = scaledBy(1);
    for (int j = 0; j < literal.delays.size(); j++) {
      literal.delays.get(j).linearise(model, draft.runs().get(j));
    }
    return model.hasIntegers()
        ? Optional.empty()
        : Optional.of(OrTools.answer(model, Backend.HIGHS, deadline)).filter(Solution::isFound);
  }

  private Incumbent take(SearchProblem search, Solution solution) {
    Schedule schedule = checked(literal.schedule(solution), search.target());
    Incumbent best = new Incumbent(search, schedule);
    // This cuts off noise at the ends of the runs, which would count as delay.
    best.offer(schedule);
    double[] all = solution.values();
    for (int j = 0; j < literal.delays.size(); j++) {
      literal.delays.get(j).describe(best.schedule().runs().get(j), all);
    }
    values = Optional.of(all);
    return best;
  }

  private Optional<Solution> branch(LinearModel model, double gap, Deadline deadline) {
    Optional<Solution> answer = Scip.answer(model, Scip.Effort.PLAIN, gap, deadline, () -> false);
    if (answer.filter(Solution::hasNoOptimum).isPresent()) {
      throw whyNoOptimum(deadline);
    }
    return answer.filter(Solution::isFound);
  }

  /** The model to maximise, in units that suit the solvers' tolerances, times a factor. */
  private LinearModel scaledBy(double factor) {
    return new LinearModel(
        edited, (edited.getMaximize() ? factor : -factor) / Math.abs(literal.unit));
  }

  /** With no objective a model cannot be unbounded, which tells the two causes apart. */
  private InputException whyNoOptimum(Deadline deadline) {
    LinearModel model = scaledBy(0);
    Optional<Solution> any =
        model.hasIntegers()
            ? Scip.answer(model, Scip.Effort.PLAIN, 0, deadline, () -> false)
            : Optional.of(OrTools.answer(model, Backend.HIGHS, deadline));
    String horizon = "Your model of horizon " + literal.problem.horizon().index();
    if (any.filter(Solution::isFound).isPresent()) {
      return new InputException(
          horizon
              + " is unbounded: its objective can improve without end. Give the variables that you"
              + " added bounds, or check the objective's signs.");
    }
    boolean proven = keepsObjective || any.filter(Solution::hasNoOptimum).isPresent();
    return new InputException(
        horizon
            + (proven ? " is infeasible" : " is infeasible or unbounded")
            + ": no schedule meets your constraints together with the paper's"
            + (literal.delays.isEmpty()
                ? ". Loosen them, or allow more delay."
                : " and the target. Loosen them, or lower the target."));
  }

  private IllegalStateException failure() {
    return new IllegalStateException(
        "No solver could solve your model of "
            + literal.problem.horizon()
            + ". Memory may be short, or its coefficients too far apart in size.");
  }

  private static Schedule checked(Schedule schedule, double normalized) {
    Optional<String> fault = Checker.fault(schedule, normalized);
    if (fault.isPresent()) {
      throw new InputException(
          "The solution of your model breaks the paper's own constraints: %s. Add constraints or tighten bounds, but loosen none of the model's own."
              .formatted(fault.get()));
    }
    return schedule;
  }

  /**
   * The last result in OR-Tools' form, with each value within its bounds, if its values are known.
   */
  public Optional<MPSolutionResponse> response() {
    return values.map(
        all -> {
          MPSolutionResponse.Builder response = MPSolutionResponse.newBuilder();
          double objective = edited.getObjectiveOffset();
          for (int v = 0; v < all.length; v++) {
            MPVariableProto variable = edited.getVariable(v);
            double value =
                Math.max(variable.getLowerBound(), Math.min(variable.getUpperBound(), all[v]));
            response.addVariableValue(value);
            objective += value * variable.getObjectiveCoefficient();
          }
          return response
              .setStatus(MPSolverResponseStatus.MPSOLVER_FEASIBLE)
              .setObjectiveValue(objective)
              .build();
        });
  }
}
