package dcflex.cli;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.Notation.DurationUnit;
import dcflex.Notation.RepeatedHour;
import dcflex.trace.Field;
import dcflex.trace.Resource;
import dcflex.trace.TraceReader;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Options that override what the reader would detect. */
final class ReadingOptions {
  @Option(
      names = "--resource",
      paramLabel = "gpu|core|node",
      description =
          "What the jobs' sizes and the capacity count (default: GPUs if any job has one, else"
              + " cores, else nodes).")
  @Nullable Resource resource;

  @Option(
      names = "--timezone",
      paramLabel = "ZONE",
      description =
          "The time zone for times that do not state one, such as Europe/Berlin (default: UTC).")
  ZoneId zone = ZoneOffset.UTC;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      completionCandidates = FormatNames.class,
      description = "One of ${COMPLETION-CANDIDATES} (default: detected).")
  @Nullable String format;

  @Option(
      names = "--column",
      paramLabel = "FIELD=NAME",
      description =
          "Name the table's column for a field, as in start=Began. The fields are start, end,"
              + " submit, duration, wait, size and id. In JSON a name may be a path, as in"
              + " spec.tasks[0].gpus, and the size may be a product, as in 'size=gpus*workers'. May"
              + " be repeated.")
  Map<Field, String> columns = Map.of();

  @Option(
      names = "--header",
      split = ",",
      paramLabel = "NAME",
      description = "The names of the columns, for a table that has no header row.")
  List<String> header = List.of();

  @Mixin NotationOptions notationOptions;

  @Option(
      names = "--duration-unit",
      paramLabel = "ns|us|ms|s|min|h|d",
      description =
          "The unit of run times and waits that are written as plain numbers (default: detected).")
  @Nullable DurationUnit durationUnit;

  @Option(
      names = "--shards-per-gpu",
      paramLabel = "N",
      description = "How many of Slurm's shards, or MPS units, make one GPU.")
  @Nullable Double shardsPerGpu;

  @Option(
      names = "--gpu-tres",
      split = ",",
      paramLabel = "ID",
      description = "The ids that count GPUs in a table from Slurm's database, such as 1001.")
  int[] gpuTres = {};

  @Option(
      names = "--repeated-hour",
      paramLabel = "first|second",
      description = "Which time is meant in the hour that occurs twice when the clocks go back.")
  @Nullable RepeatedHour repeatedHour;

  @Option(
      names = "--protect",
      paramLabel = "COLUMN=VALUE,...",
      description =
          "Never slow or delay the jobs that have one of these values in a column, as in"
              + " Partition=debug,urgent.")
  @Nullable String protect;

  Notation notation() {
    Notation notation = notationOptions.in(zone);
    notation = durationUnit == null ? notation : notation.with(durationUnit);
    return repeatedHour == null ? notation : notation.with(repeatedHour);
  }

  TraceReader reader(List<Path> files) {
    TraceReader reader = TraceReader.of(files).notation(notation()).header(header).gpuTres(gpuTres);
    reader = shardsPerGpu == null ? reader : reader.shardsPerGpu(shardsPerGpu);
    reader = resource == null ? reader : reader.resource(resource);
    reader = format == null ? reader : reader.format(format);
    for (Map.Entry<Field, String> column : columns.entrySet()) {
      reader = reader.column(column.getKey(), column.getValue());
    }
    if (protect == null) {
      return reader;
    }
    String[] parts = protect.split("=", 2);
    if (parts.length < 2 || parts[0].isBlank()) {
      throw new InputException(
          "--protect is '"
              + protect
              + "'. Give a column and its values, as in Partition=debug,urgent.");
    }
    return reader.protect(parts[0], parts[1].split(",", -1));
  }

  /** Refuses the options that make no sense for a trace in the catalogue. */
  void requireNone(String name) {
    if (resource != null
        || format != null
        || protect != null
        || durationUnit != null
        || shardsPerGpu != null
        || gpuTres.length > 0
        || !columns.isEmpty()
        || !header.isEmpty()) {
      throw new InputException(
          name
              + " is a trace from the catalogue, which already says how to read it. Leave out"
              + " --resource, --format, --column, --header, --duration-unit, --shards-per-gpu,"
              + " --gpu-tres and --protect, or name its file.");
    }
  }

  static final class FormatNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return TraceReader.formats().iterator();
    }
  }
}
