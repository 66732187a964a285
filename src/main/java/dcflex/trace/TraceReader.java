package dcflex.trace;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.io.DataFolders;
import dcflex.internal.io.Inputs;
import dcflex.trace.internal.format.GpuOptions;
import dcflex.trace.internal.format.ReadOptions;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.TraceFormat;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Reads job records from files, folders, archives and, for "-", standard input. Format and columns
 * are detected unless they are set. Immutable: each setting returns a copy.
 *
 * <pre>{@code
 * TraceReader.of("sacct.txt").resource(Resource.GPU).centre("Our cluster", 512)
 * }</pre>
 */
public final class TraceReader {
  private final List<Path> paths;
  private final ReadOptions options;

  private TraceReader(List<Path> paths, ReadOptions options) {
    this.paths = List.copyOf(paths);
    this.options = options;
  }

  public static TraceReader of(String... files) {
    return of(Arrays.stream(files).map(Path::of).toList());
  }

  public static TraceReader of(List<Path> files) {
    return new TraceReader(files, ReadOptions.DEFAULT);
  }

  /** The names that {@link #format(String)} takes. */
  public static List<String> formats() {
    return TraceFormat.names();
  }

  /** Sets the time zone, by default UTC, and how to read ambiguous dates and numbers. */
  public TraceReader notation(Notation notation) {
    return new TraceReader(paths, options.withNotation(notation));
  }

  /** Reads every file in this format, whatever it looks like. */
  public TraceReader format(Format format) {
    return format(format.name().replace('_', '-'));
  }

  /** Reads every file in the format with this name, one of {@link #formats}. */
  public TraceReader format(String name) {
    return new TraceReader(paths, options.withFormat(TraceFormat.named(name)));
  }

  /**
   * Chooses what sizes count. By default that is GPUs if any job has one, else cores, else nodes.
   */
  public TraceReader resource(Resource resource) {
    return new TraceReader(paths, options.withResource(resource));
  }

  /** Names a table's column. An empty name for the id keeps every row, repeated or not. */
  public TraceReader column(Field field, String name) {
    Map<Field, String> columns = new HashMap<>(options.columns());
    columns.put(field, lower(name));
    return new TraceReader(paths, options.withColumns(columns));
  }

  /** Names every column of a table that has no header row. */
  public TraceReader header(List<String> names) {
    return new TraceReader(paths, options.withHeader(names));
  }

  /**
   * Protects from any change the jobs that have one of these values, in any letter case, in a
   * column such as Partition or QOS.
   */
  public TraceReader protect(String column, String... values) {
    Set<String> marks =
        Arrays.stream(values)
            .map(TraceReader::lower)
            .filter(value -> !value.isEmpty())
            .collect(Collectors.toSet());
    return new TraceReader(paths, options.withProtection(lower(column), marks));
  }

  /**
   * Says how many of Slurm's shards, or MPS units, make one GPU. Without it, jobs on shared GPUs
   * are left out with a warning.
   */
  public TraceReader shardsPerGpu(double shards) {
    if (!(shards > 0) || Double.isInfinite(shards)) {
      throw new InputException(
          "The number of shards per GPU (%s) is %s. Give a positive number, from the cluster's gres.conf."
              .formatted(Setting.SHARDS_PER_GPU, shards));
    }
    GpuOptions gpus = new GpuOptions(Optional.of(shards), options.gpus().tresNames());
    return new TraceReader(paths, options.withGpus(gpus));
  }

  /**
   * Says which ids in a table from Slurm's database count GPUs, as {@code sacctmgr show tres} lists
   * them. Their amounts are added up, so give either the untyped id or the typed ones.
   */
  public TraceReader gpuTres(int... ids) {
    Map<String, String> names = new HashMap<>();
    Arrays.stream(ids).forEach(id -> names.put(String.valueOf(id), "gpu:" + id));
    GpuOptions gpus = new GpuOptions(options.gpus().shardsPerGpu(), Map.copyOf(names));
    return new TraceReader(paths, options.withGpus(gpus));
  }

  private static String lower(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }

  /** Reads the jobs, with a warning for whatever was skipped or assumed. */
  public Trace read() {
    return announce(records());
  }

  /**
   * The jobs on a machine of this capacity, over the window of {@link DataCentre#trimmed}. A centre
   * that counts cores or nodes is general-purpose, and one with submit times only is replayed.
   */
  public DataCentre centre(String label, double capacity) {
    Records records = records();
    DataCentre centre = DataCentre.of(label, announce(records), capacity);
    boolean named = records.countsResource() || options.resource().isPresent();
    centre = centre.withKind(named && records.resource() != Resource.GPU ? Kind.GENERAL : Kind.AI);
    return (records.lacksStarts() ? centre.replayed() : centre).trimmed();
  }

  private Records records() {
    try (Inputs inputs = new Inputs(DataFolders.fromEnvironment().cache())) {
      paths.forEach(inputs::add);
      if (inputs.files().isEmpty()) {
        throw new InputException("There is no data file in " + paths + ". Check the path.");
      }
      return Records.read(inputs.files(options.notation()), options);
    }
  }

  /** Builds the trace, and warns of what was skipped or assumed. */
  private Trace announce(Records records) {
    Trace trace = new Trace(records.jobs());
    if (records.countsResource() && options.resource().isEmpty()) {
      Progress.warn(
          "Sizes count %ss, so the capacity must count the same. To count something else, choose gpu, core or node with %s."
              .formatted(records.resourceName(), Setting.RESOURCE));
    }
    for (Trace.Skipped skipped : trace.skipped()) {
      Progress.warn(
          "%s: skipped %s as %s, the first in line %d."
              .formatted(
                  trace.origin().skippedIn().get(skipped.reason()),
                  Words.count((double) skipped.count(), "record"),
                  skipped.reason(),
                  skipped.firstLine()));
    }
    trace.origin().assumptions().forEach(Progress::warn);
    if (!options.protectBy().isEmpty()
        && IntStream.range(0, trace.size()).noneMatch(trace::isProtected)) {
      throw new InputException(
          "No job has %s in the column '%s', so none would be protected. Check the spelling."
              .formatted(new TreeSet<>(options.protectedValues()), options.protectBy()));
    }
    return trace;
  }
}
