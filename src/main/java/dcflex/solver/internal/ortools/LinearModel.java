package dcflex.solver.internal.ortools;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;

/** A linear programme under construction. Variables are numbered in order of creation. */
public final class LinearModel {
  private final MPModelProto.Builder model = MPModelProto.newBuilder().setMaximize(true);

  /**
   * Adds a variable from 0 to {@code upper}, with its gain in the objective, which is maximised.
   */
  public int variable(double upper, double gain) {
    model.addVariable(
        MPVariableProto.newBuilder()
            .setLowerBound(0)
            .setUpperBound(upper)
            .setObjectiveCoefficient(gain));
    return model.getVariableCount() - 1;
  }

  public Row atMost(double limit) {
    return row(Double.NEGATIVE_INFINITY, limit);
  }

  public Row exactly(double value) {
    return row(value, value);
  }

  private Row row(double lower, double upper) {
    return new Row(model.addConstraintBuilder().setLowerBound(lower).setUpperBound(upper));
  }

  MPModelProto build() {
    return model.build();
  }

  /** The left-hand side of one constraint. */
  public static final class Row {
    private final MPConstraintProto.Builder row;

    private Row(MPConstraintProto.Builder row) {
      this.row = row;
    }

    /** Adds a term; a variable may appear once. */
    public Row plus(double coefficient, int variable) {
      row.addVarIndex(variable).addCoefficient(coefficient);
      return this;
    }
  }
}
