package dcflex.solver.internal.presolve;

import java.util.Arrays;

/**
 * The objective of a {@link Programme}, less the cost of delay: minimise {@code energyCost x extra
 * load - sum of value x offer}, where an offer is the load given up throughout an activation.
 *
 * @param value the gain from one unit of each activation's offer, or of the one offer that they
 *     share
 * @param optional whether an activation may be declined, which lifts its limits; for branching only
 * @param target the least mean offer as a fraction of capacity, or 0
 * @param energyCost the cost of one unit of load for one step
 */
@SuppressWarnings("ArrayRecordComponent") // Numeric data that is never compared or printed.
public record Objective(double[] value, boolean optional, double target, double energyCost) {
  /** The most flexibility. */
  public static Objective maximum(int offers, int activatedSteps) {
    double[] value = new double[offers];
    // Worth 1 a step, which keeps the rows' prices near 1 whatever the service.
    Arrays.fill(value, (double) activatedSteps / offers);
    return new Objective(value, false, 0, 0);
  }
}
