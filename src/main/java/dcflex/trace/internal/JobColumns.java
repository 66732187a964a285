package dcflex.trace.internal;

import dcflex.InputException;
import dcflex.trace.Trace;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/**
 * The jobs of a trace while it is being read or generated, with a count of the records that were
 * left out. Times are seconds since 1970, and NaN stands for a time that a job never reached.
 */
public final class JobColumns {
  /** At 32 bytes a job, 1.6 GB. */
  private static final int MAX_JOBS = 50_000_000;

  private final DoubleArrayList submits = new DoubleArrayList();
  private final DoubleArrayList starts = new DoubleArrayList();
  private final DoubleArrayList ends = new DoubleArrayList();
  private final DoubleArrayList sizes = new DoubleArrayList();
  private final BitSet protectedJobs = new BitSet();
  private final Map<String, Trace.Skipped> skipped = new TreeMap<>();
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
  public void add(long line, double submit, double start, double end, double size) {
    Optional<String> reason = reasonToSkip(start, end, size);
    if (reason.isPresent()) {
      skip(reason.get(), line);
    } else if (count() == MAX_JOBS) {
      throw new InputException(
          "The trace has over " + MAX_JOBS + " jobs, the limit. Export a shorter period.");
    } else {
      submits.add(submit);
      starts.add(start);
      ends.add(end);
      sizes.add(size);
    }
  }

  /** Counts a record that is left out. */
  public void skip(String reason, long line) {
    skipped.merge(
        reason,
        new Trace.Skipped(reason, 1, line),
        (old, one) -> new Trace.Skipped(reason, old.count() + 1, old.firstLine()));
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

  /** The number of jobs so far. */
  public int count() {
    return starts.size();
  }

  public double submit(int job) {
    return submits.getDouble(job);
  }

  public double start(int job) {
    return starts.getDouble(job);
  }

  public double end(int job) {
    return ends.getDouble(job);
  }

  public double size(int job) {
    return sizes.getDouble(job);
  }

  public boolean isProtected(int job) {
    return protectedJobs.get(job);
  }

  /** A copy in which the jobs have these times. */
  public JobColumns withTimes(
      IntToDoubleFunction submit, IntToDoubleFunction start, IntToDoubleFunction end) {
    JobColumns copy = new JobColumns().from(origin);
    for (int job = 0; job < count(); job++) {
      copy.submits.add(submit.applyAsDouble(job));
      copy.starts.add(start.applyAsDouble(job));
      copy.ends.add(end.applyAsDouble(job));
    }
    copy.sizes.addAll(sizes);
    copy.protectedJobs.or(protectedJobs);
    copy.skipped.putAll(skipped);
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
