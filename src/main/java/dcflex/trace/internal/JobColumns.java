package dcflex.trace.internal;

import dcflex.InputException;
import dcflex.trace.Resource;
import dcflex.trace.Trace;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/**
 * The jobs of a trace while it is being read or generated, with a count of the records that were
 * left out. Times are seconds since 1970, and NaN stands for a time that a job never reached.
 */
public final class JobColumns {
  /** At 32 bytes a job and some 8 for its id, 2 GB. */
  private static final int MAX_JOBS = 50_000_000;

  private static final int JOBS_IN_A_PAGE = 1024;
  private static final int NUMBERS_IN_A_JOB = 4;

  /** Each job's submit time, start, end and size. Unlike one array, pages grow without a copy. */
  private final List<double[]> pages = new ArrayList<>();

  private final JobIds ids = new JobIds();
  private final BitSet protectedJobs = new BitSet();
  private final Map<String, Trace.Skipped> skipped = new TreeMap<>();
  private SkippedWork skippedWork = new SkippedWork();
  private boolean listsRunningJobs;
  private Optional<Resource> resource = Optional.empty();
  private int count;
  private Trace.Origin origin = new Trace.Origin("built in code", "", Map.of(), List.of());

  /** Seconds since 1970. */
  public static double seconds(Instant time) {
    return (double) time.getEpochSecond() + time.getNano() / 1e9;
  }

  /** Why a record with these values is not a job that ran; empty if it is one. */
  public static Optional<String> reasonToSkip(double start, double end, double size) {
    if (Double.isNaN(start) || Double.isNaN(end)) {
      return Optional.of(Double.isNaN(start) ? "never_started" : "not_ended");
    }
    if (end <= start) {
      return Optional.of("no_runtime");
    }
    return size > 0 ? Optional.empty() : Optional.of("no_resources");
  }

  /** Adds the record in a line of a file as a job, or counts it as skipped. */
  public void add(long line, String id, double submit, double start, double end, double size) {
    Optional<String> reason = reasonToSkip(start, end, size);
    if (reason.isPresent()) {
      skip(reason.get(), line);
    } else if (count() == MAX_JOBS) {
      throw new InputException(
          "The trace has over " + MAX_JOBS + " jobs, the limit. Export a shorter period.");
    } else {
      append(id, submit, start, end, size);
    }
  }

  private void append(String id, double... numbers) {
    int place = count++ % JOBS_IN_A_PAGE;
    if (place == 0) {
      pages.add(new double[JOBS_IN_A_PAGE * NUMBERS_IN_A_JOB]);
    }
    System.arraycopy(
        numbers, 0, pages.get(pages.size() - 1), place * NUMBERS_IN_A_JOB, NUMBERS_IN_A_JOB);
    ids.add(id);
  }

  private double number(int job, int which) {
    Objects.checkIndex(job, count);
    return pages.get(job / JOBS_IN_A_PAGE)[job % JOBS_IN_A_PAGE * NUMBERS_IN_A_JOB + which];
  }

  /** Counts a record that is left out. */
  public void skip(String reason, long line) {
    skipped.merge(
        reason,
        new Trace.Skipped(reason, 1, line),
        (old, one) -> new Trace.Skipped(reason, old.count() + 1, old.firstLine()));
  }

  public SkippedWork skippedWork() {
    return skippedWork;
  }

  /** Notes that the log has the jobs that were still running when it was written. */
  public void noteRunningJobs() {
    listsRunningJobs = true;
  }

  public boolean listsRunningJobs() {
    return listsRunningJobs;
  }

  /** Protects the job that was added last from any change. */
  public void protectLast() {
    protectedJobs.set(count() - 1);
  }

  /** Notes how the jobs were read, and returns these columns. */
  public JobColumns from(Trace.Origin source) {
    origin = source;
    return this;
  }

  /** Notes what the sizes count, and returns these columns. */
  public JobColumns counting(Resource counted) {
    resource = Optional.of(counted);
    return this;
  }

  public Optional<Resource> resource() {
    return resource;
  }

  /** The number of jobs so far. */
  public int count() {
    return count;
  }

  public String id(int job) {
    return ids.get(Objects.checkIndex(job, count));
  }

  public double submit(int job) {
    return number(job, 0);
  }

  public double start(int job) {
    return number(job, 1);
  }

  public double end(int job) {
    return number(job, 2);
  }

  public double size(int job) {
    return number(job, 3);
  }

  public boolean isProtected(int job) {
    return protectedJobs.get(job);
  }

  /** A copy in which the jobs have these times. */
  public JobColumns withTimes(
      IntToDoubleFunction submit, IntToDoubleFunction start, IntToDoubleFunction end) {
    JobColumns copy = new JobColumns().from(origin);
    for (int job = 0; job < count(); job++) {
      copy.append(
          id(job),
          submit.applyAsDouble(job),
          start.applyAsDouble(job),
          end.applyAsDouble(job),
          size(job));
    }
    copy.protectedJobs.or(protectedJobs);
    copy.skipped.putAll(skipped);
    copy.skippedWork = skippedWork;
    copy.resource = resource;
    copy.listsRunningJobs = listsRunningJobs;
    return copy;
  }

  /** The counts of skipped records, in the alphabetical order of their reasons. */
  public List<Trace.Skipped> skipped() {
    return List.copyOf(skipped.values());
  }

  public Trace.Origin origin() {
    return origin;
  }
}
