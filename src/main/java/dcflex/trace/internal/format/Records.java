package dcflex.trace.internal.format;

import dcflex.InputException;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.trace.Field;
import dcflex.trace.Resource;
import dcflex.trace.Trace;
import dcflex.trace.internal.JobColumns;
import dcflex.trace.internal.SkippedWork;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Collects the job records of a trace's files, and notes how they were read. */
public final class Records {
  private static final String ANY_SIZE = "size (resources, GPUs, cores or nodes)";

  private final List<TextFile> files;
  private final ReadOptions given;
  private final Resource resource;
  private final JobColumns jobs = new JobColumns();

  private final RepeatedRecords repeats = new RepeatedRecords(jobs);
  private final UnfinishedRuns unfinished = new UnfinishedRuns();
  private final boolean cutsAtEdges;
  private final Plausibility plausibility = new Plausibility();
  private final Set<String> formats = new LinkedHashSet<>();
  private final Set<String> columns = new LinkedHashSet<>();
  private final Map<String, String> skippedIn = new TreeMap<>();
  private final Map<String, Trace.Skipped> assumptions = new LinkedHashMap<>();

  /** These remarks still hold if no job has the resource and another one is counted instead. */
  private final Set<String> unusedSizes = new LinkedHashSet<>();

  private final Set<String> remarks = new LinkedHashSet<>();

  /** The options for the current file, which may know more than the user gave. */
  private ReadOptions options;

  private String file = "";
  private boolean slurm;
  private boolean countsResource;
  private boolean lacksStarts;

  private Records(
      List<TextFile> files, ReadOptions options, Resource resource, boolean cutsAtEdges) {
    this.cutsAtEdges = cutsAtEdges;
    this.files = files;
    given = options;
    this.options = options;
    this.resource = resource;
  }

  /** Reads files. Unless the options name a resource, each is tried until some job holds it. */
  public static Records read(List<TextFile> files, ReadOptions options) {
    return read(files, options, true);
  }

  /**
   * As {@link #read}, but leaves out unfinished jobs. The catalogue's fingerprints rest on that.
   */
  public static Records readFinished(List<TextFile> files, ReadOptions options) {
    return read(files, options, false);
  }

  private static Records read(List<TextFile> files, ReadOptions options, boolean cutsAtEdges) {
    List<TraceFormat> formats =
        files.stream()
            .map(file -> Listings.naming(file, () -> TraceFormats.of(file, options)))
            .toList();
    Optional<Records> withNoJobs = Optional.empty();
    String lastUnsized = "";
    Set<String> doubts = new LinkedHashSet<>();
    for (Resource resource : options.resource().map(List::of).orElse(List.of(Resource.values()))) {
      Records records = new Records(files, options, resource, cutsAtEdges);
      Optional<TextFile> unsized = records.readAll(formats);
      if (unsized.isEmpty() && (records.jobs.count() > 0 || !records.countsResource)) {
        records.remarks.addAll(doubts);
        return records;
      }
      doubts.addAll(records.unusedSizes);
      if (unsized.isEmpty() && withNoJobs.isEmpty()) {
        withNoJobs = Optional.of(records);
      }
      if (unsized.isPresent()) {
        lastUnsized = unsized.get().name();
      }
    }
    if (withNoJobs.isPresent()) {
      return withNoJobs.get();
    }
    String size = options.resource().map(chosen -> nameOf(chosen) + "s").orElse(ANY_SIZE);
    throw new InputException(
        "%s has no column for the jobs' %s. Export it (from sacct, AllocTRES), choose another with %s, or name yours with %s.%s"
            .formatted(
                lastUnsized,
                size,
                Setting.RESOURCE,
                Setting.COLUMN.to(Field.SIZE, "NAME"),
                Listings.WAY_OUT));
  }

