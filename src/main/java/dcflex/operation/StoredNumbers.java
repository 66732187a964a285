package dcflex.operation;

import dcflex.internal.io.AtomicFile;
import dcflex.internal.parse.CsvTable;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Tables;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.csv.CSVRecord;

/**
 * The named numbers that {@link NoForesight} ships. The file has one number a row, under a hash of
 * everything that the number depends on. Its name carries the version of its format.
 */
final class StoredNumbers {
  private static final String FILE = "operation/no-foresight-v1.csv";
  private static final int KEY_LENGTH = 20;

  private final Map<String, Map<String, Double>> shipped = new LinkedHashMap<>();

  /**
   * The numbers of one computation on one centre.
   *
   * @param key empty for a result that no key can name, and which is therefore never stored
   */
  record Result(String key, String centre, Map<String, Double> numbers, boolean stored) {
    /** NaN for a number that the result lacks. */
    double get(String name) {
      return numbers.getOrDefault(name, Double.NaN);
    }
  }

  StoredNumbers(boolean withShipped) {
    for (CSVRecord row : withShipped ? CsvTable.shipped(FILE) : List.<CSVRecord>of()) {
      shipped
          .computeIfAbsent(row.get("key"), key -> new LinkedHashMap<>())
          .put(row.get("name"), Double.valueOf(row.get("value")));
    }
  }

  /** The shipped result for these settings, or else the one that is computed now. */
  Result find(Optional<String> settings, String centre, Supplier<Map<String, Double>> compute) {
    String key =
        settings.map(all -> DigestUtils.sha256Hex(all).substring(0, KEY_LENGTH)).orElse("");
    Map<String, Double> found = shipped.get(key);
    return new Result(key, centre, found == null ? compute.get() : found, found != null);
  }

  static void write(Path file, List<Result> results) {
    record Row(Result result, String name) {}
    List<Row> rows =
        results.stream()
            .filter(result -> !result.key().isEmpty())
            .flatMap(result -> result.numbers().keySet().stream().map(n -> new Row(result, n)))
            .filter(row -> !Double.isNaN(row.result().get(row.name())))
            .toList();
    AtomicFile.write(
        file,
        Tables.csv(
            Columns.of(rows)
                .text("key", row -> row.result().key())
                .text("centre", row -> row.result().centre())
                .text("name", Row::name)
                .number("value", row -> Math.rint(1e6 * row.result().get(row.name())) / 1e6)
                .table("")));
  }
}
