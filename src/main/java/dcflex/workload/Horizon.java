package dcflex.workload;

import dcflex.InputException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;

/** The jobs of one stretch of time that is optimised as a whole. Steps count from 0. */
public final class Horizon {
  private final int index;
  private final Instant start;
  private final Duration step;
  private final double capacity;
  private final List<Job> jobs;
  private final IntFunction<List<String>> ids;
  private final double[] baseline;

  Horizon(
      int index,
      Instant start,
      Duration step,
      int steps,
      double capacity,
      List<Job> jobs,
      IntFunction<List<String>> ids) {
    this.ids = ids;
    this.index = index;
    this.start = start;
    this.step = step;
    this.capacity = capacity;
    this.jobs = List.copyOf(jobs);
    this.baseline = new double[steps];
    for (Job job : jobs) {
      if (job.end() > steps) {
        throw new InputException(
            job + " ends after the horizon's " + steps + " steps. Shorten it, or add steps.");
      }
      for (int t = job.start(); t < job.end(); t++) {
        baseline[t] += job.size();
      }
    }
  }

  /** A horizon of jobs that are already in steps. */
  public static Horizon of(
      Instant start, Duration step, int steps, double capacity, List<Job> jobs) {
    if (steps < 1 || step.isNegative() || step.isZero() || !(capacity > 0)) {
      throw new InputException(
          "A horizon needs positive steps, step length and capacity, but has %d, %s and %s."
              .formatted(steps, step, capacity));
    }
    return new Horizon(0, start, step, steps, capacity, jobs, job -> List.of());
  }

  /** Its place in the window, from 0. */
  public int index() {
    return index;
  }

  public Instant start() {
    return start;
  }

  /** When step {@code t} begins. */
  public Instant time(int t) {
    return start.plus(step.multipliedBy(t));
  }

  public Duration step() {
    return step;
  }

  /** The length of one step in hours. */
  public double stepHours() {
    return step.toMillis() / 3.6e6;
  }

  public int steps() {
    return baseline.length;
  }

  /** The resources of the whole centre. */
  public double capacity() {
    return capacity;
  }

  public List<Job> jobs() {
    return jobs;
  }

  /**
   * The scheduler's own ids of the job with this index in {@link #jobs}, or of all members of a
   * group, in the order of the trace. The list is empty if the log has no ids.
   */
  public List<String> ids(int job) {
    return ids.apply(Objects.checkIndex(job, jobs.size()));
  }

  /** The resources in use in each step when no job is moved. */
  public double[] baseline() {
    return baseline.clone();
  }

  /** The baseline as a fraction of capacity. */
  public double[] utilisation() {
    return Arrays.stream(baseline).map(load -> load / capacity).toArray();
  }

  @Override
  public String toString() {
    return "Horizon %d: %d steps from %s, %d jobs".formatted(index, steps(), start, jobs.size());
  }
}
