package dcflex.trace;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.io.DataFolders;
import dcflex.internal.io.Inputs;
import dcflex.internal.io.TextFile;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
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
  private final Request request;

  private TraceReader(List<Path> paths, Request request) {
    this.paths = List.copyOf(paths);
    this.request = request;
  }

  public static TraceReader of(String... files) {
    return of(Arrays.stream(files).map(Path::of).toList());
  }

  public static TraceReader of(List<Path> files) {
    return new TraceReader(
        files,
        new Request(
            Notation.in(ZoneOffset.UTC),
            Optional.empty(),
            Optional.empty(),
            Map.of(),
            List.of(),
            "",
            Set.of()));
  }

  /** Sets the time zone, by default UTC, and settles doubts about dates and numbers. */
  public TraceReader notation(Notation notation) {
    return new TraceReader(
        paths,
        new Request(
            notation,
            request.format(),
            request.resource(),
            request.columns(),
            request.header(),
            request.protectBy(),
            request.protectedValues()));
  }

  public TraceReader format(Format format) {
    return layout(Optional.of(format), request.resource(), request.columns(), request.header());
  }

  /** Chooses the size. By default it is GPUs if any job has one, else cores, else nodes. */
  public TraceReader resource(Resource resource) {
    return layout(request.format(), Optional.of(resource), request.columns(), request.header());
  }

  /** Names a table's column. */
  public TraceReader column(Field field, String name) {
    Map<Field, String> columns = new HashMap<>(request.columns());
    columns.put(field, lower(name));
    return layout(request.format(), request.resource(), Map.copyOf(columns), request.header());
  }

  /** Names every column of a table that has no header row. */
  public TraceReader header(List<String> names) {
    return layout(request.format(), request.resource(), request.columns(), List.copyOf(names));
  }

  /**
   * Protects from any change the jobs that have one of these values, in any letter case, in a
   * column such as Partition or QOS.
   */
  public TraceReader protect(String column, String... values) {
    return new TraceReader(
        paths,
        new Request(
            request.notation(),
            request.format(),
            request.resource(),
            request.columns(),
            request.header(),
            lower(column),
            Arrays.stream(values)
                .map(TraceReader::lower)
                .filter(value -> !value.isEmpty())
                .collect(Collectors.toUnmodifiableSet())));
  }

  private TraceReader layout(
      Optional<Format> format,
      Optional<Resource> resource,
      Map<Field, String> columns,
      List<String> header) {
    return new TraceReader(
        paths,
        new Request(
            request.notation(),
            format,
            resource,
            columns,
            header,
            request.protectBy(),
            request.protectedValues()));
  }

  private static String lower(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }

  /** The jobs. What was skipped or assumed gets a warning. */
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
    boolean named = records.counted() || request.resource().isPresent();
    centre = centre.withKind(named && records.resource != Resource.GPU ? Kind.GENERAL : Kind.AI);
    return (records.queueOnly() ? centre.replayed() : centre).trimmed();
  }

  private Records records() {
    try (Inputs inputs = new Inputs(DataFolders.fromEnvironment().cache())) {
      paths.forEach(inputs::add);
      if (inputs.files().isEmpty()) {
        throw new InputException("There is no data file in " + paths + ". Check the path.");
      }
      return records(inputs.files());
    }
  }

  /** Tries the resources in turn until the jobs have one. */
  Records records(List<TextFile> files) {
    Optional<Records> fallback = Optional.empty();
    for (Resource resource : request.resource().map(List::of).orElse(List.of(Resource.values()))) {
      Records records = new Records(request, resource);
      if (read(files, records)) {
        if (records.size() > 0 || !records.counted()) {
          return records;
        }
        fallback = fallback.or(() -> Optional.of(records));
      }
    }
    return fallback.orElseThrow(
        () ->
            new InputException(
                "%s has no column for the jobs' %s. Export it, choose another with --resource, or name yours with --column size=NAME."
                    .formatted(
                        files.size() == 1 ? files.get(0).name() : "One of " + paths,
                        request
                            .resource()
                            .map(resource -> resource.word() + "s")
                            .orElse("size (resources, GPUs, cores or nodes)"))));
  }

  private boolean read(List<TextFile> files, Records records) {
    List<TextFile> pai = new ArrayList<>();
    boolean sized = true;
    for (TextFile file : files) {
      switch (request.format().orElseGet(() -> Format.of(file))) {
        case TABLE, SACCT -> sized &= JobTable.read(file, records);
        case SACCT_JSON -> new JsonLogs(file, records).sacct();
        case PHILLY -> sized &= new JsonLogs(file, records).philly();
        case PBS -> Pbs.read(file, records);
        case SWF -> sized &= Swf.read(file, records);
        case PAI -> pai.add(file);
      }
    }
    return sized && (pai.isEmpty() || Pai.read(pai, records));
  }

  private Trace announce(Records records) {
    Trace trace = records.trace();
    if (records.counted() && request.resource().isEmpty()) {
      Progress.warn(
          "Sizes count "
              + records.resource.word()
              + "s, and so must the capacity. --resource gpu, core or node chooses.");
    }
    for (Trace.Skipped skipped : trace.skipped()) {
      Progress.warn(
          "%s: skipped %d record(s) as %s, the first in line %d."
              .formatted(
                  trace.origin().skippedIn().get(skipped.reason()),
                  skipped.count(),
                  skipped.reason(),
                  skipped.firstLine()));
    }
    trace.origin().assumptions().forEach(Progress::warn);
    if (!request.protectBy().isEmpty()
        && IntStream.range(0, trace.size()).noneMatch(trace::isProtected)) {
      throw new InputException(
          "No job has %s in the column '%s', so none would be protected. Check the spelling."
              .formatted(new TreeSet<>(request.protectedValues()), request.protectBy()));
    }
    return trace;
  }
}
