package dcflex.trace.internal.format;

import dcflex.InputException;
import dcflex.internal.Setting;
import dcflex.internal.io.TextFile;
import dcflex.trace.Field;
import dcflex.trace.internal.format.gridengine.GridEngineFormat;
import dcflex.trace.internal.format.kubernetes.KubernetesFormat;
import dcflex.trace.internal.format.lsf.LsfFormat;
import dcflex.trace.internal.format.pbs.PbsFormat;
import dcflex.trace.internal.format.pbs.QstatFormat;
import dcflex.trace.internal.format.published.PaiFormat;
import dcflex.trace.internal.format.published.PhillyFormat;
import dcflex.trace.internal.format.published.SwfFormat;
import dcflex.trace.internal.format.slurm.JobcompFormat;
import dcflex.trace.internal.format.slurm.SacctFormat;
import dcflex.trace.internal.format.slurm.SacctJsonFormat;
import dcflex.trace.internal.format.slurm.SlurmdbdFormat;
import dcflex.trace.internal.format.table.JsonFormat;
import dcflex.trace.internal.format.table.KeyValueFormat;
import dcflex.trace.internal.format.table.TableDialect;
import dcflex.trace.internal.format.table.TableFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * One layout of job records. To add a format, write a class that implements this interface and list
 * it in {@link #ALL}; {@code TraceReader} and the command line then offer it under its name.
 *
 * <p>An implementation keeps no state between files, since one instance serves every thread.
 */
public interface TraceFormat {
  /** Every format, in the order in which detection tries them. The last accepts any file. */
  List<TraceFormat> ALL =
      List.of(
          new KubernetesFormat(),
          new PhillyFormat(),
          new QstatFormat(),
          new GridEngineFormat(),
          new SacctJsonFormat(),
          new JsonFormat(),
          new LsfFormat(),
          new JobcompFormat(),
          new SlurmdbdFormat(),
          new PbsFormat(),
          new SwfFormat(),
          new PaiFormat(),
          new KeyValueFormat(),
          new SacctFormat(),
          new TableFormat());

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

  /** The names of all formats, in alphabetical order. */
  static List<String> names() {
    return ALL.stream().map(TraceFormat::name).sorted().toList();
  }

  /** The format with this name, in any letter case. */
  static TraceFormat named(String name) {
    return ALL.stream()
        .filter(format -> format.name().equalsIgnoreCase(name))
        .findAny()
        .orElseThrow(
            () ->
                new InputException(
                    "The format (%s) is '%s'. Choose among %s."
                        .formatted(Setting.FORMAT, name, String.join(", ", names()))));
  }

  /** The format that the options name, or else the first that detects the file. */
  static TraceFormat of(TextFile file, ReadOptions options) {
    if (options.format().isPresent()) {
      return options.format().get();
    }
    String opening = file.opening();
    return ALL.stream()
        .filter(format -> format.detects(file, opening, options))
        .findFirst()
        .orElseThrow();
  }
}
