package dcflex.internal.store;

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
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/**
 * The CSV files of one kind of result: the one that ships in the jar, and those in the user's
 * folder. A run adds rows only to files of its own and replaces each file atomically, so runs may
 * share a folder and may be killed at any moment.
 */
public final class ResultFiles {
  private static final int ROWS_A_FILE = 200;
  private static final CSVFormat CSV = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  /** The shipped rows of each kind, read when a store first asks for one. */
  private static final Map<String, ShippedRows> SHIPPED = new ConcurrentHashMap<>();

  private final String name;
  private final List<String> header;
  private final Path folder;
  private final Path target;
  private final boolean withShipped;
  private final Map<String, List<StoredRow>> rows = new HashMap<>();
  private final List<StoredRow> recent = new ArrayList<>();

  /** The file that {@link #recent} is written to; named late, since a random name takes a while. */
  private @Nullable Path current;

  /**
   * Reads the files.
   *
   * @param name the kind and its format version, which begin every file's name
   * @param target the folder for new rows: {@code folder} itself, or a job array's folder inside it
   */
  ResultFiles(String name, List<String> header, Path folder, Path target, boolean withShipped) {
    this.name = name;
    this.header = header;
    this.folder = folder;
    this.target = target;
    this.withShipped = withShipped;
    ownFiles().forEach(file -> read(file).forEach(this::keep));
  }

  /** The files that job arrays have left in their folders, and those in the folder itself. */
  private List<Path> ownFiles() {
    return Stream.concat(list(folder, Store.PART_PREFIX + "*").stream(), Stream.of(folder))
        .flatMap(each -> filesIn(each).stream())
        .toList();
  }

  private List<Path> filesIn(Path place) {
    return list(place, name + "{.csv,-*.csv}");
  }

  private List<StoredRow> read(Path file) {
    List<StoredRow> found = new ArrayList<>();
    try {
      CsvTable.read(
          new TextFile(file),
          header,
          row -> found.add(row(file, header.stream().map(name -> row.get(name).text()).toList())));
    } catch (InputException e) {
      // Another run may have merged or discarded the file just now.
      if (Files.exists(file)) {
        throw e;
      }
    }
    return found;
  }

  private static List<Path> list(Path place, String glob) {
    try {
      return Glob.in(place, glob);
    } catch (IOException e) {
      if (!Files.exists(place)) {
        return List.of();
      }
      throw new InputException(
          "Cannot read the results in " + place + " (" + e + "). Check its permissions.", e);
    }
  }

  private StoredRow row(Path file, List<String> cells) {
    return new StoredRow(Optional.of(file), header, cells);
  }

  private Path newFile() {
    return target.resolve(name + "-" + UUID.randomUUID() + ".csv");
  }

  private void keep(StoredRow row) {
    rows.computeIfAbsent(row.key(), key -> new ArrayList<>(1)).add(row);
  }

  /** Every row with this key, shipped or not. */
  public synchronized List<StoredRow> all(String key) {
    List<StoredRow> all = new ArrayList<>();
    if (withShipped) {
      all.addAll(SHIPPED.computeIfAbsent(name, kind -> new ShippedRows(kind, header)).get(key));
    }
    all.addAll(rows.getOrDefault(key, List.of()));
    return all;
  }

  /** The user's own rows with this key, or else the shipped one. */
  public List<StoredRow> preferred(String key) {
    List<StoredRow> all = all(key);
    List<StoredRow> own = all.stream().filter(row -> row.file().isPresent()).toList();
    return own.isEmpty() ? all : own;
  }

  public synchronized void put(List<String> cells) {
    if (current == null || recent.size() == ROWS_A_FILE) {
      recent.clear();
      current = newFile();
    }
    StoredRow row = row(current, cells);
    if (!row.key().startsWith(Store.SINGLE_USE)) {
      recent.add(row);
      write(current, recent);
    }
    keep(row);
  }

  /** Removes the user's rows that pass this test, and keeps all others. */
  public synchronized void discard(Predicate<StoredRow> unwanted) {
    current = null;
    for (Path file : ownFiles()) {
      List<StoredRow> kept = read(file);
      if (kept.removeIf(unwanted)) {
        if (kept.isEmpty()) {
          delete(file);
        } else {
          write(file, kept);
        }
      }
    }
    rows.values().forEach(own -> own.removeIf(unwanted));
  }

  public static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw new InputException("Cannot delete " + file + " (" + e + "). Check its permissions.", e);
    }
  }

  /** Copies the rows in a job array's folder into one new file. */
  void absorb(Path part) {
    write(newFile(), filesIn(part).stream().flatMap(file -> read(file).stream()).toList());
  }

  /** Writes these rows, in this order, as the one file that a release ships. */
  public void export(Path destination, List<List<String>> content) {
    Path file = destination.resolve(name + ".csv");
    write(file, content.stream().map(cells -> row(file, cells)).toList());
  }

  private void write(Path file, List<StoredRow> content) {
    if (!content.isEmpty()) {
      StringBuilder text = new StringBuilder(CSV.format(header.toArray())).append('\n');
      content.forEach(row -> text.append(CSV.format(row.cells().toArray())).append('\n'));
      AtomicFile.write(file, text.toString());
    }
  }
}
