package dcflex.economics;

import dcflex.internal.io.DataFolders;
import dcflex.internal.io.Source;
import dcflex.internal.parse.CsvTable;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.apache.commons.csv.CSVRecord;

/** What ships with dcflex about one market of the catalogue, by the market's name. */
record MarketFacts(String market) {
  private static final List<CSVRecord> FACTS = CsvTable.shipped("economics/percentiles-v1.tsv");

  /** USD per unit of a currency that some market uses: the mean over 2022 to 2024. */
  static OptionalDouble exchangeRateOf(String currency) {
    return FACTS.stream()
        .filter(row -> row.get("currency").equals(currency))
        .mapToDouble(row -> Double.parseDouble(row.get("usd_per_unit")))
        .findFirst();
  }

  double exchangeRate() {
    return Double.parseDouble(fact("usd_per_unit"));
  }

  String licence() {
    return fact("licence");
  }

  /** The market, its period, the exchange rate and the source. */
  String basis() {
    String currency = fact("currency");
    String rate =
        currency.equals("USD") ? "" : ", at %s USD per %s".formatted(exchangeRate(), currency);
    return "%s, %s%s. Source: %s".formatted(fact("name"), fact("period"), rate, fact("source"));
  }

  /** The prices at some percentiles, in USD/kWh. */
  List<Double> prices(List<Double> levels) {
    return levels.stream()
        .map(level -> Double.parseDouble(fact("p" + level)) * exchangeRate() / 1000)
        .toList();
  }

  /** The market's price files, downloaded if need be. */
  List<Path> files() {
    DataFolders folders = DataFolders.fromEnvironment();
    List<Source> sources =
        own(CsvTable.shipped("economics/markets-v1.tsv")).stream()
            .map(row -> new Source(row.get("file"), URI.create(row.get("url")), row.get("sha256")))
            .toList();
    folders.unpack(market.toLowerCase(Locale.ROOT) + "*.{zip,tar,tar.*}", sources);
    return sources.stream().map(folders::get).toList();
  }

  private String fact(String column) {
    return own(FACTS).get(0).get(column);
  }

  private List<CSVRecord> own(List<CSVRecord> rows) {
    return rows.stream().filter(row -> row.get("market").equals(market)).toList();
  }
}
