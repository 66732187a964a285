package dcflex.workload;

import dcflex.InputException;
import dcflex.internal.Clock;
import dcflex.internal.Provenance;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Parallel;
import dcflex.trace.DataCentre;
import dcflex.trace.Trace;
import it.unimi.dsi.fastutil.ints.IntList;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A data centre's window, cut into horizons of whole steps. Immutable; a horizon is built when it
 * is first asked for. The defaults are the paper's: 15 minutes, 10 days, 100 groups a day.
 */
public final class Workload {
  /** The solver's matrix grows with the square of the steps: 512 MB at this limit. */
  private static final int MAX_STEPS = 8192;

  private static final int MAX_HORIZONS = 10_000;
  private static final int EXACT = 0;

  private final DataCentre centre;
  private final Duration step;
  private final Duration horizon;
  private final int groups;
  private final boolean queueTime;
  private final double protectedSize;
  private final Map<Integer, Horizon> built = new ConcurrentHashMap<>();

  private Workload(
      DataCentre centre,
      Duration step,
      Duration horizon,
      int groups,
      boolean queueTime,
      double protectedSize) {
    this.centre = centre;
    this.step = step;
    this.horizon = horizon;
    this.groups = groups;
    this.queueTime = queueTime;
    this.protectedSize = protectedSize;
  }

  public static Workload of(DataCentre centre) {
    return new Workload(
        centre, Duration.ofMinutes(15), Duration.ofDays(10), 100, false, Double.POSITIVE_INFINITY);
  }

  /** Sets the time resolution. */
  public Workload step(Duration length) {
    requireWholeSeconds("step (" + Setting.STEP + ")", length);
    return new Workload(centre, length, horizon, groups, queueTime, protectedSize);
  }

  /** Sets the length of time that is optimised as a whole. */
  public Workload horizon(Duration length) {
    requireWholeSeconds("horizon (" + Setting.HORIZON_DAYS + ")", length);
    return new Workload(centre, step, length, groups, queueTime, protectedSize);
  }

  /** Aggregates the jobs that start on one day into at most this many. */
  public Workload groups(int perDay) {
    if (perDay < 1) {
      throw new InputException(
          "The number of groups a day (%s) is %d. Give 1 or more, or none for no groups."
              .formatted(Setting.GROUPS, perDay));
    }
    return new Workload(centre, step, horizon, perDay, queueTime, protectedSize);
  }

  /** Keeps every job as it is. */
  public Workload exact() {
    return new Workload(centre, step, horizon, EXACT, queueTime, protectedSize);
  }

  /** Lets jobs run from their submission. Delay still counts from their recorded end. */
  public Workload queueTime() {
    return new Workload(centre, step, horizon, groups, true, protectedSize);
  }

  /** Protects the jobs that hold at least this many resources from any change. */
  public Workload protectFromSize(double resources) {
    if (!(resources > 0)) {
      throw new InputException(
          "The protected size (%s) is %s. Give a positive number."
              .formatted(Setting.PROTECT_FROM, resources));
    }
    return new Workload(centre, step, horizon, groups, queueTime, resources);
  }

  /** The most groups a day; empty where every job is kept. */
  public OptionalInt groupsPerDay() {
    return groups == EXACT ? OptionalInt.empty() : OptionalInt.of(groups);
  }

  /** The length of one step. */
  public Duration stepLength() {
    return step;
  }

  /** The size from which jobs are never changed; infinite if no size protects a job. */
  public double protectedSize() {
    return protectedSize;
  }

  public DataCentre centre() {
    return centre;
  }

  /** The whole horizons in the window; a window shorter than a horizon is one short horizon. */
  public int horizonCount() {
    long count = centre.length().dividedBy(horizonLength());
    if (count > MAX_HORIZONS) {
      throw new InputException(
          "The window holds %d horizons and the limit is %d. Shorten the window (%s) or raise %s."
              .formatted(count, MAX_HORIZONS, Setting.DAYS, Setting.HORIZON_DAYS));
    }
    return (int) count;
  }

  /** The length of each horizon. */
  public Duration horizonLength() {
    return step.multipliedBy(steps());
  }

  /** The end of the window that fills no horizon and is left out. */
  public Duration leftOver() {
    return centre.length().minus(horizonLength().multipliedBy(horizonCount()));
  }

  /** One horizon; they count from 0. */
  public Horizon horizon(int index) {
    if (index < 0 || index >= horizonCount()) {
      throw new InputException(
          "%s has no horizon %d. Choose from 0 to %d."
              .formatted(centre.label(), index, horizonCount() - 1));
    }
    return built.computeIfAbsent(index, this::build);
  }

  public List<Horizon> horizons() {
    return IntStream.range(0, horizonCount()).mapToObj(this::horizon).toList();
  }

  /** The baseline over all horizons as a fraction of capacity, one value a step. */
  public double[] utilisation() {
    return horizons().stream().flatMapToDouble(h -> Arrays.stream(h.utilisation())).toArray();
  }

