package dcflex.economics;

import dcflex.model.Rules;
import dcflex.model.Tariff;
import dcflex.solver.Cost;

/** Scales a cost from the nominal tariff to another, with no new solve. */
public final class Scaling {
  private Scaling() {}

  /** The cost scaling factor: A R / G over its nominal value. */
  public static double factor(Tariff tariff) {
    return tariff.delayPrice() / Tariff.NOMINAL.delayPrice();
  }

  /** A tariff with this cost scaling factor, and the nominal power and energy price. */
  public static Tariff tariff(double factor) {
    Tariff nominal = Tariff.NOMINAL;
    return new Tariff(
        nominal.priceReduction(),
        factor * nominal.hourlyPrice(),
        nominal.powerKw(),
        nominal.energyPrice());
  }

  /**
   * What the nominal schedule costs at another tariff. Without dynamic quota that schedule is still
   * the best. With it, a new solve may find a cheaper one, and the bound widens to allow for that.
   *
   * @param rules those under which the nominal cost was found
   */
  public static Cost cost(Cost nominal, Rules rules, Tariff tariff) {
    double delay = factor(tariff);
    double energy = tariff.energyPrice() / Tariff.NOMINAL.energyPrice();
    double bound = rules.dynamicQuota() > 0 ? Math.min(delay, energy) : delay;
    return new Cost(
        delay * nominal.delay(), energy * nominal.energy(), bound * nominal.lowerBound());
  }
}
