package dcflex.operation.internal.control;

import dcflex.internal.concurrent.Parallel;
import dcflex.model.PowerCurve;
import dcflex.operation.MissCause;
import dcflex.operation.Policy;
import dcflex.operation.internal.ChangedRun;
import dcflex.operation.internal.ControllerSettings;
import dcflex.operation.internal.WindowJobs;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/**
 * One run of the controller, which its caller steps under a {@link Ceiling}.
 *
 * <p>The jobs ask for the baseline plus the catch-up: the load of delayed jobs that run past their
 * recorded ends. Where that fits, the step takes constant time and no job is looked at.
 *
 * <p>Capacity limits the resources that jobs hold, and the ceiling limits their power, which is
 * counted in busy resources. The two differ only where jobs run under power caps.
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
  private final List<CurveSegment> segments;

  /** The share of its power that a job draws under the deepest cap; 1 with no caps. */
  private final double leastDraw;

  /** The unprotected jobs that were unfinished when the controller last looked. */
  private final List<ActiveJob> active = new ArrayList<>();

  private final List<ActiveJob> delayed = new ArrayList<>();
  private double[] catchUp;
  private int arrived;
  private int end;

  // The present step.
  private int t;
  private Ceiling ceiling = () -> Double.POSITIVE_INFINITY;
  private double held;
  private double power;

  /** What the present pass must bring the power down to, or else the resources that are held. */
  private double target;

  private boolean targetIsPower;
  private Optional<MissCause> shortfall = Optional.empty();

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
    segments = CurveSegment.of(settings.power().curve());
    leastDraw =
        settings.power().curve().caps().stream()
            .mapToDouble(PowerCurve.Point::power)
            .min()
            .orElse(1);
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
   * Runs the next step, and returns its power. That exceeds the ceiling where jobs cannot give way.
   */
  public double step(Ceiling asked) {
    ceiling = asked;
    held = demand();
    power = held;
    shortfall =
        asked.now() < -tolerance ? Optional.of(MissCause.TOO_LITTLE_LOAD) : Optional.empty();
    // Rounding to steps lifts some of the baseline above capacity, and it must stay feasible.
    double limit = Math.max(jobs.capacity(), baseline());
    double wanted = ceiling.now();
    aimAt(Math.max(0, Math.min(limit, wanted)), true);
    if (excess() > tolerance || callIsNear()) {
      decide(limit, wanted < limit);
    }
    t++;
    return power;
  }

  /** Why the last step's power exceeded its ceiling; empty if it did not. */
  public Optional<MissCause> shortfall() {
    return shortfall;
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
    if (forTheGrid) {
      meetTheCeiling(limit);
    }
    aimAt(limit, false);
    slow(ActiveJob::preemptionFloor);
    slow(job -> 0);
    if (forTheGrid && shortfall.isEmpty() && power > ceiling.now() + tolerance) {
      shortfall = Optional.of(causeOfShortfall(ceiling.now()));
    }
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

  private MissCause causeOfShortfall(double most) {
    double unprotected = 0;
    double unpausable = 0;
    double catchingUp = 0;
    for (ActiveJob job : active) {
      unprotected += job.power();
      unpausable += job.unpausablePower();
      catchingUp += job.isCatchingUp(t) ? job.power() : 0;
    }
    if (power - unprotected > most + tolerance) {
      return MissCause.PROTECTED_JOBS;
    }
    if (power - catchingUp <= most + tolerance) {
      return MissCause.CATCH_UP;
    }
    return 2 * unpausable > unprotected ? MissCause.TOO_YOUNG_TO_PAUSE : MissCause.DELAY_LIMIT;
  }

  private void aimAt(double most, boolean ofPower) {
    target = most;
    targetIsPower = ofPower;
  }

  private void meetTheCeiling(double limit) {
    if (!segments.isEmpty()) {
      // A cap frees no resources, so the pauses that capacity needs anyway come first.
      double most = target;
      aimAt(limit, false);
      slow(ActiveJob::delayFloor);
      aimAt(most, true);
      cap(true);
    }
    if (!settings.gridFirst() || !segments.isEmpty()) {
      slow(ActiveJob::delayFloor);
    }
    if (settings.gridFirst()) {
      cap(false);
      slow(ActiveJob::preemptionFloor);
    }
  }

  /**
   * Takes every job down one segment of the power curve before any goes down the next. The policy
   * chooses the jobs only for the last segment, of which a part is enough.
   */
  private void cap(boolean withinLimits) {
    for (CurveSegment segment : segments) {
      if (excess() <= tolerance) {
        return;
      }
      double available = 0;
      for (ActiveJob job : active) {
        available += job.powerAbove(segment, withinLimits);
      }
      IntFunction<ActiveJob> order =
          available <= excess()
              ? active::get
              : new SlowingOrder(active, settings.policy(), this)::get;
      for (int rank = 0; rank < active.size() && excess() > tolerance; rank++) {
        ActiveJob job = order.apply(rank);
        double given = Math.min(excess(), job.powerAbove(segment, withinLimits));
        if (given > 0) {
          job.cap(segment, given);
          power -= given;
        }
      }
    }
  }

  /** Pauses a job for part of the step, to give up at most this many resources. */
  private void pause(ActiveJob job, double floor, double resources) {
    double freed = job.slowTo(floor, resources);
    held -= freed;
    power -= freed * job.draw();
  }

  private void updateActiveJobs() {
    active.removeIf(job -> job.finish() <= t);
    for (; arrived < jobs.count() && jobs.start(arrived) <= t; arrived++) {
      if (jobs.end(arrived) > t && !jobs.isProtected(arrived)) {
        active.add(new ActiveJob(jobs, arrived, allowance));
      }
    }
    int deepSteps = ceiling.deepStepsAhead();
    for (ActiveJob job : active) {
      job.begin(t);
      job.shareLaxityWith(deepSteps);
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
      tooMuch += leastDraw * job.unstoppableIn(ahead);
    }
    for (int j = active.size() - 1; j >= 0 && tooMuch > tolerance; j--) {
      ActiveJob job = active.get(j);
      boolean mayWait = settings.gridFirst() || job.laxity() >= stepsToCallEnd();
      if (job.done() == 0 && mayWait && job.unstoppableIn(ahead) > 0) {
        tooMuch -= leastDraw * job.unstoppableIn(ahead);
        pause(job, 0, Double.POSITIVE_INFINITY);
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
        double needed = targetIsPower ? excess() / job.draw() : excess();
        if (excess() < ranked && job.loadAbove(lowest) > needed + LARGE * jobs.capacity()) {
          break;
        }
        pause(job, lowest, needed);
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
    return (targetIsPower ? power : held) - target;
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
