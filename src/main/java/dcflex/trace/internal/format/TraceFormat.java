package dcflex.trace.internal.format;

import dcflex.internal.io.TextFile;
import dcflex.trace.Field;
import dcflex.trace.internal.format.table.TableDialect;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * One layout of job records. To add a format, write a class that implements this interface and list
 * it in {@link TraceFormats#ALL}; {@code TraceReader} and the command line then offer it under its
 * name.
 *
 * <p>An implementation keeps no state between files, since one instance serves every thread.
 */
public interface TraceFormat {

  /** The name by which users choose it, which is that of its class: sacct-json, for example. */
  default String name() {
    String words = getClass().getSimpleName().replace("Format", "").replaceAll("\\B(?=[A-Z])", "-");
    return words.toLowerCase(Locale.ROOT);
  }

  /**
   * Whether a file looks like this format.
   *
   * @param opening the file's first few thousand characters, which are enough for most formats
   */
  boolean detects(TextFile file, String opening, ReadOptions options);

  /**
   * Adds every record of a file to {@code records}, as a job or as a skipped record, after telling
   * it which columns were used.
   *
   * @return false, with nothing read, if the file does not count {@link Records#resource}
   */
  boolean read(TextFile file, Records records);

  /** Whether the user may name the columns of these fields. */
  default boolean takesColumns(Set<Field> named) {
    return named.isEmpty() || this instanceof TableDialect;
  }

  /** The files beside one that the user named, and that belong to the same trace. */
  default List<Path> companions(Path file) {
    return List.of();
  }
}
