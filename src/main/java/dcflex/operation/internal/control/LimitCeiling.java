package dcflex.operation.internal.control;

import dcflex.operation.internal.ChangedRun;
import dcflex.operation.internal.ControllerSettings;
import java.util.List;

/** The ceiling that a limit on the whole site sets. It sees the limit only as far as the notice. */
public final class LimitCeiling implements Ceiling {
  /** A limit below this share of the present demand asks more than caps can give for long. */
  private static final double DEEP = 0.5;

  private static final double ROUNDING = 1e-7;

  private final double[] limit;
  private final int notice;
  private final boolean saves;

  private int t;
  private double demand;

  /** The steps of the present event in which the jobs have fallen short. */
  private int fallenShort;

  private LimitCeiling(double[] limit, int notice, boolean saves) {
    this.limit = limit;
    this.notice = notice;
    this.saves = saves;
  }

  /**
   * Runs until every job has finished, and returns the jobs that were slowed.
   *
   * @param limit the most load in each step of the window, after which there is no limit
   * @param notice the steps for which the limit is known ahead
   */
  public static List<ChangedRun> run(
      Controller controller, ControllerSettings settings, double[] limit, int notice) {
    ControlLoop loop = controller.start(settings);
    LimitCeiling ceiling = new LimitCeiling(limit, notice, savesLaxity(settings));
    while (!loop.finished()) {
      ceiling.step(loop);
    }
    return loop.runs();
  }

  /**
   * Whether it pays to keep laxity for later. Without caps a delay gives the same energy at any
   * time, and with the grid first the laxity limits nothing.
   */
  public static boolean savesLaxity(ControllerSettings settings) {
    return !settings.gridFirst() && !settings.power().curve().caps().isEmpty();
  }

  private void step(ControlLoop loop) {
    demand = loop.demand();
    boolean kept = loop.step(this) <= now() + ROUNDING * loop.capacity();
    fallenShort = now() < demand ? fallenShort + (kept ? 0 : 1) : 0;
    t++;
  }

  private double ahead(int steps) {
    return t + steps < limit.length ? limit[t + steps] : Double.POSITIVE_INFINITY;
  }

  @Override
  public double now() {
    return ahead(0);
  }

  /** To a policy, a step in which the limit binds is one of a call. */
  @Override
  public double stepsToCall() {
    return now() < demand ? 0 : Double.POSITIVE_INFINITY;
  }

  /** Judges by the present demand, and is infinite if the end lies beyond the notice. */
  @Override
  public double stepsToCallEnd() {
    for (int steps = 1; steps <= notice && now() < demand; steps++) {
      if (ahead(steps) >= demand) {
        return steps;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Up to the last deep step of this event that the notice shows. An event that is still deep where
   * the notice ends is taken to go on for as long as the jobs have already fallen short of it.
   */
  @Override
  public int deepStepsAhead() {
    int deep = 0;
    for (int steps = 0; saves && steps <= notice && ahead(steps) < demand; steps++) {
      if (ahead(steps) < DEEP * demand) {
        deep = steps < notice ? steps : steps + fallenShort;
      }
    }
    return deep;
  }
}