  /** Names every setting that changes a horizon, other than the jobs themselves. */
  public String key() {
    return "start=%s;capacity=%s;step=%s;steps=%s;groups=%s%s%s"
        .formatted(
            centre.start(),
            centre.capacity(),
            step.toSeconds(),
            steps(),
            groups == EXACT ? "none" : groups,
            queueTime ? ";queue-time" : "",
            Double.isFinite(protectedSize) ? ";protect-from=" + protectedSize : "");
  }

  /** The trace and these settings, for saved files. This is no API, and may change. */
  public Provenance provenance() {
    return centre
        .provenance()
        .with("step", step)
        .with("horizon", horizon)
        .with("groups", groups == EXACT ? "none" : groups)
        .with("queue_time", queueTime)
        .with("protect_from", protectedSize);
  }

  private int steps() {
    if (horizon.toSeconds() % step.toSeconds() != 0) {
      throw new InputException(
          "A horizon of %s is not a whole number of steps of %s. Change %s or %s."
              .formatted(Words.of(horizon), Words.of(step), Setting.HORIZON_DAYS, Setting.STEP));
    }
    long steps = Math.min(horizon.dividedBy(step), centre.length().dividedBy(step));
    if (steps < 1) {
      throw new InputException(
          "The window of %s is shorter than a step of %s. Lengthen it (%s) or lower %s."
              .formatted(Words.of(centre.length()), Words.of(step), Setting.DAYS, Setting.STEP));
    }
    if (steps > MAX_STEPS) {
      throw new InputException(
          "A horizon would have %d steps and the limit is %d. Lower %s or raise %s."
              .formatted(steps, MAX_STEPS, Setting.HORIZON_DAYS, Setting.STEP));
    }
    return (int) steps;
  }

  private Horizon build(int index) {
    Parallel.stopIfInterrupted();
    Instant start = centre.start().plus(horizonLength().multipliedBy(index));
    double origin = start.toEpochMilli() / 1000.0;
    List<TracedJob> jobs = new ArrayList<>();
    if (groups == EXACT) {
      forEachJob(origin, jobs::add);
    } else {
      Aggregation aggregation = new Aggregation(groups, t -> (int) (t * step.toSeconds() / 86_400));
      forEachJob(origin, aggregation::add);
      jobs.addAll(aggregation.finish());
    }
    List<Job> plain = jobs.stream().map(TracedJob::job).toList();
    return new Horizon(index, start, step, steps(), centre.capacity(), plain, idsOf(jobs));
  }

  /** Looks ids up on demand, so that a horizon keeps only one number for each member. */
  private IntFunction<List<String>> idsOf(List<TracedJob> jobs) {
    int[] members = jobs.stream().flatMapToInt(job -> job.members().intStream()).toArray();
    int[] firsts = new int[jobs.size() + 1];
    for (int job = 0; job < jobs.size(); job++) {
      firsts[job + 1] = firsts[job] + jobs.get(job).members().size();
    }
    Trace trace = centre.trace();
    return job ->
        Arrays.stream(members, firsts[job], firsts[job + 1])
            .sorted()
            .mapToObj(trace::id)
            .filter(id -> !id.isEmpty())
            .distinct()
            .toList();
  }

  /** Passes on the jobs of the horizon that begins at this time, rounded to its steps. */
  private void forEachJob(double origin, Consumer<TracedJob> action) {
    Trace trace = centre.trace();
    if (queueTime && !trace.hasSubmitTimes()) {
      throw new InputException(
          "%s has no submit times. Export them too, or leave out %s."
              .formatted(centre.label(), Setting.QUEUE_TIME));
    }
    int steps = steps();
    // No job outside these times can be rounded into the horizon.
    double earliest = origin - (double) step.toSeconds();
    double latest = origin + (double) step.toSeconds() * steps;
    for (int i = 0; i < trace.size(); i++) {
      if (trace.start(i) > latest || trace.end(i) < earliest) {
        continue;
      }
      long start = Clock.nearestStep(trace.start(i) - origin, step);
      long end = Clock.nearestStep(trace.end(i) - origin, step);
      double size = trace.resources(i);
      if (end == start) {
        // A short job keeps its work, spread over one step.
        end++;
        size *= (trace.end(i) - trace.start(i)) / (double) step.toSeconds();
      }
      if (start < steps && end > 0) {
        int first = (int) Math.max(0, start);
        boolean pinned = trace.resources(i) >= protectedSize || trace.isProtected(i);
        boolean waited = queueTime && !pinned && trace.submit(i) < trace.start(i);
        int release =
            waited ? (int) Math.max(0, Clock.nearestStep(trace.submit(i) - origin, step)) : first;
        Job job = new Job(release, first, (int) Math.min(steps, end) - first, size, pinned);
        action.accept(new TracedJob(job, IntList.of(i)));
      }
    }
  }

  private static void requireWholeSeconds(String setting, Duration length) {
    if (length.toSeconds() < 1 || !length.equals(Duration.ofSeconds(length.toSeconds()))) {
      throw new InputException(
          "The %s is %s. Give a positive, whole number of seconds."
              .formatted(setting, Words.of(length)));
    }
  }

  @Override
  public String toString() {
    return "%s: %d x %s in steps of %s"
        .formatted(centre.label(), horizonCount(), Words.of(horizonLength()), Words.of(step));
  }
}
