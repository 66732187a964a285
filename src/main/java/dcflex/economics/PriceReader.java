package dcflex.economics;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.io.DataFolders;
import dcflex.internal.io.Inputs;
import dcflex.internal.series.Series;
import dcflex.internal.series.SeriesOptions;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads one series of prices from files as operators and portals publish them. Where the files
 * leave a choice, reading stops with an error that lists the options. Immutable.
 *
 * <pre>{@code
 * var prices = PriceReader.of("rt_hrl_lmps.csv").location("WESTERN HUB").read();
 * }</pre>
 */
public final class PriceReader {
  /** Which end of its interval a row's time gives. END is also known as hour ending. */
  public enum Stamps {
    START,
    END
  }

  private final List<Path> files;

  // These are set only on a fresh copy, before it is returned.
  private Notation notation = Notation.in(ZoneOffset.UTC);
  private @Nullable ZoneId zone;
  private String column = "";
  private String location = "";
  private final Map<String, String> where = new LinkedHashMap<>();
  private String unit = "";
  private @Nullable Boolean ending;
  private OptionalDouble rate = OptionalDouble.empty();

  private PriceReader(List<Path> files) {
    this.files = files;
  }

  /** Reads files, folders or archives, as parts of one series. */
  public static PriceReader of(String... files) {
    return of(Arrays.stream(files).map(Path::of).toList());
  }

  /** As {@link #of(String...)}. */
  public static PriceReader of(List<Path> files) {
    if (files.isEmpty()) {
      throw new InputException("No price file was given. Name at least one.");
    }
    return new PriceReader(List.copyOf(files));
  }

  /** Chooses the column of prices, by its name or a word of it, in either case. */
  public PriceReader column(String name) {
    return with(copy -> copy.column = name.strip());
  }

  /** Chooses the zone, hub or node, whether each has its own rows or its own column. */
  public PriceReader location(String name) {
    return with(copy -> copy.location = name.strip());
  }

  /** Keeps only the rows that have this value in this column. Conditions add up. */
  public PriceReader where(String columnName, String value) {
    return with(copy -> copy.where.put(columnName, value));
  }

  /** Sets the unit, such as EUR/MWh, USD/kWh or ct/kWh, in place of the file's. */
  public PriceReader unit(String text) {
    return with(copy -> copy.unit = text.strip());
  }

  /**
   * Sets the market's time zone. A back-test takes weekdays and hours in it, and it applies to
   * times for which the file names no zone or offset.
   */
  public PriceReader zone(ZoneId own) {
    return with(copy -> copy.zone = own);
  }

  /** Says whether the times begin or end their intervals. */
  public PriceReader stamps(Stamps edge) {
    return with(copy -> copy.ending = edge == Stamps.END);
  }

  /**
   * Settles ambiguous dates and numbers. Its zone applies only where neither {@link #zone}, the
   * file nor its publisher gives one.
   */
  public PriceReader notation(Notation other) {
    return with(copy -> copy.notation = other);
  }

  /**
   * Sets the USD for one unit of the prices' currency. Without it, EUR, GBP and AUD have their mean
   * rates of 2022 to 2024, and prices that name no currency are taken as USD.
   */
  public PriceReader exchangeRate(double usdPerUnit) {
    if (!(usdPerUnit > 0) || Double.isInfinite(usdPerUnit)) {
      throw new InputException(
          "The exchange rate is " + usdPerUnit + ". Give USD per unit of currency.");
    }
    return with(copy -> copy.rate = OptionalDouble.of(usdPerUnit));
  }

  /** What was understood, in the files' own currency. It needs no exchange rate. */
  public PriceInspection inspect() {
    Series found = find();
    return new PriceInspection(found, ExchangeRate.of(found.currency(), rate));
  }

  /** The prices in USD/kWh. It warns of each assumption that may well be wrong. */
  public PriceSeries read() {
    Series found = find();
    ExchangeRate exchange = ExchangeRate.of(found.currency(), rate);
    double usdPerUnit =
        exchange
            .usdPerUnit()
            .orElseThrow(() -> new InputException(name() + ": " + exchange.sentence()));
    found.assumptions().doubts().forEach(doubt -> Progress.warn(name() + ": " + doubt));
    if (exchange.doubtful()) {
      Progress.warn(name() + ": " + exchange.sentence());
    }
    return new PriceSeries(
        name(),
        true,
        new PriceSeries.Content(
            found.intervals(), usdPerUnit, found.zone(), false, exchange.caption()));
  }

  private Series find() {
    try (Inputs inputs = new Inputs(DataFolders.fromEnvironment().cache())) {
      files.forEach(inputs::add);
      return Series.read(
          name(),
          inputs.files(),
          new SeriesOptions(notation, zone, column, location, where, unit, ending));
    }
  }

  private String name() {
    return files.get(0) + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : "");
  }

  private PriceReader with(Consumer<PriceReader> change) {
    PriceReader copy = new PriceReader(files);
    copy.notation = notation;
    copy.zone = zone;
    copy.column = column;
    copy.location = location;
    copy.where.putAll(where);
    copy.unit = unit;
    copy.ending = ending;
    copy.rate = rate;
    change.accept(copy);
    return copy;
  }
}
