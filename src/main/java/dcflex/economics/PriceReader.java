package dcflex.economics;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.internal.Setting;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.io.DataFolders;
import dcflex.internal.io.Inputs;
import dcflex.internal.io.TextFile;
import dcflex.internal.series.Measure;
import dcflex.internal.series.Series;
import dcflex.internal.series.SeriesOptions;
import dcflex.internal.series.SeriesOptions.Option;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import tech.tablesaw.api.Table;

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

  private static final SeriesOptions DEFAULTS =
      new SeriesOptions(Measure.PRICE, PriceReader::setting);

  private final List<Path> files;

  private final List<TextFile> tables;
  private final SeriesOptions options;
  private final OptionalDouble rate;

  private PriceReader(
      List<Path> files, List<TextFile> tables, SeriesOptions options, OptionalDouble rate) {
    this.tables = tables;
    this.files = files;
    this.options = options;
    this.rate = rate;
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
    return new PriceReader(List.copyOf(files), List.of(), DEFAULTS, OptionalDouble.empty());
  }

  /**
   * Reads a table as it is now, with every setting that a file has. In messages, row 0 is line 2.
   *
   * @param time the column of times, or those of the date and the period with a comma between
   * @param price the column of prices
   */
  public static PriceReader of(Table table, String time, String price) {
    return new PriceReader(List.of(), List.of(TextFile.of(table)), DEFAULTS, OptionalDouble.empty())
        .time(time)
        .column(price);
  }

  /** Names every column of files that have no header row. */
  public PriceReader header(List<String> names) {
    return with(copy -> copy.header = List.copyOf(names));
  }

  /** Chooses the column of times, or those of the date and of the hour or period within it. */
  public PriceReader time(String... columns) {
    return with(copy -> copy.time = List.of(columns));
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
    return new PriceReader(files, tables, options, OptionalDouble.of(usdPerUnit));
  }

  /** What was understood, in the files' own currency. It needs no exchange rate. */
  public PriceInspection inspect() {
    Series found = find();
    return new PriceInspection(found, ExchangeRate.of(found.currency(), found.zone(), rate));
  }

  /** The prices in USD/kWh. It warns of each assumption that may well be wrong. */
  public PriceSeries read() {
    Series found = find();
    ExchangeRate exchange = ExchangeRate.of(found.currency(), found.zone(), rate);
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
      return Series.read(name(), files.isEmpty() ? tables : inputs.files(), options);
    }
  }

  private static String setting(Option option, Object... values) {
    return switch (option) {
      case COLUMN -> Setting.PRICE_COLUMN.to(values);
      case TIME -> Setting.PRICE_TIME.to(values);
      case HEADER -> Setting.PRICE_HEADER.to(values);
      case TABLE -> "PriceReader.of(table, time, price)";
      case LOCATION -> Setting.PRICE_LOCATION.to(values);
      case WHERE -> Setting.PRICE_WHERE.to(values);
      case UNIT -> Setting.PRICE_UNIT.to(values);
      case ZONE -> Setting.PRICE_TIMEZONE.to(values);
      case STARTS -> Setting.PRICE_STAMPS.to(Stamps.START);
      case ENDS -> Setting.PRICE_STAMPS.to(Stamps.END);
    };
  }

  private String name() {
    String first = files.isEmpty() ? tables.get(0).name() : files.get(0).toString();
    return first + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : "");
  }

  private PriceReader with(Consumer<SeriesOptions> change) {
    return new PriceReader(files, tables, options.with(change), rate);
  }
}
