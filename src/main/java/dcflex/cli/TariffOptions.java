package dcflex.cli;

import dcflex.InputException;
import dcflex.economics.Facility;
import dcflex.model.Tariff;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The centre's power and prices. */
final class TariffOptions {
  @Option(
      names = "--power-kw",
      paramLabel = "G",
      description = "kW of one busy resource (nominal: 1).")
  @Nullable Double powerKw;

  @Option(
      names = "--hourly-price",
      paramLabel = "R",
      description = "USD an hour for one resource (nominal: 1).")
  @Nullable Double hourlyPrice;

  @Option(
      names = "--price-reduction",
      paramLabel = "A",
      description = "Share of a job's price lost per share of delay (default: 0.5).")
  double priceReduction = Tariff.NOMINAL.priceReduction();

  @Option(
      names = "--fixed-power-kw",
      paramLabel = "G0",
      description = "kW of the idle centre (default: 0).")
  double fixedPowerKw;

  @Option(
      names = "--energy-price",
      paramLabel = "USD",
      description = "For a kWh of extra energy (default: 0.05).")
  double energyPrice = Tariff.NOMINAL.energyPrice();

  /** With the nominal value for whatever is not given. */
  Tariff tariff() {
    return new Tariff(
        priceReduction,
        Objects.requireNonNullElse(hourlyPrice, Tariff.NOMINAL.hourlyPrice()),
        Objects.requireNonNullElse(powerKw, Tariff.NOMINAL.powerKw()),
        energyPrice);
  }

  /** For answers in money, which a nominal power or price would falsify. */
  Tariff ownTariff() {
    if (powerKw == null || hourlyPrice == null) {
      throw new InputException(
          "Give --power-kw and --hourly-price: what one busy GPU, core or node draws, and what an"
              + " hour of it is worth in USD.");
    }
    return tariff();
  }

  Facility facility(double capacity) {
    return new Facility(capacity, tariff().powerKw(), fixedPowerKw);
  }
}
