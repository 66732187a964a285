package dcflex.study.internal.store;

import dcflex.InputException;
import dcflex.internal.io.AtomicFile;
import dcflex.internal.io.Glob;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.CsvTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BinaryOperator;
import org.apache.commons.csv.CSVFormat;

/**
 * Rows of one kind, by the key in their first column: those shipped in the jar, and those in a
 * folder. Each run writes only files of its own, each replaced atomically, so that runs may share a
 * folder and may be killed at any moment.
 */
final class ResultFiles {
  private static final int ROWS_A_FILE = 200;
  private static final CSVFormat CSV = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  private final String name;
  private final List<String> header;
  private final Path target;
  private final BinaryOperator<List<String>> merge;
  private final Map<String, List<String>> rows = new HashMap<>();
  private final List<List<String>> recent = new ArrayList<>();
  private UUID file = UUID.randomUUID();

  /**
   * @param name the kind and its format version, which begin every file's name
   * @param target the folder for new rows
   * @param merge makes one row of two with the same key
   */
  ResultFiles(String name, List<String> header, Path target, BinaryOperator<List<String>> merge) {
    this.name = name;
    this.header = header;
    this.target = target;
    this.merge = merge;
  }

  /** Reads a folder, and the parts that a job array has left in it. */
  synchronized void load(Path folder, boolean withShipped) {
    if (withShipped) {
      CsvTable.shipped("results/" + name + ".csv").forEach(row -> keep(row.toList()));
    }
    for (Path part : list(folder, "slurm-*")) {
      try {
        read(part).forEach(this::keep);
      } catch (InputException e) {
        // Its submitter may have merged and removed it just now.
        if (Files.exists(part)) {
          throw e;
        }
      }
    }
    read(folder).forEach(this::keep);
  }

  private List<List<String>> read(Path folder) {
    List<List<String>> found = new ArrayList<>();
    for (Path each : list(folder, name + "{.csv,-*.csv}")) {
      CsvTable.read(
          new TextFile(each),
          header,
          row -> found.add(header.stream().map(c -> row.get(c).text()).toList()));
    }
    return found;
  }

  private static List<Path> list(Path folder, String glob) {
    try {
      return Glob.in(folder, glob);
    } catch (IOException e) {
      throw new InputException(
          "Cannot read the results in " + folder + " (" + e + "). Check its permissions.", e);
    }
  }

  private void keep(List<String> row) {
    rows.merge(row.get(0), row, merge);
  }

  synchronized Optional<List<String>> get(String key) {
    return Optional.ofNullable(rows.get(key));
  }

  Optional<String> get(String key, String column) {
    return get(key).map(row -> row.get(header.indexOf(column)));
  }

  synchronized void put(List<String> row) {
    if (recent.size() == ROWS_A_FILE) {
      recent.clear();
      file = UUID.randomUUID();
    }
    recent.add(row);
    write(target.resolve(name + "-" + file + ".csv"), recent);
    keep(row);
  }

  synchronized void absorb(Path part) {
    List<List<String>> found = read(part);
    write(target.resolve(name + "-" + UUID.randomUUID() + ".csv"), found);
    found.forEach(this::keep);
  }

  /** Writes these rows, in this order, as the one file that a release ships. */
  synchronized void export(Path folder, List<String> keys) {
    write(
        folder.resolve(name + ".csv"),
        keys.stream().filter(rows::containsKey).map(rows::get).toList());
  }

  private void write(Path path, List<List<String>> content) {
    if (!content.isEmpty()) {
      StringBuilder text = new StringBuilder(CSV.format(header.toArray())).append('\n');
      content.forEach(row -> text.append(CSV.format(row.toArray())).append('\n'));
      AtomicFile.write(path, text.toString());
    }
  }
}
