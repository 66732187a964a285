package dcflex.grid;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.economics.PriceReader.Stamps;
import dcflex.internal.Setting;
import dcflex.internal.Words;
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
import java.util.function.Consumer;
import tech.tablesaw.api.Table;

/**
 * Reads power over time, in W, kW, MW or GW, from files in any layout that prices may have. The
 * unit must stand in the file or be given, since none is usual. Immutable.
 *
 * <pre>{@code
 * var meter = PowerReader.of("meter.csv").column("main feed").unit("kW").read();
 * }</pre>
 */
public final class PowerReader {
  private static final SeriesOptions DEFAULTS =
      new SeriesOptions(Measure.POWER, PowerReader::setting);

  private final List<Path> files;
  private final List<TextFile> tables;
  private final SeriesOptions options;

  private PowerReader(List<Path> files, List<TextFile> tables, SeriesOptions options) {
    this.files = files;
    this.tables = tables;
    this.options = options;
  }

  /** Reads files, folders or archives, as parts of one series. */
  public static PowerReader of(String... files) {
    if (files.length == 0) {
      throw new InputException("No file of power over time was given. Name at least one.");
    }
    return new PowerReader(Arrays.stream(files).map(Path::of).toList(), List.of(), DEFAULTS);
  }

  /**
   * Reads a table as it is now. In messages, row 0 is line 2.
   *
   * @param time the column of times, or those of the date and the period with a comma between
   * @param power the column of values
   */
  public static PowerReader of(Table table, String time, String power) {
    return new PowerReader(List.of(), List.of(TextFile.of(table)), DEFAULTS)
        .time(time)
        .column(power);
  }

  /** Chooses the column of values, by its name or a word of it, in either case. */
  public PowerReader column(String name) {
    return with(copy -> copy.column = name.strip());
  }

  /** Chooses the column of times, or those of the date and of the hour or period within it. */
  public PowerReader time(String... columns) {
    return with(copy -> copy.time = List.of(columns));
  }

  /** Names every column of files that have no header row. */
  public PowerReader header(List<String> names) {
    return with(copy -> copy.header = List.copyOf(names));
  }

  /** Chooses the zone, region or node, whether each has its own rows or its own column. */
  public PowerReader location(String name) {
    return with(copy -> copy.location = name.strip());
  }

  /** Keeps only the rows that have this value in this column. Conditions add up. */
  public PowerReader where(String columnName, String value) {
    return with(copy -> copy.where.put(columnName, value));
  }

  /** Sets the unit, W, kW, MW or GW, in place of the file's. */
  public PowerReader unit(String text) {
    return with(copy -> copy.unit = text.strip());
  }

  /** Sets the zone of its seasons and hours, and of times for which the file names none. */
  public PowerReader zone(ZoneId own) {
    return with(copy -> copy.zone = own);
  }

  /** Says whether the times begin or end their intervals. */
  public PowerReader stamps(Stamps edge) {
    return with(copy -> copy.ending = edge == Stamps.END);
  }

  /**
   * Settles ambiguous dates and numbers. Its zone applies only where neither {@link #zone} nor the
   * file gives one.
   */
  public PowerReader notation(Notation other) {
    return with(copy -> copy.notation = other);
  }

  /** The values in kW. It warns of each assumption that may well be wrong. */
  public PowerSeries read() {
    String name =
        (files.isEmpty() ? tables.get(0).name() : files.get(0).toString())
            + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : "");
    try (Inputs inputs = new Inputs(DataFolders.fromEnvironment().cache())) {
      files.forEach(inputs::add);
      Series found = Series.read(name, files.isEmpty() ? tables : inputs.files(), options);
      found.assumptions().doubts().forEach(doubt -> Progress.warn(name + ": " + doubt));
      if (found.intervals().missing() > 0) {
        String rows = Words.count(found.intervals().missing(), "row");
        Progress.warn(name + ": left out " + rows + " with no value.");
      }
      return new PowerSeries(name, found.intervals().list(), found.zone());
    }
  }

  private static String setting(Option option, Object... values) {
    return switch (option) {
      case COLUMN -> Setting.SERIES_COLUMN.to(values);
      case TIME -> Setting.SERIES_TIME.to(values);
      case HEADER -> Setting.SERIES_HEADER.to(values);
      case TABLE -> "PowerReader.of(table, time, power)";
      case LOCATION -> Setting.SERIES_LOCATION.to(values);
      case WHERE -> Setting.SERIES_WHERE.to(values);
      case UNIT -> Setting.SERIES_UNIT.to(values);
      case ZONE -> Setting.SERIES_TIMEZONE.to(values);
      case STARTS -> Setting.SERIES_STAMPS.to(Stamps.START);
      case ENDS -> Setting.SERIES_STAMPS.to(Stamps.END);
    };
  }

  private PowerReader with(Consumer<SeriesOptions> change) {
    return new PowerReader(files, tables, options.with(change));
  }
}
