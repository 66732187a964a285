package dcflex.operation.internal.control;

import dcflex.operation.Policy;
import dcflex.operation.internal.ChangedRun;
import dcflex.operation.internal.ChangedRun.Stretch;
import dcflex.operation.internal.WindowJobs;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A job under the controller. It runs at full speed in every step in which it is not slowed, so its
 * state need not be touched in those steps.
 */
final class ActiveJob implements Policy.RunningJob {
  private static final double ROUNDING = 1e-9;

  private final int index;
  private final int start;
  private final int length;
  private final double size;
  private final Allowance allowance;
  private final List<Stretch> slow = new ArrayList<>();
  private @Nullable Stretch last;
  private double lost;

  /** The sum of its falls in speed, of which a full pause is 1. */
  private double preemptions;

  // The present step, which begin sets.
  private double done;
  private double laxity;

  /** The part of its laxity that it may use in this step. */
  private double spendable;

  private double previous;
  private double previousSpeed;
  private double wanted;

  /** The share of the step in which it holds its resources. */
  private double granted;

  // While it holds them, as shares of the usual. Only a power cap lowers these.
  private double speed;
  private double draw;

  /** What every job of a run is allowed for each step of its run time. */
  record Allowance(double delay, double preemptions, boolean runTimesKnown) {}

  ActiveJob(WindowJobs jobs, int index, Allowance allowance) {
    this.index = index;
    this.allowance = allowance;
    start = jobs.start(index);
    length = jobs.length(index);
    size = jobs.size(index);
  }

  /** When it finishes, in steps and parts of a step, if it is slowed no more. */
  double finish() {
    return start + length + lost;
  }

  /** Enters step {@code t}, in which it runs at full speed until {@link #slowTo} says otherwise. */
  void begin(int t) {
    done = t - start - lost;
    laxity = Math.floor(allowance.delay() * surelyRunsFor(0) + 0.5 + ROUNDING) - lost;
    spendable = laxity;
    previous = t > start ? 1 : 0;
    previousSpeed = 1;
    if (last != null && last.to() == t) {
      previous = last.rate();
      previousSpeed = last.speed();
    }
    wanted = Math.min(1, length - done);
    granted = wanted;
    speed = 1;
    draw = 1;
  }

  /**
   * Spreads its laxity, and what it earns meanwhile, evenly over this step and so many more. A long
   * shallow cap gives up more energy for its delay than a short pause.
   */
  void shareLaxityWith(int steps) {
    double more = allowance.runTimesKnown() ? Math.min(steps, Math.floor(length - done)) : steps;
    double earned = allowance.runTimesKnown() ? 0 : allowance.delay() * more;
    spendable = Math.min(laxity, (laxity + earned) / (1 + more + earned));
  }

  /** The run time that the controller can count on, if the job still runs so many steps on. */
  private int surelyRunsFor(int stepsAhead) {
    return allowance.runTimesKnown() ? length : (int) (done + ROUNDING) + stepsAhead + 1;
  }

  private double preemptionsLeft(int stepsAhead) {
    return Math.max(0, allowance.preemptions() * surelyRunsFor(stepsAhead) - preemptions);
  }

  /** The lowest rate that keeps to the preemption limit. */
  double preemptionFloor() {
    return Math.max(0, previous - preemptionsLeft(0));
  }

  /** The lowest rate that keeps to the delay limit too. */
  double delayFloor() {
    return Math.max(preemptionFloor(), (1 - spendable) / speed);
  }

  /** The load that the preemption limit would keep it from giving up, so many steps from now. */
  double unstoppableIn(int stepsAhead) {
    return remaining() <= stepsAhead ? 0 : size * Math.max(0, 1 - preemptionsLeft(stepsAhead));
  }

  /** The load that it would give up by slowing to this rate. */
  double loadAbove(double floor) {
    return size * (granted - floor);
  }

  /** Gives up at most {@code load}, and goes no lower than {@code floor}. Returns what it gave. */
  double slowTo(double floor, double load) {
    double before = granted;
    granted = Math.min(granted, Math.max(floor, granted - load / size));
    return size * (before - granted);
  }

  /** The power that it draws in this step, as it stands. */
  double power() {
    return size * granted * draw;
  }

  /** The part of that power which the preemption limit alone would keep. */
  double unpausablePower() {
    return size * Math.min(granted, preemptionFloor()) * draw;
  }

  /** For the record only: no decision may use it, since it tells the job's run time. */
  boolean isCatchingUp(int t) {
    return t >= start + length;
  }

  /** The power of each resource that it holds, where uncapped is 1. */
  double draw() {
    return draw;
  }

  /**
   * The power that it would give up by going down one segment of the power curve. It must stand on
   * that segment. A job that is about to finish is left to do so.
   */
  double powerAbove(CurveSegment segment, boolean withinLimit) {
    if (wanted < 1 || granted == 0 || speed > segment.fastest() + ROUNDING) {
      return 0;
    }
    double floor = Math.max(segment.slowest(), withinLimit ? (1 - spendable) / granted : 0);
    return speed > floor + ROUNDING ? size * granted * (speed - floor) * segment.slope() : 0;
  }

  /** Gives up this much power along a segment, which is at most its {@link #powerAbove}. */
  void cap(CurveSegment segment, double power) {
    double fall = power / (size * granted);
    draw -= fall;
    speed -= fall / segment.slope();
    // Steps at the same corner of the curve then make one stretch.
    speed = speed < segment.slowest() + ROUNDING ? segment.slowest() : speed;
  }

  /** Ends step {@code t}. Returns whether the job was slowed in it. */
  boolean commit(int t) {
    if (granted * speed > wanted - ROUNDING) {
      return false;
    }
    lost += 1 - granted * speed;
    // An error of rounding must not add a whole step to the job's delay.
    if (Math.abs(lost - Math.rint(lost)) < ROUNDING) {
      lost = Math.rint(lost);
    }
    preemptions += Math.max(0, previous - granted);
    if (last != null && last.to() == t && last.rate() == granted && last.speed() == speed) {
      last = new Stretch(last.from(), t + 1, granted, speed);
      slow.set(slow.size() - 1, last);
    } else {
      last = new Stretch(t, t + 1, granted, speed);
      slow.add(last);
    }
    return true;
  }

  /** Its whole run, if it is slowed no more. */
  ChangedRun run() {
    int end = start + length + (int) Math.ceil(lost);
    double part = lost - Math.floor(lost);
    List<Stretch> all = new ArrayList<>(slow);
    if (part > 0) {
      all.add(new Stretch(end - 1, end, part));
    }
    return new ChangedRun(index, end, all);
  }

  @Override
  public double size() {
    return size;
  }

  @Override
  public double done() {
    return done;
  }

  @Override
  public double remaining() {
    return allowance.runTimesKnown() ? length - done : Double.NaN;
  }

  @Override
  public double delay() {
    return lost;
  }

  @Override
  public double laxity() {
    return laxity;
  }

  @Override
  public double rate() {
    return previous * previousSpeed;
  }
}