  /** Stops at the first file that does not count the resource, and returns it. */
  private Optional<TextFile> readAll(List<TraceFormat> formatOfFile) {
    for (int i = 0; i < files.size(); i++) {
      TextFile next = files.get(i);
      TraceFormat format = formatOfFile.get(i);
      file = next.name();
      formats.add(format.name());
      if (!format.takesColumns(given.columns().keySet())) {
        remark(
            "%s was ignored, since the format %s has fixed fields."
                .formatted(Setting.COLUMN, format.name()));
      }
      if (next.sheet().isEmpty() && next.sheets().size() + next.unreadSheets().size() > 1) {
        remark("only one sheet was read." + next.alternatives());
      }
      if (!Listings.naming(next, () -> format.read(next, this))) {
        return Optional.of(next);
      }
      repeats.nextExport();
      options = given;
    }

    repeats.classify(this::addTask, this::skipRepeat);
    cutAtEdges();
    Plausibility.of(jobs).ifPresent(remarks::add);
    if (slurm
        && given.resource().equals(Optional.of(Resource.GPU))
        && jobs.count() == 0
        && assumptions.isEmpty()
        && skippedIn.containsKey("no_resources")) {
      remarks.add(
          "No job holds a GPU. If the cluster has some, AccountingStorageTRES in slurm.conf most"
              + " likely lacks gres/gpu, so that Slurm did not record them. Count cores or nodes"
              + " instead, with "
              + Setting.RESOURCE
              + ".");
    }
    return Optional.empty();
  }

  private void addTask(RepeatedRecords.Candidate task) {
    file = task.file();
    assume(
        "records that share an id and a start were taken for the tasks of an array", task.line());
    keep(task.line(), task.run());
  }

  private void skipRepeat(RepeatedRecords.Candidate repeat) {
    file = repeat.file();
    skip(SkippedWork.REPEATED, repeat.line(), repeat.run().seconds(), repeat.run().size);
  }

  private void cutAtEdges() {
    Predicate<Run> superseded = unfinished.supersededIn(jobs);
    double hours = 0;
    for (UnfinishedRuns.Unfinished each : unfinished.all()) {
      file = each.file();
      Run run = unfinished.cut(each.run());
      if (unfinished.neverStarted(each.run())) {
        skip("never_started", each.line());
      } else if (superseded.test(each.run())) {
        skip("superseded", each.line());
      } else if (run.seconds() > each.limit()) {
        skip("not_ended", each.line(), Double.NaN, run.size);
      } else if (!skipsIfEmpty(each.line(), run)) {
        if (repeats.has(run)) {
          skip("superseded", each.line());
          continue;
        }
        keep(each.line(), run);
        hours += run.size * run.seconds() / 3600;
        if (Double.isNaN(each.run().start)) {
          assume(
              "a job with no submit time and no start was taken to be already running when the log"
                  + " begins, and was cut there",
              each.line());
        }
        if (!Double.isNaN(each.run().start) || Double.isNaN(each.run().end)) {
          jobs.noteRunningJobs();
          assume(
              "a job with no end was taken to be still running, and was cut where the log ends",
              each.line());
        }
      }
    }
    if (hours > 0) {
      remarks.add(
          "The jobs that were cut at the log's edges hold "
              + Words.amount(hours)
              + " resource hours.");
    }
  }

  /** All files of the trace, for a format that spreads a job over several. */
  public List<TextFile> files() {
    return files;
  }

  /** The name of the file that was read last. */
  public String name() {
    return file;
  }

  public ReadOptions options() {
    return options;
  }

  /** The resource that sizes count, where a file offers several. */
  public Resource resource() {
    return resource;
  }

  /** The resource in lower case, as messages spell it. */
  public String resourceName() {
    return nameOf(resource);
  }

  private static String nameOf(Resource resource) {
    return resource.name().toLowerCase(Locale.ROOT);
  }

  /** Notes which column of the current file was taken for what, as {@code inspect} shows it. */
  public void noteColumns(String description) {
    columns.add(description);
  }

  /** As {@link #noteColumns}, for a format that counts {@link #resource}; %s stands for that. */
  public void noteCountingColumns(String description) {
    noteColumns(description.formatted(resourceName() + "s"));
    noteCountsResource();
  }

  /** Notes that the file says what its sizes count, and that this is {@link #resource}. */
  public void noteCountsResource() {
    countsResource = true;
  }

  /** Whether the sizes are known to count {@link #resource}. */
  public boolean countsResource() {
    return countsResource;
  }

  /** Notes that sizes come from Slurm's lists of resources. */
  public void noteSlurm() {
    slurm = true;
  }

  /** Notes the names that the current file gives to Slurm's ids, unless the user gave some. */
  public void noteTresNames(Map<String, String> names) {
    if (given.gpus().tresNames().isEmpty()) {
      options = given.withGpus(new GpuOptions(given.gpus().shardsPerGpu(), Map.copyOf(names)));
    }
  }

  /** Notes that the records from here on belong to another export that was joined to the file. */
  public void noteNextExport() {
    repeats.nextExport();
  }

