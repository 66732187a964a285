package dcflex.solver.internal.ortools;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPVariableProto;
import com.google.ortools.linearsolver.MPVariableProtoOrBuilder;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A linear programme under construction. Variables are numbered in order of creation. */
public final class LinearModel {
  private final MPModelProto.Builder model;

  public LinearModel() {
    model = MPModelProto.newBuilder().setMaximize(true);
  }

  /** A copy of a model, which maximises that model's objective times a factor. */
  public LinearModel(MPModelProto other, double factor) {
    model = scaled(other, factor).setMaximize(true).clearSolutionHint();
  }

  /** The model with its objective times a factor; a negative one makes it a minimisation. */
  public MPModelProto build(double factor) {
    return scaled(build(), factor).setMaximize(factor > 0).build();
  }

  private static MPModelProto.Builder scaled(MPModelProto model, double factor) {
    MPModelProto.Builder scaled =
        model.toBuilder().setObjectiveOffset(factor * model.getObjectiveOffset());
    for (int v = 0; v < model.getVariableCount(); v++) {
      MPVariableProto variable = model.getVariable(v);
      if (variable.getObjectiveCoefficient() != 0) {
        scaled.setVariable(
            v,
            variable.toBuilder()
                .setObjectiveCoefficient(factor * variable.getObjectiveCoefficient()));
      }
    }
    return scaled;
  }

  /** Whether any variable must be a whole number. */
  public boolean hasIntegers() {
    return model.getVariableOrBuilderList().stream()
        .anyMatch(MPVariableProtoOrBuilder::getIsInteger);
  }

  /** Replaces a variable's gain. */
  public void setGain(int variable, double gain) {
    model.getVariableBuilder(variable).setObjectiveCoefficient(gain);
  }

  /** Fixes a binary variable at its upper bound, so that it needs no branching. */
  public void fixAtUpperBound(int variable) {
    MPVariableProto.Builder fixed = model.getVariableBuilder(variable);
    fixed.setIsInteger(false).setLowerBound(Math.floor(fixed.getUpperBound()));
  }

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

  /** Gives a variable the name that it has in an exported model, and returns the variable. */
  public int name(int variable, String name) {
    model.getVariableBuilder(variable).setName(name);
    return variable;
  }

  /** Adds variables from 0 to 1, each with its gain. */
  public int[] shares(int count, IntToDoubleFunction gain) {
    return IntStream.range(0, count).map(i -> variable(1, gain.applyAsDouble(i))).toArray();
  }

  /** Adds a variable that is 0 or 1; {@code hint} is its value in a known solution. */
  public int binary(double gain, boolean hint) {
    int variable = variable(1, gain);
    model.getVariableBuilder(variable).setIsInteger(true);
    hint(variable, hint ? 1 : 0);
    return variable;
  }

  /**
   * Gives a variable's value in a known solution. SCIP completes a solution that is given in part.
   */
  public void hint(int variable, double value) {
    model.getSolutionHintBuilder().addVarIndex(variable).addVarValue(value);
  }

  /** Adds a constant to the objective. */
  public void addGain(double gain) {
    model.setObjectiveOffset(model.getObjectiveOffset() + gain);
  }

  public Row atLeast(double limit) {
    return row(limit, Double.POSITIVE_INFINITY);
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

    /** Gives the constraint the name that it has in an exported model. */
    public Row named(String name) {
      row.setName(name);
      return this;
    }

    /** Adds a term; a variable may appear once. */
    public Row plus(double coefficient, int variable) {
      row.addVarIndex(variable).addCoefficient(coefficient);
      return this;
    }
  }
}
