package dcflex.solver;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dcflex.InputException;
import dcflex.model.Problem;
import dcflex.solver.internal.literal.EditedModel;
import dcflex.solver.internal.literal.LiteralModel;
import dcflex.solver.internal.ortools.ModelFile;
import dcflex.solver.internal.ortools.NativeLibraries;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/**
 * One of the paper's two programmes for one horizon, built in OR-Tools and open to change. Add
 * variables and constraints or replace the objective, then {@link #solve}. The objective starts as
 * the result itself: flexibility as a fraction of capacity, or cost in USD/kWh. Jobs, steps and
 * calls count from 0, and loads are in GPUs, cores or nodes. Use a model on one thread at a time.
 *
 * <pre>{@code
 * var model = Flexibility.of(centre).model(Service.CONGESTION_MANAGEMENT, 0);
 * model.load(40).setUb(model.baseline(40));
 * Plots.schedule(model.solve());
 * }</pre>
 *
 * @param <R> the result: {@link HorizonFlexibility} or {@link HorizonCost}
 */
public final class PaperModel<R> {
  private final LiteralModel literal;
  private final Function<EditedModel, R> solution;
  private final MPSolver solver;
  private final double[] baseline;

  PaperModel(LiteralModel literal, List<NamedRule> rules, Function<EditedModel, R> solution) {
    this.literal = literal;
    this.solution = solution;
    baseline = literal.problem.horizon().baseline();
    NativeLibraries.load();
    solver = MPSolver.createSolver("SCIP");
    String fault = solver.loadModelFromProtoKeepNames(literal.build());
    if (!fault.isEmpty()) {
      throw new IllegalStateException("OR-Tools refused the paper's model: " + fault);
    }
    rules.forEach(named -> named.rule().addTo(this));
  }

  /** The jobs, calls and rules that it was built from. */
  public Problem problem() {
    return literal.problem;
  }

  /**
   * The OR-Tools model, for {@code makeConstraint}, {@code makeNumVar}, {@code makeBoolVar} and
   * {@code objective}. Solve it with {@link #solve}, which checks the result and can be
   * interrupted.
   */
  public MPSolver solver() {
    return solver;
  }

  /** The paper's x: the share of a step in which a job runs, from its release to its deadline. */
  public MPVariable rate(int job, int step) {
    return variable(literal.rate(job, step));
  }

  /**
   * The resources in use in a step. Its upper bound is capacity, or the baseline if that is higher.
   */
  public MPVariable load(int step) {
    return variable(literal.load(step));
  }

  /** The power above idle in a step, counted in busy resources. Without caps it is the load. */
  public MPVariable power(int step) {
    return variable(literal.power(step));
  }

  /** The paper's s: by how much the power stays below the baseline throughout a call. */
  public MPVariable reduction(int call) {
    return variable(literal.reduction(call));
  }

  /** The steps by which a job ends late. Only the programme of minimum cost has this variable. */
  public MPVariable delay(int job) {
    return variable(literal.delay(job));
  }

  /** The resources in use in a step when no job is moved. */
  public double baseline(int step) {
    return baseline[LiteralModel.within("step", step, 0, baseline.length)];
  }

  /**
   * Solves the model as it stands, into a checked result whose flexibility is the mean of the
   * variables {@link #reduction}. Afterwards each variable has its {@code solutionValue()}, and the
   * model may be changed and solved again.
   *
   * @throws InputException if the model is infeasible or unbounded
   */
  public R solve() {
    EditedModel edited = new EditedModel(literal, solver.exportModelToProto());
    R result = solution.apply(edited);
    edited.response().ifPresent(solver::loadSolutionFromProto);
    return result;
  }

  /**
   * Solves a model that nobody will read. Its native memory is freed first, as Java would be slow
   * to.
   */
  R solveOnce() {
    EditedModel edited = new EditedModel(literal, solver.exportModelToProto());
    solver.clear();
    return solution.apply(edited);
  }

  private MPVariable variable(int index) {
    if (index >= solver.numVariables()) {
      throw new InputException(
          "This model is cleared, as a rule's is when the rule returns. Take one from"
              + " Flexibility.model.");
    }
    return solver.variable(index);
  }

  /** Writes the model as it stands to a file whose name ends in {@code .mps} or {@code .lp}. */
  public void export(Path file) {
    ModelFile.write(solver.exportModelToProto(), file);
  }

  @Override
  public String toString() {
    return "A model of horizon %d with %d variables and %d constraints"
        .formatted(problem().horizon().index(), solver.numVariables(), solver.numConstraints());
  }
}
