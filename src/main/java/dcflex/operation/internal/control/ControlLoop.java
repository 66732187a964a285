package dcflex.operation.internal.control;

import dcflex.internal.concurrent.Parallel;
import dcflex.operation.Policy;
import dcflex.operation.internal.ChangedRun;
import dcflex.operation.internal.ControllerSettings;
import dcflex.operation.internal.WindowJobs;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One run of the controller, which its caller steps under a {@link Ceiling}.
 *
 * <p>The jobs ask for the baseline plus the catch-up: the load of delayed jobs that run past their
 * recorded ends. Where that fits, the step takes constant time and no job is looked at.
 */
public final class ControlLoop implements Policy.Present {
  /** The share of a job's run time that preemptions may take, the paper's epsilon. */
  private static final double PREEMPTION_SHARE = 0.01;

  /** Loads that differ by less than this share of capacity are equal. */
  private static final double TOLERANCE = 1e-9;

  /** The share of capacity from which a waste is worth ranking the jobs again. */
  private static final double LARGE = 0.005;

  private final WindowJobs jobs;
  private final double[] baseline;
  private final ControllerSettings settings;
  private final ActiveJob.Allowance allowance;
  private final double tolerance;

  /** The unprotected jobs that were unfinished when the controller last looked. */
  private final List<ActiveJob> active = new ArrayList<>();

  private final List<ActiveJob> delayed = new ArrayList<>();
  private double[] catchUp;
  private int arrived;
  private int end;

  // The present step.
  private int t;
  private Ceiling ceiling = () -> Double.POSITIVE_INFINITY;
  private double load;
  private double target;

  ControlLoop(WindowJobs jobs, double[] baseline, ControllerSettings settings) {
    this.jobs = jobs;
    this.baseline = baseline;
    this.settings = settings;

    double stepsAPreemption =
        (double) settings.rules().preemption().toNanos() / (double) jobs.step().toNanos();
    allowance =
        new ActiveJob.Allowance(
            settings.rules().maxDelay(),
            PREEMPTION_SHARE / stepsAPreemption,
            settings.runTimesKnown());
    tolerance = TOLERANCE * jobs.capacity();
    end = baseline.length;
    catchUp = new double[end];
  }

  /** Whether the window has ended and every job has finished. */
  public boolean finished() {
    return t >= end;
  }

  /** The load that the next step would have if no job had ever been slowed. */
  public double baseline() {
    return t < baseline.length ? baseline[t] : 0;
  }

  /** The load of the next step if no job is slowed in it. */
  public double demand() {
    return baseline() + (t < end ? catchUp[t] : 0);
  }

  /**
   * Runs the next step, and returns its load. That exceeds the ceiling where jobs cannot give way.
   */
  public double step(Ceiling asked) {
    ceiling = asked;
    load = demand();
    // Rounding to steps lifts some of the baseline above capacity, and it must stay feasible.
    double limit = Math.max(jobs.capacity(), baseline());
    double wanted = ceiling.now();
    target = Math.max(0, Math.min(limit, wanted));
    if (excess() > tolerance || callIsNear()) {
      decide(limit, wanted < limit);
    }
    t++;
    return load;
  }

  /** The jobs that were slowed so far, with their whole runs if they are slowed no more. */
  public List<ChangedRun> runs() {
    return delayed.stream().map(ActiveJob::run).toList();
  }

  /** Whether a job that starts now could be too young to pause when the announced call begins. */
  private boolean callIsNear() {
    return stepsToCall() > 0 && stepsToCall() * allowance.preemptions() < 1;
  }

  /**
   * Slows jobs to the target in passes, each of which lets them go down to a lower floor. Only
   * capacity overrides the preemption limit.
   */
  private void decide(double limit, boolean forTheGrid) {
    Parallel.stopIfInterrupted();
    updateActiveJobs();
    if (callIsNear()) {
      holdBackStarts();
    }
    if (forTheGrid && !settings.gridFirst()) {
      slow(ActiveJob::delayFloor);
      target = limit;
    }
    slow(ActiveJob::preemptionFloor);
    target = limit;
    slow(job -> 0);
    for (ActiveJob job : active) {
      double finish = job.finish();
      boolean first = job.delay() == 0;
      if (job.commit(t)) {
        addCatchUp(job.size(), Math.max(finish, t + 1), job.finish());
        if (first && job.delay() > 0) {
          delayed.add(job);
        }
      }
    }
  }

  private void updateActiveJobs() {
    active.removeIf(job -> job.finish() <= t);
    for (; arrived < jobs.count() && jobs.start(arrived) <= t; arrived++) {
      if (jobs.end(arrived) > t && !jobs.isProtected(arrived)) {
        active.add(new ActiveJob(jobs, arrived, allowance));
      }
    }
    for (ActiveJob job : active) {
      job.begin(t);
    }
  }

  /**
   * Uses the notice. A job that has not started can wait with no preemption, so the latest arrivals
   * wait where the load that could not be paused would otherwise be too high for the call.
   */
  private void holdBackStarts() {
    int ahead = (int) stepsToCall();
    double tooMuch = -ceiling.atCall();
    if (tooMuch > tolerance) {
      return;
    }
    for (ActiveJob job : active) {
      tooMuch += job.unstoppableIn(ahead);
    }
    for (int j = active.size() - 1; j >= 0 && tooMuch > tolerance; j--) {
      ActiveJob job = active.get(j);
      boolean mayWait = settings.gridFirst() || job.laxity() >= stepsToCallEnd();
      if (job.done() == 0 && mayWait && job.unstoppableIn(ahead) > 0) {
        tooMuch -= job.unstoppableIn(ahead);
        load -= job.slowTo(0, Double.POSITIVE_INFINITY);
      }
    }
  }

  /**
   * Slows jobs in the policy's order, each down to its floor. A delay is paid in whole steps, so it
   * is wasteful to slow a large job a little. Before that happens, the policy is asked again with
   * the excess that is left.
   */
  private void slow(ToDoubleFunction<ActiveJob> floor) {
    while (excess() > tolerance) {
      double ranked = excess();
      SlowingOrder order = new SlowingOrder(active, settings.policy(), this);
      for (int rank = 0; excess() > tolerance; rank++) {
        if (rank == active.size()) {
          return;
        }
        ActiveJob job = order.get(rank);
        double lowest = floor.applyAsDouble(job);
        if (excess() < ranked && job.loadAbove(lowest) > excess() + LARGE * jobs.capacity()) {
          break;
        }
        load -= job.slowTo(lowest, excess());
      }
    }
  }

  /** Adds a load between two times that may lie within steps. */
  private void addCatchUp(double size, double from, double to) {
    end = Math.max(end, (int) Math.ceil(to));
    if (end > catchUp.length) {
      catchUp = Arrays.copyOf(catchUp, 2 * end);
    }
    for (int step = (int) from; step < to; step++) {
      catchUp[step] += size * (Math.min(to, step + 1) - Math.max(from, step));
    }
  }

  @Override
  public Instant time() {
    return jobs.time(t);
  }

  @Override
  public double capacity() {
    return jobs.capacity();
  }

  @Override
  public double excess() {
    return load - target;
  }

  @Override
  public double stepsToCall() {
    return ceiling.stepsToCall();
  }

  @Override
  public double stepsToCallEnd() {
    return ceiling.stepsToCallEnd();
  }

  @Override
  public double catchUp(int stepsAhead) {
    boolean known = settings.runTimesKnown() && stepsAhead >= 0 && stepsAhead < end - t;
    return known ? catchUp[t + stepsAhead] : 0;
  }
}
