package dcflex.solver.internal.presolve;

import dcflex.model.Activation;
import dcflex.model.PowerCurve;
import dcflex.model.Problem;
import dcflex.model.Run;
import dcflex.model.Schedule;
import dcflex.solver.internal.Modes;
import dcflex.workload.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A problem after presolve. Jobs that cannot move are folded into the limits, and a step keeps a
 * load row only if it lies in an activation or the movable jobs could overfill it. Sizes are in
 * percent of capacity. Row r reads: {@code load + offer[r] <= limit[r]}.
 *
 * <p>A row with an offer counts power, and any other the resources held. Caps make the two differ,
 * so with caps a step of an activation may have a row of each kind.
 *
 * <p>A coarse programme joins steps into stretches, each with one row and one rate for each job.
 * The row counts every job that runs in any of its steps, against the lowest of their limits. So
 * its schedules are feasible, but it may miss the optimum or have no solution.
 */
public final class Programme {
  /** Capacity in the programme's units. */
  public static final double CAPACITY = 100;

  /** In {@link #offer}: the row lies in no activation. */
  public static final int NONE = -1;

  public final Objective objective;
  public final List<ReducedJob> jobs = new ArrayList<>();
  public final double[] limit;

  /** For each row, the offer that it must deliver, or {@link #NONE}. */
  public final int[] offer;

  /** For each row, how far its limit rises if its activation is declined. */
  public final double[] headroom;

  /** The rows that each stand for a stretch of steps; none unless the programme is coarse. */
  public final int[] stretchRows;

  /** The runs of the jobs that do not move, and a draft for those that do. */
  public final Schedule rest;

  /**
   * Presolves the problem in which only the jobs in {@code windows} may move.
   *
   * @param rest a schedule that gives the fixed run of every other job
   */
  public Programme(Schedule rest, List<JobWindow> windows, Objective objective) {
    this(rest, windows, objective, step -> false);
  }

  private Programme(
      Schedule rest, List<JobWindow> windows, Objective objective, IntPredicate joined) {
    this.rest = rest;
    this.objective = objective;
    Problem problem = rest.problem();
    int steps = problem.horizon().steps();
    double unit = CAPACITY / problem.horizon().capacity();
    Modes modes = Modes.of(rest);

    int[] offerOfStep = offerOfStep();
    double[] baseline = problem.horizon().baseline();
    double[] powerRoom = less(baseline.clone(), rest.power());
    double[] heldRoom = less(problem.loadLimit(), rest.load());
    double[] mostHeld = new double[steps];
    for (JobWindow window : windows) {
      release(window, powerRoom, heldRoom);
      double most = size(window) * modes.held[modes.fastest()];
      for (int t = window.job().release(); t < window.end(); t++) {
        mostHeld[t] += most;
      }
    }

    for (int t = steps - 1; t > 0; t--) {
      if (joined.test(t)) {
        heldRoom[t - 1] = Math.min(heldRoom[t - 1], heldRoom[t]);
        mostHeld[t - 1] = Double.POSITIVE_INFINITY;
      }
    }

    int[] firstRowOfStep = new int[steps + 1];
    for (int t = 0; t < steps; t++) {
      boolean inCall = offerOfStep[t] != NONE;
      boolean canOverfill = mostHeld[t] > Math.max(0, heldRoom[t]) + 1e-10 / unit;
      boolean heldRow = canOverfill && !joined.test(t) && (!inCall || modes.hasCaps());
      firstRowOfStep[t + 1] = firstRowOfStep[t] + (inCall ? 1 : 0) + (heldRow ? 1 : 0);
    }
    stretchRows =
        IntStream.range(0, steps)
            .filter(t -> !joined.test(t) && joined.test(t + 1))
            .map(t -> firstRowOfStep[t])
            .toArray();
    limit = new double[firstRowOfStep[steps]];
    offer = new int[limit.length];
    headroom = new double[limit.length];
    for (int t = 0; t < steps; t++) {
      int row = firstRowOfStep[t];
      if (offerOfStep[t] != NONE) {
        double above =
            objective.optional() ? Math.max(0, problem.horizon().capacity() - baseline[t]) : 0;
        headroom[row] = above * unit;
        limit[row] = Math.max(-above, powerRoom[t]) * unit;
        offer[row++] = offerOfStep[t];
      }
      if (row < firstRowOfStep[t + 1]) {
        limit[row] = Math.max(0, heldRoom[t]) * unit;
        offer[row] = NONE;
      }
    }
    for (JobWindow window : windows) {
      double slowdowns = 1 + problem.preemptions(window.job());
      int release = window.job().release();
      int firstRow = firstRowOfStep[release] - (joined.test(release) ? 1 : 0);
      jobs.add(
          new ReducedJob(
              window, size(window) * unit, slowdowns, modes, firstRow, firstRowOfStep, offer));
    }
  }

