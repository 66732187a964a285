package dcflex.trace.internal.format;

import dcflex.InputException;
import dcflex.internal.Setting;
import dcflex.internal.io.TextFile;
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
import dcflex.trace.internal.format.table.TableFormat;
import java.util.List;

/** The formats that dcflex reads, and the choice among them. */
public final class TraceFormats {
  /** Every format, in the order in which detection tries them. The last accepts any file. */
  public static final List<TraceFormat> ALL =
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

  private TraceFormats() {}

  /** The names of all formats, in alphabetical order. */
  public static List<String> names() {
    return ALL.stream().map(TraceFormat::name).sorted().toList();
  }

  /** The format with this name, in any letter case. */
  public static TraceFormat named(String name) {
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
  public static TraceFormat of(TextFile file, ReadOptions options) {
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
