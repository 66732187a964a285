package dcflex.internal.store;

import dcflex.internal.RecordComponents;
import dcflex.internal.io.DataFolders;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.lang3.StringUtils;

/**
 * Results of every kind: those that ship in the jar, and the user's own in a folder. A result's key
 * is a hash of its input, the model's version and every setting, so a changed setting never finds
 * an old result. Safe for several threads.
 */
public final class Store {
  /** Begins the name of a job array's folder in the store. */
  public static final String PART_PREFIX = "slurm-";

  /** Marks a key, and every hash that is made from it, whose rows stay in memory. */
  static final String SINGLE_USE = "single-use-";

  private final Path folder;
  private final Path part;
  private final boolean withShipped;
  private final Map<String, ResultFiles> kinds = new ConcurrentHashMap<>();
  private final Map<Computation<?>, Record> unnamed = new ConcurrentHashMap<>();

  /**
   * A store that reads {@code folder} and writes to {@code part}: the same folder, or one in it.
   */
  public Store(Path folder, Path part, boolean withShipped) {
    this.folder = folder;
    this.part = part;
    this.withShipped = withShipped;
  }

  /** Where a user's own results go. */
  public static Path usualFolder() {
    return DataFolders.fromEnvironment().cache().resolve("results");
  }

  /**
   * A key that matches no other, for a result whose settings cannot be named. It is never written.
   */
  public static String singleUseKey() {
    return SINGLE_USE + UUID.randomUUID();
  }

  public static String key(Object... parts) {
    return hash(Arrays.toString(parts));
  }

  static String hash(String text) {
    return (text.contains(SINGLE_USE) ? SINGLE_USE : "")
        + DigestUtils.sha256Hex(text).substring(0, 16);
  }

  /** The files of one kind, for results that have several rows to a key. */
  public ResultFiles files(String kind, List<String> header) {
    return kinds.computeIfAbsent(
        kind, name -> new ResultFiles(name, header, folder, part, withShipped));
  }

  private ResultFiles files(Computation<?> result) {
    Stream<String> own = Stream.of(result.type().getRecordComponents()).map(StoredRow::column);
    return files(result.kind(), Stream.concat(Stream.of("key", "jobs"), own).toList());
  }

  public boolean has(Computation<?> result) {
    return unnamed.containsKey(result) || !files(result).all(result.key()).isEmpty();
  }

  /** The row, computed and stored if need be. The user's own replaces a shipped one. */
  public <R extends Record> R get(Computation<R> result, int threads) {
    if (!has(result)) {
      put(result, result.work().apply(threads));
    }
    return result.settings().isEmpty()
        ? result.type().cast(Objects.requireNonNull(unnamed.get(result)))
        : RecordComponents.create(result.type(), row(result)::value);
  }

  public <R extends Record> void put(Computation<R> result, R row) {
    if (result.settings().isEmpty()) {
      unnamed.put(result, row);
      return;
    }
    List<String> cells =
        new ArrayList<>(List.of(result.key(), StringUtils.left(result.input(), 8)));
    for (RecordComponent component : result.type().getRecordComponents()) {
      cells.add(StoredRow.cell(RecordComponents.get(row, component)));
    }
    files(result).put(cells);
  }

  private StoredRow row(Computation<?> result) {
    return files(result).preferred(result.key()).get(0);
  }

  /** Removes the user's own rows of these results. */
  public void discard(List<Computation<?>> results) {
    Set<String> keys = results.stream().map(Computation::key).collect(Collectors.toSet());
    results.stream()
        .map(this::files)
        .distinct()
        .forEach(files -> files.discard(row -> keys.contains(row.key())));
  }

  /** Writes these stored results as a release ships them. */
  public void export(Path destination, List<Computation<?>> results) {
    results.stream()
        .collect(Collectors.groupingBy(this::files))
        .forEach(
            (files, own) ->
                files.export(destination, own.stream().map(each -> row(each).cells()).toList()));
  }

  /** Copies a job array's results, of each kind that was asked for, into this store's files. */
  public void absorb(Path finished) {
    kinds.values().forEach(files -> files.absorb(finished));
  }
}
