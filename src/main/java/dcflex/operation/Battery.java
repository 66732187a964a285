package dcflex.operation;

import dcflex.internal.Require;
import dcflex.internal.Setting;
import dcflex.internal.Words;

/**
 * A battery behind the meter. It starts full, serves what the jobs leave above the limit, and
 * recharges only with what they leave below it.
 *
 * @param kilowatts the most that it gives or takes
 * @param kilowattHours what it can give when full
 * @param efficiency the share of the energy taken that it gives back, over the round trip
 */
public record Battery(double kilowatts, double kilowattHours, double efficiency) {
  public static final Battery NONE = of(0, 0);

  public Battery {
    Require.number(Setting.BATTERY_KW, kilowatts, kilowatts >= 0, "0 or more");
    Require.number(Setting.BATTERY_KWH, kilowattHours, kilowattHours >= 0, "0 or more");
    boolean valid = efficiency > 0 && efficiency <= 1;
    Require.number(
        Setting.BATTERY_EFFICIENCY, efficiency, valid, "a fraction up to 1 (0.85 for 85%)");
  }

  /** A battery that loses 15% on the round trip. */
  public static Battery of(double kilowatts, double kilowattHours) {
    return new Battery(kilowatts, kilowattHours, 0.85);
  }

  public Battery withEfficiency(double share) {
    return new Battery(kilowatts, kilowattHours, share);
  }

  boolean canGive() {
    return kilowatts > 0 && kilowattHours > 0;
  }

  @Override
  public String toString() {
    return "%s kW and %s kWh".formatted(Words.amount(kilowatts), Words.amount(kilowattHours));
  }
}
