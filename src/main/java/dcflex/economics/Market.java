package dcflex.economics;

import dcflex.Notation;
import dcflex.internal.io.DataFolders;
import dcflex.internal.io.Source;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.CsvTable;
import java.net.URI;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.apache.commons.csv.CSVRecord;

/** The paper's three markets. Exchange rates are means over 2022 to 2024. */
public enum Market {
  /** Australia's spot market, New South Wales. */
  NEM,

  /** Germany's automatic frequency restoration reserve: the price of upward activation. */
  AFRR,

  /** Great Britain's Demand Flexibility Service: the events that were called. */
  DFS;

  private static final Map<String, List<CSVRecord>> TABLES = new ConcurrentHashMap<>();

  /** The name as prose spells it: NEM, aFRR or DFS. */
  public String label() {
    return this == AFRR ? "aFRR" : name();
  }

  /** USD per unit of the market's currency. */
  public double exchangeRate() {
    return Double.parseDouble(facts().get("usd_per_unit"));
  }

  /** The terms of its price data. */
  public String licence() {
    return facts().get("licence");
  }

  /** The percentiles of {@link #series()}, which ship with dcflex and need no download. */
  public PricePercentiles percentiles() {
    CSVRecord facts = facts();
    return new PricePercentiles(
        "%s, %s, at %s USD per %s. Source: %s"
            .formatted(
                facts.get("name"),
                facts.get("period"),
                exchangeRate(),
                facts.get("currency"),
                facts.get("source")),
        PricePercentiles.LEVELS.stream()
            .map(level -> Double.parseDouble(facts.get("p" + level)) * exchangeRate() / 1000)
            .toList());
  }

  /** The catalogue's prices, downloaded if need be. */
  public PriceSeries series() {
    DataFolders folders = DataFolders.fromEnvironment();
    List<Source> sources =
        rows("markets-v1.tsv").stream()
            .map(row -> new Source(row.get("file"), URI.create(row.get("url")), row.get("sha256")))
            .toList();
    folders.unpack(name().toLowerCase(Locale.ROOT) + "*.{zip,tar,tar.*}", sources);
    return read(sources.stream().map(folders::get).toList());
  }

  /** Reads files in the operator's own layout, unit and time zone. */
  public PriceSeries read(List<Path> files) {
    return read(files, notation -> notation);
  }

  /**
   * As {@link #read(List)}, for files that leave a doubt; as in {@code notation ->
   * notation.with(Decimals.COMMA)}.
   */
  public PriceSeries read(List<Path> files, UnaryOperator<Notation> settle) {
    Notation notation =
        settle.apply(
            Notation.in(
                ZoneId.of(
                    switch (this) {
                      case NEM -> "+10:00";
                      case AFRR -> "Europe/Berlin";
                      case DFS -> "Europe/London";
                    })));
    PriceSeries series =
        new PriceSeries(name(), false, exchangeRate(), notation.zone(), this == DFS);
    for (Path file : files) {
      switch (this) {
        case NEM -> OperatorFiles.nem(new TextFile(file), notation, series);
        case AFRR -> OperatorFiles.afrr(new TextFile(file), notation, series);
        case DFS -> OperatorFiles.dfs(new TextFile(file), notation, series);
      }
    }
    return series.finished();
  }

  private CSVRecord facts() {
    return rows("percentiles-v1.tsv").get(0);
  }

  private List<CSVRecord> rows(String table) {
    return TABLES.computeIfAbsent("economics/" + table, CsvTable::shipped).stream()
        .filter(row -> row.get("market").equals(name()))
        .toList();
  }
}
