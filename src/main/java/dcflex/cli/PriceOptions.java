package dcflex.cli;

import dcflex.Notation;
import dcflex.economics.PriceReader;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Options that settle what a price file leaves open. */
final class PriceOptions {
  @Option(
      names = "--price-column",
      paramLabel = "NAME",
      description = "The column of prices, by its name or a word of it (default: detected).")
  String column = "";

  @Option(
      names = "--price-location",
      paramLabel = "NAME",
      description = "The zone, hub or node, where the prices are of several.")
  String location = "";

  @Option(
      names = "--price-where",
      paramLabel = "COLUMN=VALUE",
      description = "Keep only these rows of the prices. May be repeated.")
  Map<String, String> where = Map.of();

  @Option(
      names = "--price-unit",
      paramLabel = "UNIT",
      description = "Such as EUR/MWh or ct/kWh (default: the file's, or else per MWh).")
  String unit = "";

  @Option(
      names = "--price-timezone",
      paramLabel = "ZONE",
      description =
          "The market's time zone. A zone or offset in the file still holds for its times.")
  @Nullable ZoneId zone;

  @Option(
      names = "--price-stamps",
      paramLabel = "start|end",
      description = "Whether a price's time begins or ends its interval (default: detected).")
  PriceReader.@Nullable Stamps stamps;

  @Option(
      names = "--exchange-rate",
      paramLabel = "USD",
      description =
          "For one unit of the prices' currency (default: the mean of 2022 to 2024 for EUR, GBP and"
              + " AUD; 1 where the file names no currency).")
  @Nullable Double exchangeRate;

  PriceReader reader(List<Path> files, Notation notation) {
    PriceReader reader =
        PriceReader.of(files).notation(notation).column(column).location(location).unit(unit);
    for (Map.Entry<String, String> condition : where.entrySet()) {
      reader = reader.where(condition.getKey(), condition.getValue());
    }
    reader = zone == null ? reader : reader.zone(zone);
    reader = stamps == null ? reader : reader.stamps(stamps);
    return exchangeRate == null ? reader : reader.exchangeRate(exchangeRate);
  }

  /** Whether any option that chooses among prices or describes them is given. */
  boolean describesAFile() {
    return !(column + location + unit).isEmpty()
        || !where.isEmpty()
        || zone != null
        || stamps != null;
  }
}