  /**
   * The programme of maximum flexibility. Delay is free there, so jobs with equal times merge
   * without loss.
   */
  public static Programme maximum(Problem problem, PowerCurve curve, Objective objective) {
    return maximum(
        problem,
        curve,
        objective,
        LatestEnds.of(problem, new Modes(problem.rules().dynamicQuota(), curve), true));
  }

  /** The programme of maximum flexibility in which each job must end by the step given for it. */
  public static Programme maximum(
      Problem problem, PowerCurve curve, Objective objective, int[] ends) {
    Schedule baseline = Schedule.baseline(problem, curve);
    Modes modes = Modes.of(baseline);
    record Times(int release, int start, int length, int end) {}
    List<Job> jobs = problem.horizon().jobs();
    Map<Times, List<Integer>> twins = new LinkedHashMap<>();
    for (int j = 0; j < jobs.size(); j++) {
      Job job = jobs.get(j);
      if (canMove(modes, job, ends[j])) {
        Times times = new Times(job.release(), job.start(), job.length(), ends[j]);
        twins.computeIfAbsent(times, key -> new ArrayList<>()).add(j);
      }
    }
    List<JobWindow> windows = new ArrayList<>();
    for (List<Integer> members : twins.values()) {
      Job job = jobs.get(members.get(0));
      int[] places = members.stream().mapToInt(Integer::intValue).toArray();
      windows.add(new JobWindow(places, job, ends[places[0]], new double[0]));
    }
    return new Programme(baseline, windows, objective);
  }

  /**
   * The coarse form of this programme of maximum flexibility, in which the steps between
   * activations form stretches of up to this length. A job that can run only in stretches keeps its
   * baseline.
   */
  public Programme coarse(int length) {
    int[] offerOfStep = offerOfStep();
    IntPredicate joined =
        t ->
            t % length != 0
                && t < offerOfStep.length
                && offerOfStep[t] == NONE
                && offerOfStep[t - 1] == NONE;
    List<JobWindow> windows = new ArrayList<>();
    for (ReducedJob job : jobs) {
      JobWindow whole = job.window;
      if (IntStream.range(whole.job().release(), whole.end())
          .anyMatch(t -> !joined.test(t) && !joined.test(t + 1))) {
        windows.add(
            new JobWindow(whole.members(), whole.job(), whole.end(), whole.lateCost(), joined));
      }
    }
    return new Programme(rest, windows, objective, joined);
  }

  /** Whether a job that must end by step {@code end} has any run but its baseline. */
  public static boolean canMove(Modes modes, Job job, int end) {
    return !job.pinned()
        && (end - job.release() > job.length()
            || (modes.canSpeedUp() && (job.length() > 1 || modes.hasCaps())));
  }

  /** The lower limit on the sum of all offers, in percent of capacity. */
  public double target() {
    return objective.target() * CAPACITY * objective.value().length;
  }

  /** The whole schedule, given a run for each of {@link #jobs}. */
  public Schedule schedule(List<Run> jobRuns) {
    List<Run> runs = new ArrayList<>(rest.runs());
    for (int p = 0; p < jobs.size(); p++) {
      for (int member : jobs.get(p).window.members()) {
        runs.set(member, jobRuns.get(p));
      }
    }
    return Schedule.of(rest.problem(), rest.curve(), runs);
  }

  private int[] offerOfStep() {
    Problem problem = rest.problem();
    int[] offerOfStep = new int[problem.horizon().steps()];
    Arrays.fill(offerOfStep, NONE);
    for (int i = 0; i < problem.activations().size(); i++) {
      Activation activation = problem.activations().get(i);
      Arrays.fill(offerOfStep, activation.start(), activation.end(), i % objective.value().length);
    }
    return offerOfStep;
  }

  private static double[] less(double[] limit, double[] used) {
    Arrays.setAll(limit, t -> limit[t] - used[t]);
    return limit;
  }

  /** Adds what a window's jobs use in {@link #rest} to the room in each step. */
  private void release(JobWindow window, double[] powerRoom, double[] heldRoom) {
    for (int member : window.members()) {
      Run run = rest.runs().get(member);
      double size = rest.problem().horizon().jobs().get(member).size();
      for (int t = run.first(); t < run.end(); t++) {
        powerRoom[t] += size * rest.power(member, t);
        heldRoom[t] += size * (run.rate(t) + run.extra(t));
      }
    }
  }

  private double size(JobWindow window) {
    double size = 0;
    for (int member : window.members()) {
      size += rest.problem().horizon().jobs().get(member).size();
    }
    return size;
  }
}
