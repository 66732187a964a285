package dcflex.economics;

import dcflex.InputException;

/**
 * A centre's size and power, to which normalised flexibility scales with no new solve. Another
 * capacity stands for a centre whose jobs are all larger in the same ratio.
 *
 * @param capacity its GPUs, cores or nodes
 * @param powerKw kW drawn by one busy resource, the paper's G
 * @param fixedPowerKw kW drawn whatever the load, the paper's G0
 */
public record Facility(double capacity, double powerKw, double fixedPowerKw) {
  public Facility {
    if (!(capacity > 0 && powerKw > 0 && fixedPowerKw >= 0)
        || Double.isInfinite(capacity + powerKw + fixedPowerKw)) {
      throw new InputException(
          "The capacity is %s, the power of a busy resource %s kW and the fixed power %s kW. Give positive numbers; the last may be 0."
              .formatted(capacity, powerKw, fixedPowerKw));
    }
  }

  /** Normalised flexibility in kW. */
  public double kilowatts(double normalized) {
    return normalized * powerKw * capacity;
  }

  /** Normalised flexibility as a share of the centre's peak power, the fixed part included. */
  public double shareOfPeak(double normalized) {
    return kilowatts(normalized) / (powerKw * capacity + fixedPowerKw);
  }
}
