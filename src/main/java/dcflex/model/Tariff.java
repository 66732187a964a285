package dcflex.model;

import dcflex.internal.Require;
import dcflex.internal.Setting;

/**
 * The prices and the power that turn delay and energy into money.
 *
 * @param priceReduction the share of a job's price lost per share of delay, the paper's A
 * @param hourlyPrice USD an hour for one GPU, core or node, the paper's R
 * @param powerKw kW saved by pausing one GPU, core or node, the paper's G
 * @param energyPrice USD/kWh paid for the extra energy of dynamic quota
 */
public record Tariff(
    double priceReduction, double hourlyPrice, double powerKw, double energyPrice) {
  /** The paper's nominal parameters, from which all others are reached by scaling. */
  public static final Tariff NOMINAL = new Tariff(0.5, 1, 1, 0.05);

  public Tariff {
    Require.number(Setting.PRICE_REDUCTION, priceReduction, priceReduction > 0, "a number above 0");
    Require.number(Setting.HOURLY_PRICE, hourlyPrice, hourlyPrice > 0, "a number above 0");
    Require.number(Setting.POWER_KW, powerKw, powerKw > 0, "a number above 0");
    Require.number(Setting.ENERGY_PRICE, energyPrice, energyPrice >= 0, "0 or more");
  }

  /** Sets A, the share of a job's price that is lost per share of delay. */
  public Tariff withPriceReduction(double share) {
    return new Tariff(share, hourlyPrice, powerKw, energyPrice);
  }

  /** Sets R, in USD an hour for one GPU, core or node. */
  public Tariff withHourlyPrice(double usd) {
    return new Tariff(priceReduction, usd, powerKw, energyPrice);
  }

  /** Sets G, the kW that pausing one GPU, core or node saves. */
  public Tariff withPowerKw(double kw) {
    return new Tariff(priceReduction, hourlyPrice, kw, energyPrice);
  }

  /** Sets G to what a pause saves in this model: busy less idle power, times the PUE. */
  public Tariff withPower(PowerModel power) {
    return withPowerKw(power.kilowatts(1));
  }

  /** The power model in which a pause saves G, for turning load into kW. */
  public PowerModel power() {
    return PowerModel.of(powerKw);
  }

  /** Sets the price of the extra energy of dynamic quota, in USD/kWh. */
  public Tariff withEnergyPrice(double usdPerKwh) {
    return new Tariff(priceReduction, hourlyPrice, powerKw, usdPerKwh);
  }

  /** A R / G: the USD that it costs to finish one kWh of work late. */
  public double delayPrice() {
    return priceReduction * hourlyPrice / powerKw;
  }
}
