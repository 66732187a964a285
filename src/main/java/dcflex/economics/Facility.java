package dcflex.economics;

import dcflex.internal.Require;
import dcflex.internal.Setting;
import dcflex.model.PowerModel;

/**
 * A centre's size and power, to which normalised flexibility scales with no new solve. Another
 * capacity stands for a centre whose jobs are all larger in the same ratio.
 *
 * @param capacity its GPUs, cores or nodes
 * @param powerKw kW saved by pausing one resource, the paper's G
 * @param fixedPowerKw kW drawn whatever the load, idle power included, the paper's G0
 */
public record Facility(double capacity, double powerKw, double fixedPowerKw) {
  public Facility {
    Require.number(Setting.CAPACITY, capacity, capacity > 0, "a number above 0");
    Require.number(Setting.POWER_KW, powerKw, powerKw > 0, "a number above 0");
    Require.number(Setting.FIXED_POWER_KW, fixedPowerKw, fixedPowerKw >= 0, "0 or more");
  }

  /** The centre with the G and G0 that follow from this model's idle power and PUE. */
  public static Facility of(double capacity, PowerModel power) {
    return new Facility(capacity, power.kilowatts(1), power.totalKilowatts(0, capacity));
  }

  /** The power model with this G and G0. */
  public PowerModel power() {
    return PowerModel.of(powerKw).withFixedKw(fixedPowerKw);
  }

  /** Normalised flexibility in kW. */
  public double kilowatts(double normalized) {
    return power().kilowatts(normalized) * capacity;
  }

  /** Normalised flexibility as a share of the centre's peak power, the fixed part included. */
  public double shareOfPeak(double normalized) {
    return kilowatts(normalized) / power().totalKilowatts(capacity, capacity);
  }
}
