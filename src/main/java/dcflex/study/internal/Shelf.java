package dcflex.study.internal;

import dcflex.InputException;
import dcflex.internal.AtomicFile;
import dcflex.internal.table.CsvTable;
import dcflex.internal.table.TextFile;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.commons.csv.CSVFormat;

/**
 * Rows of one kind, by the key in their first column: those shipped in the jar, and those in a
 * folder. Each run writes only files of its own, each replaced atomically, so that runs may share a
 * folder and may be killed at any moment.
 */
final class Shelf {
  private static final int ROWS_A_FILE = 200;
  private static final CSVFormat CSV = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  private final String name;
  private final List<String> header;
  private final Path folder;
  private final Map<String, List<String>> rows = new HashMap<>();
  private final List<List<String>> recent = new ArrayList<>();
  private UUID file = UUID.randomUUID();

  /**
   * @param name the kind and its format version, which begin every file's name
   */
  Shelf(String name, List<String> header, Path folder, boolean withShipped) {
    this.name = name;
    this.header = header;
    this.folder = folder;
    try {
      if (withShipped) {
        CsvTable.shipped("results/" + name + ".csv")
            .forEach(row -> rows.put(row.get(0), row.toList()));
      }
      if (Files.isDirectory(folder)) {
        readFolder();
      }
    } catch (IOException e) {
      throw new InputException(
          "Cannot read the results in " + folder + " (" + e + "). Check its permissions.", e);
    }
  }

  private void readFolder() throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, name + "{.csv,-*.csv}")) {
      for (Path part : files) {
        CsvTable.read(
            new TextFile(part),
            header,
            row ->
                rows.put(
                    row.get("key").text(), header.stream().map(c -> row.get(c).text()).toList()));
      }
    }
  }

  synchronized Optional<String> get(String key, String column) {
    return Optional.ofNullable(rows.get(key)).map(row -> row.get(header.indexOf(column)));
  }

  synchronized void put(List<?> values) {
    List<String> row = values.stream().map(String::valueOf).toList();
    if (recent.size() == ROWS_A_FILE) {
      recent.clear();
      file = UUID.randomUUID();
    }
    recent.add(row);
    write(folder.resolve(name + "-" + file + ".csv"), recent);
    rows.put(row.get(0), row);
  }

  /** Writes these rows, in this order, as the one file that a release ships. */
  synchronized void export(Path target, List<String> keys) {
    write(
        target.resolve(name + ".csv"),
        keys.stream().filter(rows::containsKey).map(rows::get).toList());
  }

  private void write(Path target, List<List<String>> content) {
    StringBuilder text = new StringBuilder(CSV.format(header.toArray())).append('\n');
    content.forEach(row -> text.append(CSV.format(row.toArray())).append('\n'));
    AtomicFile.write(target, text.toString());
  }
}
