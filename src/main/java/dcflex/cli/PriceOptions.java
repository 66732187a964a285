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
      description =
          "The column that holds the prices: its whole name, or one word of the name (default:"
              + " detected).")
  String column = "";

  @Option(
      names = "--price-time",
      paramLabel = "NAME[,NAME]",
      description = "The column of times, or those of the date and the period (default: detected).")
  String time = "";

  @Option(
      names = "--price-header",
      split = ",",
      paramLabel = "NAME",
      description = "The names of the columns, for a price file that has no header row.")
  List<String> header = List.of();

  @Option(
      names = "--price-location",
      paramLabel = "NAME",
      description = "The bidding zone, hub or node to read, if the files hold several.")
  String location = "";

  @Option(
      names = "--price-where",
      paramLabel = "COLUMN=VALUE",
      description = "Read only the rows that have this value in this column. May be repeated.")
  Map<String, String> where = Map.of();

  @Option(
      names = "--price-unit",
      paramLabel = "UNIT",
      description =
          "The unit of the prices, such as EUR/MWh or ct/kWh (default: the unit in the file, or"
              + " else per MWh).")
  String unit = "";

  @Option(
      names = "--price-timezone",
      paramLabel = "ZONE",
      description =
          "The market's time zone. Times for which the file states a zone or an offset keep it.")
  @Nullable ZoneId zone;

  @Option(
      names = "--price-stamps",
      paramLabel = "start|end",
      description =
          "Whether a row's time is the start or the end of its interval; end is also called hour"
              + " ending (default: detected).")
  PriceReader.@Nullable Stamps stamps;

  @Option(
      names = "--exchange-rate",
      paramLabel = "USD",
      description =
          "The USD for one unit of the prices' currency (default: the mean of 2022 to 2024 for EUR,"
              + " GBP and AUD; 1 if the file names no currency).")
  @Nullable Double exchangeRate;

  PriceReader reader(List<Path> files, Notation notation) {
    PriceReader reader =
        PriceReader.of(files).notation(notation).column(column).location(location).unit(unit);
    for (Map.Entry<String, String> condition : where.entrySet()) {
      reader = reader.where(condition.getKey(), condition.getValue());
    }
    reader = (time.isEmpty() ? reader : reader.time(time)).header(header);
    reader = zone == null ? reader : reader.zone(zone);
    reader = stamps == null ? reader : reader.stamps(stamps);
    return exchangeRate == null ? reader : reader.exchangeRate(exchangeRate);
  }

  /** Whether any option that chooses among prices or describes them is given. */
  boolean describesAFile() {
    return !(column + location + unit + time).isEmpty()
        || !header.isEmpty()
        || !where.isEmpty()
        || zone != null
        || stamps != null;
  }
}
