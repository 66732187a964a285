package dcflex.grid;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.economics.PriceReader.Stamps;
import dcflex.internal.io.DataFolders;
import dcflex.internal.io.Source;
import dcflex.internal.parse.CsvTable;
import dcflex.internal.series.Interval;
import java.net.URI;
import java.time.Instant;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.csv.CSVRecord;

/**
 * A grid of the catalogue.
 *
 * @param releases a row for each file. They overlap, so each gives only the years that it names.
 */
record GridEntry(List<CSVRecord> releases) {
  private static final List<CSVRecord> ROWS = CsvTable.shipped("grid/grids-v1.tsv");

  static List<String> names() {
    return ROWS.stream().map(row -> row.get("name")).distinct().toList();
  }

  static GridEntry named(String name) {
    List<CSVRecord> rows =
        ROWS.stream().filter(row -> row.get("name").equalsIgnoreCase(name)).toList();
    if (rows.isEmpty()) {
      throw new InputException(
          "No grid is named '%s'. Choose among %s, or give a file of load over time."
              .formatted(name, String.join(", ", names())));
    }
    return new GridEntry(rows);
  }

  String get(String column) {
    return releases.get(0).get(column);
  }

  /** Identifies the load without reading it. */
  String fingerprint() {
    return DigestUtils.sha256Hex(
        releases.stream()
            .map(row -> row.get("sha256") + row.get("from") + row.get("until") + row.get("zone"))
            .collect(Collectors.joining()));
  }

  /**
   * The raw column has spikes. The times are in UTC, and by the EIA's convention end their hours.
   */
  PowerSeries load() {
    ZoneId zone = ZoneId.of(get("zone"));
    List<Interval> hours = new ArrayList<>();
    for (CSVRecord row : releases) {
      Source source = new Source(row.get("file"), URI.create(row.get("url")), row.get("sha256"));
      hours.addAll(
          PowerReader.of(DataFolders.fromEnvironment().get(source).toString())
              .notation(Notation.in(ZoneOffset.UTC))
              .column("cleaned demand")
              .stamps(Stamps.END)
              .read()
              .between(newYear(row.get("from"), zone), newYear(row.get("until"), zone))
              .intervals());
    }
    return new PowerSeries(get("label"), hours, zone);
  }

  private static Instant newYear(String year, ZoneId zone) {
    return Year.parse(year).atDay(1).atStartOfDay(zone).toInstant();
  }
}
