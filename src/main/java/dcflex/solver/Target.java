package dcflex.solver;

import dcflex.InputException;
import dcflex.internal.Require;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.model.Tariff;

/** How much flexibility to deliver, in the mean over a horizon's activations. */
public final class Target {
  /** At the very maximum the cost would hang on the solvers' tolerances. */
  private static final double HIGHEST_SHARE = 0.9999;

  private final double amount;
  private final boolean inKw;

  private Target(double amount, boolean inKw) {
    this.amount = amount;
    this.inKw = inKw;
  }

  /** A share of each horizon's maximum flexibility, above 0 and up to 1. */
  public static Target share(double share) {
    Require.number(Setting.SHARE, share, share > 0 && share <= 1, "a share above 0, up to 1");
    return new Target(share, false);
  }

  /** The same power in every horizon. */
  public static Target kilowatts(double power) {
    return new Target(Require.number(Setting.TARGET_KW, power, power > 0, "over 0 kW"), true);
  }

  /** The target in one horizon, as a fraction of capacity. */
  double normalized(HorizonFlexibility maximum, Tariff tariff) {
    double reachable =
        tariff.power().kilowatts(maximum.normalized() * maximum.horizon().capacity());
    if (inKw && amount > reachable * (1 + 1e-6)) {
      throw new InputException(
          "%s kW is out of reach: the horizon from %s can give up %s kW at most. Lower the target, or allow more delay."
              .formatted(Words.of(amount), maximum.horizon().start(), Words.of(reachable)));
    }
    return Math.min(HIGHEST_SHARE, inKw ? amount / reachable : amount) * maximum.normalized();
  }
}
