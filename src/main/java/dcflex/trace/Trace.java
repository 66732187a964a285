package dcflex.trace;

import dcflex.InputException;
import dcflex.trace.internal.JobColumns;
import dcflex.trace.internal.catalogue.Replay;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Job records, in columns. Times are seconds since 1970. Immutable. */
public final class Trace {
  private final double[] submit;
  private final double[] start;
  private final double[] end;
  private final double[] resources;
  private final List<Skipped> skipped;
  private final BitSet pinned;
  private final Origin origin;

  /** The records left out for one reason, and the line of the first. */
  public record Skipped(String reason, long count, long firstLine) {}

  /**
   * How the trace's files were read.
   *
   * @param columns which column was taken for what
   * @param skippedIn for each reason, the file of the first record skipped
   * @param assumptions what was assumed about records that were kept
   */
  public record Origin(
      String format, String columns, Map<String, String> skippedIn, List<String> assumptions) {
    public Origin {
      skippedIn = Map.copyOf(skippedIn);
      assumptions = List.copyOf(assumptions);
    }
  }

  private Trace(
      double[] submit,
      double[] start,
      double[] end,
      double[] resources,
      List<Skipped> skipped,
      BitSet pinned,
      Origin origin) {
    this.pinned = pinned;
    this.origin = origin;
    this.submit = submit;
    this.start = start;
    this.end = end;
    this.resources = resources;
    this.skipped = skipped;
  }

  static Trace of(JobColumns jobs) {
    return new Trace(
        jobs.submits(),
        jobs.starts(),
        jobs.ends(),
        jobs.sizes(),
        jobs.skipped(),
        jobs.protectedJobs(),
        jobs.origin());
  }

  /** Starts a trace that is written in code. */
  public static Builder builder() {
    return new Builder();
  }

  /** The number of jobs. */
  public int size() {
    return start.length;
  }

  /** When a job was submitted; NaN if that is unknown. */
  public double submit(int job) {
    return submit[job];
  }

  /** When a job started. */
  public double start(int job) {
    return start[job];
  }

  /** When a job ended. */
  public double end(int job) {
    return end[job];
  }

  /** The GPUs, cores or nodes that a job holds. */
  public double resources(int job) {
    return resources[job];
  }

  /** Whether a job is protected from any change; see {@link TraceReader#protect}. */
  public boolean isProtected(int job) {
    return pinned.get(job);
  }

  /** The earliest start; NaN with no jobs. */
  public double firstStart() {
    return Arrays.stream(start).min().orElse(Double.NaN);
  }

  /** The latest end; NaN with no jobs. */
  public double lastEnd() {
    return Arrays.stream(end).max().orElse(Double.NaN);
  }

  public Origin origin() {
    return origin;
  }

  public boolean hasSubmitTimes() {
    return IntStream.range(0, size()).anyMatch(job -> !Double.isNaN(submit[job]));
  }

  /** The sum of resources x run time, with no rounding. */
  public double resourceHours() {
    return IntStream.range(0, size()).mapToDouble(j -> resources[j] * (end[j] - start[j])).sum()
        / 3600;
  }

  /** The records that were left out, counted by reason. */
  public List<Skipped> skipped() {
    return skipped;
  }

  /** When a job joined the queue: its submission if known, else its start. */
  double arrival(int job) {
    return Double.isNaN(submit[job]) ? start[job] : submit[job];
  }

  /** The same jobs, queued again on a machine of this capacity. */
  Trace replayed(double capacity) {
    double[] arrivals = new double[size()];
    double[] runTimes = new double[size()];
    Arrays.setAll(arrivals, this::arrival);
    Arrays.setAll(runTimes, job -> end[job] - start[job]);
    double[] starts = Replay.starts(arrivals, runTimes, resources, capacity);
    double[] ends = new double[size()];
    Arrays.setAll(ends, job -> starts[job] + runTimes[job]);
    return new Trace(arrivals, starts, ends, resources, skipped, pinned, origin);
  }

  @Override
  public String toString() {
    return size() + " jobs";
  }

  /** Collects jobs. */
  public static final class Builder {
    private final JobColumns jobs = new JobColumns();

    private Builder() {}

    /** Adds a job that holds {@code size} resources from one time to a later one. */
    public Builder add(Instant from, Instant to, double size) {
      if (!to.isAfter(from) || !(size > 0) || Double.isInfinite(size)) {
        throw new InputException(
            "A job runs from %s to %s on %s resources. It needs a later end and a positive size."
                .formatted(from, to, size));
      }
      jobs.add(0, Double.NaN, JobColumns.seconds(from), JobColumns.seconds(to), size);
      return this;
    }

    public Trace build() {
      return of(jobs);
    }
  }
}
