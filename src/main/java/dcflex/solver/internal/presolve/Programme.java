package dcflex.solver.internal.presolve;

import dcflex.model.Activation;
import dcflex.model.Problem;
import dcflex.model.Run;
import dcflex.model.Schedule;
import dcflex.workload.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A problem after presolve. Jobs that cannot move are folded into the limits, and a step keeps a
 * load row only if it lies in an activation or the movable jobs could overfill it. Sizes are in
 * percent of capacity. Row r reads: {@code load + offer[r] <= limit[r]}.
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

  /** The runs of the jobs that do not move, and a draft for those that do. */
  public final Schedule rest;

  /**
   * Presolves the problem in which only the jobs in {@code windows} may move.
   *
   * @param rest a schedule that gives the fixed run of every other job
   */
  public Programme(Schedule rest, List<JobWindow> windows, Objective objective) {
    this.rest = rest;
    this.objective = objective;
    Problem problem = rest.problem();
    int steps = problem.horizon().steps();
    double unit = CAPACITY / problem.horizon().capacity();
    double speedUp = problem.rules().dynamicQuota();

    int[] offerOfStep = new int[steps];
    double[] room = room(offerOfStep);
    double[] mostLoad = new double[steps];
    for (JobWindow window : windows) {
      release(window, room);
      double most = size(window) * (speedUp > 0 ? 2 : 1);
      for (int t = window.job().release(); t < window.end(); t++) {
        mostLoad[t] += most;
      }
    }

    int[] rowOfStep = new int[steps];
    int rows = 0;
    for (int t = 0; t < steps; t++) {
      boolean binds = mostLoad[t] > Math.max(0, room[t]) + 1e-10 / unit;
      rowOfStep[t] = offerOfStep[t] != NONE || binds ? rows++ : NONE;
    }
    limit = new double[rows];
    offer = new int[rows];
    headroom = new double[rows];
    double[] baseline = problem.horizon().baseline();
    for (int t = 0; t < steps; t++) {
      if (rowOfStep[t] != NONE) {
        double above =
            objective.optional() && offerOfStep[t] != NONE
                ? Math.max(0, problem.horizon().capacity() - baseline[t])
                : 0;
        headroom[rowOfStep[t]] = above * unit;
        limit[rowOfStep[t]] = Math.max(-above, room[t]) * unit;
        offer[rowOfStep[t]] = offerOfStep[t];
      }
    }
    for (JobWindow window : windows) {
      double slowdowns = 1 + problem.preemptions(window.job());
      jobs.add(new ReducedJob(window, size(window) * unit, slowdowns, speedUp, rowOfStep));
    }
  }

  /**
   * The programme of maximum flexibility. Delay is free there, so jobs with equal times merge
   * without loss.
   */
  public static Programme maximum(Problem problem, Objective objective) {
    return maximum(
        problem,
        objective,
        problem.horizon().jobs().stream().mapToInt(problem::deadline).toArray());
  }

  /** The programme of maximum flexibility in which each job must end by the step given for it. */
  public static Programme maximum(Problem problem, Objective objective, int[] ends) {
    record Times(int release, int start, int length, int end) {}
    List<Job> jobs = problem.horizon().jobs();
    Map<Times, List<Integer>> twins = new LinkedHashMap<>();
    for (int j = 0; j < jobs.size(); j++) {
      Job job = jobs.get(j);
      if (canMove(problem, job, ends[j])) {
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
    return new Programme(Schedule.baseline(problem), windows, objective);
  }

  /** Whether a job that must end by step {@code end} has any run but its baseline. */
  public static boolean canMove(Problem problem, Job job, int end) {
    return !job.pinned()
        && (end - job.release() > job.length()
            || (problem.rules().dynamicQuota() > 0 && job.length() > 1));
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
    return Schedule.of(rest.problem(), runs);
  }

  /** The resources that {@link #rest} leaves unused in each step; fills in each step's offer. */
  private double[] room(int[] offerOfStep) {
    Problem problem = rest.problem();
    double[] room = problem.loadLimit();
    double[] baseline = problem.horizon().baseline();
    Arrays.fill(offerOfStep, NONE);
    for (int i = 0; i < problem.activations().size(); i++) {
      Activation activation = problem.activations().get(i);
      System.arraycopy(baseline, activation.start(), room, activation.start(), activation.length());
      Arrays.fill(offerOfStep, activation.start(), activation.end(), i % objective.value().length);
    }
    double[] load = rest.load();
    Arrays.setAll(room, t -> room[t] - load[t]);
    return room;
  }

  private void release(JobWindow window, double[] room) {
    for (int member : window.members()) {
      Run run = rest.runs().get(member);
      double size = rest.problem().horizon().jobs().get(member).size();
      for (int t = run.first(); t < run.end(); t++) {
        room[t] += size * (run.rate(t) + run.extra(t));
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
