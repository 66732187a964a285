package dcflex.trace;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.io.DataFolders;
import dcflex.internal.io.Inputs;
import dcflex.internal.io.TextFile;
import dcflex.trace.internal.format.GpuOptions;
import dcflex.trace.internal.format.ReadOptions;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.TraceFormats;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * Reads job records from files, folders, archives and, for "-", standard input. Format and columns
 * are detected unless they are set. Immutable: each setting returns a copy.
 *
 * <pre>{@code
 * TraceReader.of("sacct.txt").resource(Resource.GPU).centre("Our cluster", 512)
 * }</pre>
 */
public final class TraceReader {
  private final Function<ReadOptions, Records> source;
  private final ReadOptions options;

  private TraceReader(Function<ReadOptions, Records> source, ReadOptions options) {
    this.source = source;
    this.options = options;
  }

  public static TraceReader of(String... files) {
    return of(Arrays.stream(files).map(Path::of).toList());
  }

  public static TraceReader of(List<Path> files) {
    List<Path> paths = List.copyOf(files);
    return new TraceReader(options -> records(paths, options), ReadOptions.DEFAULT);
  }

  /**
   * Reads jobs from a table, one a row, which is the way in for any layout that dcflex does not
   * know. Times may be dates with times, instants, texts or Unix times. For a table of run times,
   * leave {@code end} empty and name {@link Field#DURATION} with {@link #column}.
   *
   * @param size the column of GPUs, cores or nodes, or a product such as "gpus*workers"
   */
  public static TraceReader of(Table table, String start, String end, String size) {
    List<TextFile> text = List.of(TextFile.of(table));
    return new TraceReader(options -> Records.read(text, options), ReadOptions.DEFAULT)
        .format(Format.TABLE)
        .column(Field.START, start)
        .column(Field.END, end)
        .column(Field.SIZE, size);
  }

  /** The names that {@link #format(String)} takes. */
  public static List<String> formats() {
    return TraceFormats.names();
  }

  /** Sets the time zone, by default UTC, and how to read ambiguous dates and numbers. */
  public TraceReader notation(Notation notation) {
    return new TraceReader(source, options.withNotation(notation));
  }

  /** Reads every file in this format, whatever it looks like. */
  public TraceReader format(Format format) {
    return format(format.name().replace('_', '-'));
  }

  /** Reads every file in the format with this name, one of {@link #formats}. */
  public TraceReader format(String name) {
    return new TraceReader(source, options.withFormat(TraceFormats.named(name)));
  }

  /**
   * Chooses what sizes count. By default that is GPUs if any job has one, else cores, else nodes.
   */
  public TraceReader resource(Resource resource) {
    return new TraceReader(source, options.withResource(resource));
  }

  /**
   * Names a table's column, or a path into JSON such as {@code spec.tasks[0].gpus}. The size may be
   * a product, such as {@code gpus*workers}. An empty name means that no column holds the field;
   * for the id, that keeps every row, repeated or not.
   */
  public TraceReader column(Field field, String name) {
    Map<Field, String> columns = new HashMap<>(options.columns());
    columns.put(field, lower(name).replace("[*]", "[]"));
    return new TraceReader(source, options.withColumns(columns));
  }

  /** Names every column of a table that has no header row. */
  public TraceReader header(List<String> names) {
    return new TraceReader(source, options.withHeader(names));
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
    return new TraceReader(source, options.withProtection(lower(column), marks));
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
    return new TraceReader(source, options.withGpus(gpus));
  }

  /**
   * Says which ids in a table from Slurm's database count GPUs, as {@code sacctmgr show tres} lists
   * them. Their amounts are added up, so give either the untyped id or the typed ones.
   */
  public TraceReader gpuTres(int... ids) {
    Map<String, String> names = new HashMap<>();
    Arrays.stream(ids).forEach(id -> names.put(String.valueOf(id), "gpu:" + id));
    GpuOptions gpus = new GpuOptions(options.gpus().shardsPerGpu(), Map.copyOf(names));
    return new TraceReader(source, options.withGpus(gpus));
  }

