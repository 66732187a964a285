package dcflex.solver.internal.ortools;

import com.google.ortools.linearsolver.MPSolutionResponse;
import java.util.Arrays;

/** A solver's values for a {@link LinearModel}. */
public final class Solution {
  private final MPSolutionResponse response;

  Solution(MPSolutionResponse response) {
    this.response = response;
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
