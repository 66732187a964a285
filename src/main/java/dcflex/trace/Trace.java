package dcflex.trace;

import dcflex.InputException;
import dcflex.trace.internal.JobColumns;
import dcflex.trace.internal.catalogue.Replay;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Job records, in columns. Times are seconds since 1970. Immutable. */
public final class Trace {
  /** From this share of the work on, what is left out gets a warning of its own. */
  private static final double MUCH_WORK = 0.05;

  /** Nothing adds to these any more. */
  private final JobColumns jobs;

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

  Trace(JobColumns jobs) {
    this.jobs = jobs;
  }

  /** Starts a trace that is written in code. */
  public static Builder builder() {
    return new Builder();
  }

  /** The number of jobs. */
  public int size() {
    return jobs.count();
  }

  /** The scheduler's own id of a job; empty if the log has none. */
  public String id(int job) {
    return jobs.id(job);
  }

  /** When a job was submitted; NaN if that is unknown. */
  public double submit(int job) {
    return jobs.submit(job);
  }

  /** When a job started. */
  public double start(int job) {
    return jobs.start(job);
  }

  /** When a job ended. */
  public double end(int job) {
    return jobs.end(job);
  }

  /** The GPUs, cores or nodes that a job holds. */
  public double resources(int job) {
    return jobs.size(job);
  }

  /** Whether a job is protected from any change; see {@link TraceReader#protect}. */
  public boolean isProtected(int job) {
    return jobs.isProtected(job);
  }

  /** The earliest start; NaN with no jobs. */
  public double firstStart() {
    return column(this::start).min().orElse(Double.NaN);
  }

  /** The latest end; NaN with no jobs. */
  public double lastEnd() {
    return column(this::end).max().orElse(Double.NaN);
  }

  /** What the jobs' sizes count; empty where the log does not say. */
  public Optional<Resource> resource() {
    return jobs.resource();
  }

  public Origin origin() {
    return jobs.origin();
  }

  public boolean hasSubmitTimes() {
    return column(this::submit).anyMatch(time -> !Double.isNaN(time));
  }

  /** The sum of resources x run time, with no rounding. */
  public double resourceHours() {
    return column(job -> resources(job) * (end(job) - start(job))).sum() / 3600;
  }

  /** The records that were left out, counted by reason. */
  public List<Skipped> skipped() {
    return jobs.skipped();
  }

  /** The resource hours that were skipped for each reason, as far as the records tell them. */
  public Map<String, Double> skippedHours() {
    return jobs.skippedWork().hours();
  }

  /** A sentence to show before any result, if about 5% or more of the log's work is left out. */
  public Optional<String> leftOutWarning() {
    double share = jobs.skippedWork().share(this);
    return share < MUCH_WORK
        ? Optional.empty()
        : Optional.of(
            "About %d%% of the work in the job log is left out, so the results describe only the rest. That work was skipped as %s."
                .formatted(Math.round(100 * share), jobs.skippedWork().reasons()));
  }

  boolean listsRunningJobs() {
    return jobs.listsRunningJobs();
  }

  /** When a job joined the queue: its submission if known, else its start. */
  double arrival(int job) {
    return Double.isNaN(submit(job)) ? start(job) : submit(job);
  }

  /** The same jobs, queued again on a machine of this capacity. */
  Trace replayed(double capacity) {
    double[] arrivals = column(this::arrival).toArray();
    double[] runTimes = column(job -> end(job) - start(job)).toArray();
    double[] starts =
        Replay.starts(arrivals, runTimes, column(this::resources).toArray(), capacity);
    return new Trace(
        jobs.withTimes(
            job -> arrivals[job], job -> starts[job], job -> starts[job] + runTimes[job]));
  }

  private DoubleStream column(IntToDoubleFunction value) {
    return IntStream.range(0, size()).mapToDouble(value);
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
      jobs.add(0, "", Double.NaN, JobColumns.seconds(from), JobColumns.seconds(to), size);
      return this;
    }

    public Trace build() {
      return new Trace(jobs.withTimes(jobs::submit, jobs::start, jobs::end));
    }
  }
}