  private static String lower(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }

  /**
   * Reads the jobs, with a warning for whatever was skipped or assumed. A log with none is refused.
   */
  public Trace read() {
    return announce(source.apply(options));
  }

  /**
   * The jobs on a machine of this capacity, over the window of {@link DataCentre#trimmed}. A centre
   * that counts cores or nodes is general-purpose, and one with submit times only is replayed.
   */
  public DataCentre centre(String label, double capacity) {
    Records records = source.apply(options);
    DataCentre centre = DataCentre.of(label, announce(records), capacity);
    boolean named = namesResource(records);
    centre = centre.withKind(named && records.resource() != Resource.GPU ? Kind.GENERAL : Kind.AI);
    return (records.lacksStarts() ? centre.replayed() : centre).trimmed();
  }

  private boolean namesResource(Records records) {
    return records.countsResource() || options.resource().isPresent();
  }

  private static Records records(List<Path> paths, ReadOptions options) {
    try (Inputs inputs = new Inputs(DataFolders.fromEnvironment().cache())) {
      paths.forEach(inputs::add);
      paths.stream()
          .flatMap(
              path -> TraceFormats.ALL.stream().flatMap(format -> format.companions(path).stream()))
          .filter(path -> !paths.contains(path))
          .forEach(inputs::add);
      if (inputs.files().isEmpty()) {
        throw new InputException("There is no data file in " + paths + ". Check the path.");
      }
      return Records.read(inputs.files(options.notation()), options);
    }
  }

  /** Builds the trace, and warns of what was skipped or assumed. */
  private Trace announce(Records records) {
    Trace trace =
        new Trace(
            namesResource(records) ? records.jobs().counting(records.resource()) : records.jobs());
    List<String> notes = new ArrayList<>();
    trace.skipped().forEach(skipped -> notes.add(describe(skipped, trace)));
    notes.addAll(trace.origin().assumptions());
    if (trace.size() == 0) {
      boolean unsized = trace.origin().skippedIn().containsKey("no_resources");
      throw new InputException(
          notes.isEmpty()
              ? records.name() + " has a header but no records. Export a period in which jobs ran."
              : "No job is left to study. %s %s"
                  .formatted(
                      String.join(" ", notes),
                      unsized
                          ? "Count something else with %s, or name the column of sizes with %s."
                              .formatted(Setting.RESOURCE, Setting.COLUMN.to(Field.SIZE, "NAME"))
                          : "Export a period in which jobs ran."));
    }
    trace.leftOutWarning().ifPresent(Progress::warn);
    if (records.countsResource()
        && options.resource().isEmpty()
        && !options.columns().containsKey(Field.SIZE)) {
      Progress.warn(
          "Sizes count %ss, so the capacity must count the same. To count something else, choose gpu, core or node with %s."
              .formatted(records.resourceName(), Setting.RESOURCE));
    }
    notes.forEach(Progress::warn);
    if (!options.protectBy().isEmpty()
        && IntStream.range(0, trace.size()).noneMatch(trace::isProtected)) {
      throw new InputException(
          "No job has %s in the column '%s', so none would be protected. Check the spelling."
              .formatted(new TreeSet<>(options.protectedValues()), options.protectBy()));
    }
    return trace;
  }

  private static String describe(Trace.Skipped skipped, Trace trace) {
    Double hours = trace.skippedHours().get(skipped.reason());
    return "%s: skipped %s as %s%s, the first in line %d."
        .formatted(
            trace.origin().skippedIn().get(skipped.reason()),
            Words.count((double) skipped.count(), "record"),
            skipped.reason(),
            hours == null ? "" : " (" + Words.amount(hours) + " resource hours)",
            skipped.firstLine());
  }
}
