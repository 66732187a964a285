package dcflex.economics;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable;
import dcflex.internal.results.Schema;
import dcflex.internal.statistics.Quantiles;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.InstantColumn;
import tech.tablesaw.api.Table;

/** Prices in USD/kWh, each under the time at which its interval begins. */
public final class PriceSeries {
  private static final Pattern PER_MWH = Pattern.compile("(?i)\\D*(/|per) ?MWh\\W*");

  private final String name;
  private final boolean namedAfterFile;
  private final double usdPerUnit;
  private final NavigableMap<Instant, Double> prices = new TreeMap<>();
  private final ZoneId zone;
  private final boolean calledOnly;
  private final Set<Instant> firstOfTwo = new HashSet<>();
  private int missing;
  private int repeated;

  /**
   * Readers fill it within this package; to its users it is immutable.
   *
   * @param calledOnly whether it lists only the half hours in which the grid called
   */
  PriceSeries(
      String name, boolean namedAfterFile, double usdPerUnit, ZoneId zone, boolean calledOnly) {
    if (!(usdPerUnit > 0) || Double.isInfinite(usdPerUnit)) {
      throw new InputException(
          "The exchange rate is " + usdPerUnit + ". Give USD per unit of currency.");
    }
    this.name = name;
    this.namedAfterFile = namedAfterFile;
    this.zone = zone;
    this.calledOnly = calledOnly;
    this.usdPerUnit = usdPerUnit;
  }

  /**
   * Reads a table with the columns {@code time,price}, in a currency per MWh.
   *
   * @param zone the zone of times that name none
   * @param usdPerUnit the exchange rate; 1 for USD
   */
  public static PriceSeries read(Path file, ZoneId zone, double usdPerUnit) {
    return read(file, Notation.in(zone), usdPerUnit);
  }

  /** As {@link #read(Path, ZoneId, double)}, for a file whose dates or numbers leave a doubt. */
  public static PriceSeries read(Path file, Notation notation, double usdPerUnit) {
    PriceSeries series = new PriceSeries(file.toString(), true, usdPerUnit, notation.zone(), false);
    CsvTable.read(
        new TextFile(file),
        List.of("time", "price"),
        notation,
        row -> {
          Cell time = row.get("time");
          Cell price = row.get("price");
          // A row that names any other unit is refused, as no number.
          if (Cell.namesATotal(time.text()) || PER_MWH.matcher(price.text()).matches()) {
            series.missing++;
          } else {
            series.add(time.times(notation.zone()), price, 1);
          }
        });
    return series.finished();
  }

  /** The same prices under another name than their file's. */
  public PriceSeries named(String other) {
    PriceSeries copy = new PriceSeries(other, false, usdPerUnit, zone, calledOnly);
    copy.prices.putAll(prices);
    copy.missing = missing;
    copy.repeated = repeated;
    return copy;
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
    return new Events(prices, calledOnly, percentile);
  }

  ZoneId zone() {
    return zone;
  }

  /**
   * Adds a sum of money paid for so many MWh. An hour that a clock change repeats comes twice, in
   * order.
   */
  void add(List<Instant> readings, Cell money, double mwh) {
    Instant time = readings.get(readings.size() > 1 && !firstOfTwo.add(readings.get(0)) ? 1 : 0);
    if (money.isAbsent() || mwh == 0) {
      missing++;
      return;
    }
    double price = money.number() * usdPerUnit / (1000 * mwh);
    Double earlier = prices.put(time, price);
    if (earlier != null) {
      if (earlier != price) {
        throw money.error(
            "is a second, different price for "
                + time
                + ". Keep one region, and one row for each time.");
      }
      repeated++;
    }
  }

  PriceSeries finished() {
    if (prices.isEmpty()) {
      throw new InputException(name + " holds no price. Check the file and its period.");
    }
    return this;
  }

  public int size() {
    return prices.size();
  }

  public Table table() {
    return Table.create(
        toString(),
        InstantColumn.create("time", List.copyOf(prices.keySet())),
        DoubleColumn.create(Schema.PRICE.name(), prices.values()));
  }

  public PricePercentiles percentiles() {
    double[] values = prices.values().stream().mapToDouble(Double::doubleValue).toArray();
    return new PricePercentiles(
        toString(),
        PricePercentiles.LEVELS.stream().map(level -> Quantiles.of(values, level)).toList());
  }

  /** Says what was read and what was left out. */
  @Override
  public String toString() {
    return "%s, %s to %s, at %s USD a unit: %s prices; left out %s rows with none and %s repeats"
        .formatted(
            name, prices.firstKey(), prices.lastKey(), usdPerUnit, size(), missing, repeated);
  }
}
