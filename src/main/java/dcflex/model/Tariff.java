package dcflex.model;

import dcflex.InputException;
import dcflex.internal.Words;

/**
 * The prices and the power that turn delay and energy into money.
 *
 * @param priceReduction the share of a job's price lost per share of delay, the paper's A
 * @param hourlyPrice USD an hour for one GPU, core or node, the paper's R
 * @param powerKw kW drawn by one busy GPU, core or node, the paper's G
 * @param energyPrice USD/kWh paid for the extra energy of dynamic quota
 */
public record Tariff(
    double priceReduction, double hourlyPrice, double powerKw, double energyPrice) {
  /** The paper's nominal parameters, from which all others are reached by scaling. */
  public static final Tariff NOMINAL = new Tariff(0.5, 1, 1, 0.05);

  public Tariff {
    require("price reduction (--price-reduction)", priceReduction, priceReduction > 0, "above 0");
    require("hourly price (--hourly-price)", hourlyPrice, hourlyPrice > 0, "above 0");
    require("power (--power-kw)", powerKw, powerKw > 0, "above 0");
    require("energy price (--energy-price)", energyPrice, energyPrice >= 0, "of 0 or more");
  }

  /** A R / G: the USD that it costs to finish one kWh of work late. */
  public double delayPrice() {
    return priceReduction * hourlyPrice / powerKw;
  }

  private static void require(String setting, double value, boolean valid, String range) {
    if (!valid || Double.isInfinite(value)) {
      throw new InputException(
          "The %s is %s. Give a number %s.".formatted(setting, Words.of(value), range));
    }
  }
}
