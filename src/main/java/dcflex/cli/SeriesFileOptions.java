package dcflex.cli;

import dcflex.Notation;
import dcflex.economics.PriceReader;
import dcflex.grid.PowerReader;
import dcflex.grid.PowerSeries;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Options that settle what a file of power over time leaves open. */
final class SeriesFileOptions {
  @Option(
      names = "--series-column",
      paramLabel = "NAME",
      description =
          "The column that holds the power: its whole name, or one word of the name (default:"
              + " detected).")
  String column = "";

  @Option(
      names = "--series-unit",
      paramLabel = "W|kW|MW|GW",
      description = "The unit of the power (default: the unit that the file states).")
  String unit = "";

  @Option(
      names = "--series-timezone",
      paramLabel = "ZONE",
      description =
          "The local time zone of the file of power, if that is not --timezone. Times that state a"
              + " zone or an offset keep it.")
  @Nullable ZoneId zone;

  @Option(
      names = "--series-stamps",
      paramLabel = "start|end",
      description =
          "Whether a row's time is the start or the end of its interval (default: detected).")
  PriceReader.@Nullable Stamps stamps;

  @Option(
      names = "--series-location",
      paramLabel = "NAME",
      description = "The zone, region or node to read, if the file of power holds several.")
  String location = "";

  @Option(
      names = "--series-where",
      paramLabel = "COLUMN=VALUE",
      description = "Read only the rows of power with this value in this column. May be repeated.")
  Map<String, String> where = Map.of();

  @Option(
      names = "--series-time",
      split = ",",
      paramLabel = "NAME",
      description = "The column of times, or those of the date and the period (default: detected).")
  String[] time = {};

  @Option(
      names = "--series-header",
      split = ",",
      paramLabel = "NAME",
      description = "The names of the columns, for a file of power that has no header row.")
  List<String> header = List.of();

  PowerSeries read(Notation notation, String... files) {
    PowerReader reader =
        PowerReader.of(files)
            .notation(notation)
            .column(column)
            .unit(unit)
            .location(location)
            .time(time)
            .header(header);
    for (Map.Entry<String, String> condition : where.entrySet()) {
      reader = reader.where(condition.getKey(), condition.getValue());
    }
    reader = zone == null ? reader : reader.zone(zone);
    return (stamps == null ? reader : reader.stamps(stamps)).read();
  }
}