  /** Notes that the file has no start times, so that submit times stand in for them. */
  public void noteLacksStarts() {
    lacksStarts = true;
  }

  /** Whether the jobs need a replay to get start times. */
  public boolean lacksStarts() {
    return lacksStarts;
  }

  /**
   * One run of a job. Times are seconds since 1970, or NaN if the job never reached them.
   *
   * @param id empty if the file has none; such a run is never taken for a repeat
   * @param scope what else tells runs with one id apart, such as their cluster
   * @param size NaN if the record does not tell it
   * @param pinned whether the job is protected from any change
   */
  public record Run(
      String id,
      String scope,
      double submit,
      double start,
      double end,
      double size,
      boolean pinned) {
    public Run(String id, double submit, double start, double end, double size, boolean pinned) {
      this(id, "", submit, start, end, size, pinned);
    }

    double seconds() {
      return end - start;
    }
  }

  /** Adds a run, or counts it as skipped if it did no work or repeats an earlier record. */
  public void add(long line, Run run) {
    if (Cell.namesATotal(run.id)) {
      skip("total_row", line);
      return;
    }
    unfinished.see(run);
    if (!skipsIfEmpty(line, run) && !repeats.defers(run, file, line)) {
      keep(line, run);
    }
  }

  /**
   * Adds a run that crosses an edge of the log. A start or an end that is NaN will be that edge.
   *
   * @param limit the seconds after which the job cannot have been running, or NaN
   */
  public void addUnfinished(long line, Run run, double limit) {
    if (cutsAtEdges) {
      unfinished.add(new UnfinishedRuns.Unfinished(file, line, run, limit));
    } else {
      skip(Double.isNaN(run.start) ? "never_started" : "not_ended", line);
    }
  }

  /** Skips a run that lacks a time or a size, and tells whether it did. */
  private boolean skipsIfEmpty(long line, Run run) {
    Optional<String> reason = JobColumns.reasonToSkip(run.start, run.end, run.size);
    // A job may hold no GPU, but none runs without a core and a node.
    double size =
        run.size == 0 && countsResource && resource != Resource.GPU ? Double.NaN : run.size;
    reason.ifPresent(why -> skip(why, line, Double.isNaN(run.start) ? 0 : run.seconds(), size));
    return reason.isPresent();
  }

  private void keep(long line, Run run) {
    plausibility.of(run).ifPresent(doubt -> assume(doubt, line));
    jobs.add(line, run.id, run.submit, run.start, run.end, run.size);
    if (run.pinned) {
      jobs.protectLast();
    }
  }

  /** Counts a record that is left out. The reason becomes a JSON key of {@code inspect}. */
  public void skip(String reason, long line) {
    skippedIn.putIfAbsent(reason, file);
    jobs.skip(reason, line);
  }

  /** Counts a run that is left out with its work. Its seconds or its size are NaN if unknown. */
  public void skip(String reason, long line, double seconds, double size) {
    skip(reason, line);
    jobs.skippedWork().add(reason, seconds, size);
  }

  /** Counts a record that was kept on an assumption. */
  public void assume(String what, long line) {
    assumptions.merge(
        file + ": " + what,
        new Trace.Skipped(what, 1, line),
        (old, one) -> new Trace.Skipped(what, old.count() + 1, old.firstLine()));
  }

  /** Notes an assumption about the current file as a whole. */
  public void remark(String sentence) {
    remarks.add(file + ": " + sentence);
  }

  /** Points out a field that may count GPUs, and was not used. */
  public void remarkOnUnusedGpus(String field) {
    String sentence =
        "%s was not used. If it counts GPUs, use %s."
            .formatted(field, Setting.COLUMN.to(Field.SIZE, field));
    unusedSizes.add(sentence);
    remarks.add(sentence);
  }

  /** The jobs, with a description of how they were read. */
  public JobColumns jobs() {
    List<String> notes = new ArrayList<>(remarks);
    for (Map.Entry<String, Trace.Skipped> assumed : assumptions.entrySet()) {
      String records = Words.count((double) assumed.getValue().count(), "record");
      long line = assumed.getValue().firstLine();
      notes.add("%s (%s, the first in line %d).".formatted(assumed.getKey(), records, line));
    }
    return jobs.from(
        new Trace.Origin(String.join(", ", formats), String.join("; ", columns), skippedIn, notes));
  }
}
