package dcflex.solver.internal.presolve;

import java.util.Arrays;

/**
 * The objective of a {@link Programme}, less the cost of delay: minimise {@code energyCost x extra
 * load - sum of value x offer}, where an offer is the load given up throughout an activation.
 *
 * @param value the revenue from one unit of each offer; if there is one value, all activations
 *     share one offer
 * @param optional whether an activation may be declined, in which case the load may rise to
 *     capacity during it
 * @param target the least mean offer as a fraction of capacity, or 0
 * @param energyCost the cost of one unit of load for one step
 */
@SuppressWarnings("ArrayRecordComponent") // Numeric data that is never compared or printed.
public record Objective(double[] value, boolean optional, double target, double energyCost) {
  /** The objective of maximum flexibility. */
  public static Objective maximum(int offers, int activatedSteps) {
    double[] value = new double[offers];
    // An offer is worth 1 per step, which keeps the dual prices near 1 for every service.
    Arrays.fill(value, (double) activatedSteps / offers);
    return new Objective(value, false, 0, 0);
  }
}
