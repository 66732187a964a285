package dcflex.solver.internal;

import dcflex.model.PowerCurve;
import dcflex.model.Run;
import dcflex.model.Schedule;
import java.util.Arrays;

/**
 * The modes among which a job divides each step. Each has a speed, a power and the resources that
 * it holds, all 1 for a job that runs as usual. They are numbered: paused, full, dynamic quota if
 * it is on, and then {@link PowerCurve#allCaps()}, which a job may use only during a call.
 *
 * <p>The solvers have a variable for the rate, which is the time not paused, and one for the share
 * of each mode from {@link #OTHER} on. Such a share replaces as much of the full mode, so it counts
 * by its mode's speed, power or resources less 1.
 */
public final class Modes {
  public static final int PAUSED = 0;
  public static final int FULL = 1;

  /** The first mode that has a share of its own. */
  public static final int OTHER = 2;

  /** Stands for a mode that does not exist. */
  public static final int NONE = -1;

  /** A rate or a share this close to its limit is rounding error, and is rounded to it. */
  private static final double NOISE = 1e-9;

  public final double[] speed;
  public final double[] power;
  public final double[] held;

  private final int firstCap;

  /**
   * The end of the efficient caps, which rise in speed. Going down a mode passes over the others.
   */
  private final int efficientEnd;

  public Modes(double dynamicQuota, PowerCurve curve) {
    firstCap = dynamicQuota > 0 ? OTHER + 1 : OTHER;
    efficientEnd = firstCap + curve.caps().size();
    int count = firstCap + curve.allCaps().size();
    speed = Arrays.copyOf(new double[] {0, 1, 1 + dynamicQuota}, count);
    power = Arrays.copyOf(new double[] {0, 1, 2}, count);
    held = power.clone();
    for (int mode = firstCap; mode < count; mode++) {
      speed[mode] = curve.allCaps().get(mode - firstCap).speed();
      power[mode] = curve.allCaps().get(mode - firstCap).power();
      held[mode] = 1;
    }
  }

  /** The modes that the jobs of a schedule may use, unless they are protected. */
  public static Modes of(Schedule schedule) {
    return new Modes(schedule.problem().rules().dynamicQuota(), schedule.curve());
  }

  /** The number of modes that a job may use in a step, which are the first ones. */
  public int count(boolean inCall) {
    return inCall ? speed.length : firstCap;
  }

  /** Whether some mode draws less power than the resources that it holds. */
  public boolean hasCaps() {
    return speed.length > firstCap;
  }

  /** The fastest mode, which also holds the most resources. */
  public int fastest() {
    return firstCap - 1;
  }

  /** Whether a job can run faster than usual, and so make up for lost work without a delay. */
  public boolean canSpeedUp() {
    return fastest() != FULL;
  }

  /** The next mode down in speed. */
  public int slower(int mode, boolean inCall) {
    if (mode == FULL && inCall && hasCaps()) {
      return efficientEnd - 1;
    }
    return mode == firstCap || mode >= efficientEnd ? PAUSED : mode - 1;
  }

  /** The next mode up in speed, or {@link #NONE}. */
  public int faster(int mode, boolean inCall) {
    if (mode >= efficientEnd || (mode == PAUSED && inCall && hasCaps())) {
      return firstCap;
    }
    return mode == fastest() ? NONE : mode + 1 == efficientEnd ? FULL : mode + 1;
  }

  /** The energy that a step in this mode uses beyond its work. What a cap saves is not credited. */
  public double extraEnergy(int mode) {
    return Math.max(0, power[mode] - speed[mode]);
  }

  /** The extra energy for each step of work that the fastest mode gains, if it gains any. */
  public double energyPerWorkGained() {
    return extraEnergy(fastest()) / (speed[fastest()] - 1);
  }

  /**
   * The work lost for each unit of power that is saved by going from this mode to the next down.
   */
  public double workPerPower(int mode) {
    int slower = slower(mode, true);
    return (speed[mode] - speed[slower]) / (power[mode] - power[slower]);
  }

  /** The mode's name in an exported model. */
  public String name(int mode) {
    return mode < firstCap ? "quota" : "cap" + (mode - firstCap);
  }

  /** The share of step {@code t} that a run spends in a mode from {@link #OTHER} on. */
  public double share(Run run, int mode, int t) {
    return mode < firstCap ? run.extra(t) : run.capped(mode - firstCap, t);
  }

  /** Arrays for the share of each mode from {@link #OTHER} on; the first two are empty. */
  public double[][] newShares(int steps) {
    double[][] shares = new double[speed.length][];
    Arrays.setAll(shares, mode -> new double[mode < OTHER ? 0 : steps]);
    return shares;
  }

  /**
   * The run that begins in step {@code first}. Solvers overstep bounds by their tolerance, so the
   * values are first brought into range, in place.
   */
  public Run run(int first, double[] rate, double[][] shares) {
    for (int k = 0; k < rate.length; k++) {
      rate[k] = rate[k] < NOISE ? 0 : rate[k] > 1 - NOISE ? 1 : rate[k];
      double left = rate[k];
      for (int mode = OTHER; mode < speed.length; mode++) {
        shares[mode][k] = shares[mode][k] < NOISE ? 0 : Math.min(left, shares[mode][k]);
        left -= shares[mode][k];
      }
    }
    double[] extra = canSpeedUp() ? shares[OTHER] : new double[0];
    return Run.of(first, rate, extra, Arrays.copyOfRange(shares, firstCap, speed.length));
  }
}
