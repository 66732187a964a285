package dcflex.solver.internal.ortools;

import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import java.util.Arrays;

/** A solver's values for a {@link LinearModel}. */
public final class Solution {
  private final MPSolutionResponse response;

  Solution(MPSolutionResponse response) {
    this.response = response;
  }

  /**
   * Whether it holds values: optimal ones for a linear programme, the best found for an integer
   * one.
   */
  public boolean isFound() {
    return response.getStatus() == MPSolverResponseStatus.MPSOLVER_OPTIMAL
        || response.getStatus() == MPSolverResponseStatus.MPSOLVER_FEASIBLE;
  }

  /** Whether the model is proven infeasible or unbounded. Presolve does not always tell which. */
  public boolean hasNoOptimum() {
    return response.getStatus() == MPSolverResponseStatus.MPSOLVER_INFEASIBLE
        || response.getStatus() == MPSolverResponseStatus.MPSOLVER_UNBOUNDED;
  }

  /** The value of every variable. */
  public double[] values() {
    return response.getVariableValueList().stream().mapToDouble(Double::doubleValue).toArray();
  }

  public double objective() {
    return response.getObjectiveValue();
  }

  /** For a linear programme, the time in the solver, without building or passing the model. */
  public double seconds() {
    return response.getSolveInfo().getSolveWallTimeSeconds();
  }

  /** For an integer programme, the objective that no solution exceeds. */
  public double bound() {
    return response.getBestObjectiveBound();
  }

  public double value(int variable) {
    return response.getVariableValue(variable);
  }

  public double[] values(int[] variables) {
    return Arrays.stream(variables).mapToDouble(this::value).toArray();
  }
}
