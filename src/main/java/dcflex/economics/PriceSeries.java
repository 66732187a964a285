package dcflex.economics;

import dcflex.Notation;
import dcflex.internal.results.Schema;
import dcflex.internal.series.Interval;
import dcflex.internal.series.Intervals;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.InstantColumn;
import tech.tablesaw.api.Table;

/**
 * Prices in USD/kWh, each with the interval for which it holds. Immutable. {@link PriceReader}
 * reads one from the files that operators and portals publish.
 */
public final class PriceSeries {
  /**
   * What a series keeps under any name.
   *
   * @param calledOnly whether it lists only the half hours in which the grid called
   * @param conversion how the prices became USD, for captions; empty if that goes without saying
   */
  record Content(
      Intervals intervals, double usdPerUnit, ZoneId zone, boolean calledOnly, String conversion) {
    double usdPerKwh(double perMwh) {
      return perMwh * usdPerUnit / 1000;
    }
  }

  private final String name;
  private final boolean namedAfterFile;
  private final Content content;

  PriceSeries(String name, boolean namedAfterFile, Content content) {
    this.name = name;
    this.namedAfterFile = namedAfterFile;
    this.content = content;
  }

  static PriceSeries ofMarket(CatalogueMarket market, Intervals intervals, ZoneId zone) {
    return new PriceSeries(
        market.name(),
        false,
        new Content(intervals, market.exchangeRate(), zone, market == Market.DFS, ""));
  }

  /**
   * Reads a file that holds one series, such as a table with the columns {@code time,price} in a
   * currency per MWh. {@link PriceReader} has the options for a file that holds several.
   *
   * @param zone the market's zone, which applies to times for which the file names none
   * @param usdPerUnit the exchange rate; 1 for USD
   */
  public static PriceSeries read(Path file, ZoneId zone, double usdPerUnit) {
    return read(file, Notation.in(zone), usdPerUnit);
  }

  /** As {@link #read(Path, ZoneId, double)}, for a file whose dates or numbers leave a doubt. */
  public static PriceSeries read(Path file, Notation notation, double usdPerUnit) {
    return PriceReader.of(List.of(file))
        .notation(notation)
        .zone(notation.zone())
        .exchangeRate(usdPerUnit)
        .read();
  }

  /** The same prices under another name than their file's. */
  public PriceSeries named(String other) {
    return new PriceSeries(other, false, content);
  }

  /**
   * These prices under {@code other} if they still have their file's name, and else as they are.
   */
  public PriceSeries withoutFileName(String other) {
    return namedAfterFile ? named(other) : this;
  }

  String name() {
    return name;
  }

  Events events(double percentile) {
    return new Events(content, percentile);
  }

  ZoneId zone() {
    return content.zone;
  }

  /** The number of prices. */
  public int size() {
    return content.intervals.list().size();
  }

  /** Each price with the time at which its interval begins, and the interval's length. */
  public Table table() {
    List<Interval> rows = content.intervals.list();
    return Table.create(
        toString(),
        InstantColumn.create(
            "time", rows.stream().map(row -> Instant.ofEpochSecond(row.start())).toList()),
        DoubleColumn.create(
            Schema.PRICE.name(), rows.stream().mapToDouble(row -> content.usdPerKwh(row.value()))),
        DoubleColumn.create(
            "length (h)", rows.stream().mapToDouble(row -> row.seconds() / 3600.0)));
  }

  /** The percentiles over time: a price that holds for an hour counts as four quarters. */
  public PricePercentiles percentiles() {
    return new PricePercentiles(
        toString(),
        content.intervals.percentiles(PricePercentiles.LEVELS).stream()
            .map(content::usdPerKwh)
            .toList());
  }

  /** Says what was read and what was left out. */
  @Override
  public String toString() {
    Intervals intervals = content.intervals;
    return "%s, %s to %s, at %s USD a unit: %s prices; left out %s rows with none and %s repeats"
        .formatted(
            name,
            intervals.firstStart(),
            Instant.ofEpochSecond(intervals.last().start()),
            content.usdPerUnit,
            size(),
            intervals.missing(),
            intervals.repeated());
  }
}
