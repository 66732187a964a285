package dcflex.cli;

import dcflex.InputException;
import dcflex.economics.Facility;
import dcflex.model.Tariff;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The centre's power and prices. */
final class TariffOptions {
  @Mixin PowerOptions power;

  @Option(
      names = "--hourly-price",
      paramLabel = "R",
      description =
          "What an hour of one GPU, core or node is worth, in USD. The paper's nominal value is 1.")
  @Nullable Double hourlyPrice;

  @Option(
      names = "--price-reduction",
      paramLabel = "A",
      description =
          "How fast a late job loses value: with 0.5, a job that ends 10%% late loses 5%% of its"
              + " price (default: 0.5).")
  double priceReduction = Tariff.NOMINAL.priceReduction();

  @Option(
      names = "--energy-price",
      paramLabel = "USD",
      description = "The USD for each kWh of extra energy that dynamic quota uses (default: 0.05).")
  double energyPrice = Tariff.NOMINAL.energyPrice();

  /** With the nominal value for whatever is not given. */
  Tariff tariff() {
    return Tariff.NOMINAL
        .withPriceReduction(priceReduction)
        .withHourlyPrice(Objects.requireNonNullElse(hourlyPrice, Tariff.NOMINAL.hourlyPrice()))
        .withPower(power.model())
        .withEnergyPrice(energyPrice);
  }

  /** Whether the power or the hourly price was left at the paper's nominal value. */
  boolean isNominal() {
    return power.powerKw == null || hourlyPrice == null;
  }

  /** For answers in money, which a nominal power or price would falsify. */
  Tariff ownTariff() {
    if (isNominal()) {
      throw new InputException(
          "Give --power-kw and --hourly-price: what one busy GPU, core or node draws, and what an"
              + " hour of it is worth in USD.");
    }
    return tariff();
  }

  Facility facility(double capacity) {
    return Facility.of(capacity, power.model());
  }
}
