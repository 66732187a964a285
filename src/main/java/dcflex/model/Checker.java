package dcflex.model;

import dcflex.model.PowerCurve.Point;
import dcflex.workload.Horizon;
import dcflex.workload.Job;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Verifies a schedule against the model. It works out windows, limits and loads again from the jobs
 * and the rules, on purpose: a mistake in what the solvers share must not pass here as well.
 */
public final class Checker {
  /** Relative to a job's run time, or to capacity. Comparisons are written so that NaN fails. */
  private static final double TOLERANCE = 1e-6;

  /** By how much rounding may take a share of a step out of its range. */
  private static final double ROUNDING = 1e-9;

  private Checker() {}

  /**
   * The first thing wrong with a schedule, or empty if it is valid.
   *
   * @param normalized the mean flexibility that it must deliver, as a fraction of capacity
   */
  public static Optional<String> fault(Schedule schedule, double normalized) {
    Problem problem = schedule.problem();
    List<Job> jobs = problem.horizon().jobs();
    double[] baseline = new double[problem.horizon().steps()];
    double[] load = new double[baseline.length];
    double[] capSaving = new double[baseline.length];
    List<Point> caps = schedule.curve().allCaps();
    boolean[] inCall = new boolean[baseline.length];
    problem.activations().forEach(call -> Arrays.fill(inCall, call.start(), call.end(), true));
    for (int j = 0; j < jobs.size(); j++) {
      Job job = jobs.get(j);
      Run run = schedule.runs().get(j);
      Optional<String> fault =
          jobFault(problem, caps, job, run).or(() -> capFault(caps.size(), inCall, job, run));
      if (fault.isPresent()) {
        return Optional.of("job " + j + " " + fault.get());
      }
      for (int t = job.start(); t < job.start() + job.length(); t++) {
        baseline[t] += job.size();
      }
      for (int t = job.release(); t < Math.min(load.length, run.end()); t++) {
        load[t] += job.size() * (run.rate(t) + run.extra(t));
        for (int cap = 0; cap < run.caps(); cap++) {
          capSaving[t] += job.size() * run.capped(cap, t) * (1 - caps.get(cap).power());
        }
      }
    }
    return loadFault(problem, baseline, load, capSaving, normalized);
  }

  private static Optional<String> capFault(int caps, boolean[] inCall, Job job, Run run) {
    if (run.caps() > caps) {
      return Optional.of("uses " + run.caps() + " caps, but the power curve has " + caps);
    }
    for (int t = Math.max(0, run.first());
        run.caps() > 0 && t < Math.min(inCall.length, run.end());
        t++) {
      double left = run.rate(t) - run.extra(t);
      for (int cap = 0; cap < caps; cap++) {
        double share = run.capped(cap, t);
        left -= share;
        if (!(share >= -ROUNDING && left >= -ROUNDING)) {
          return Optional.of("has the capped share " + share + " in step " + t);
        }
        if (share > ROUNDING && (job.pinned() || !inCall[t])) {
          return Optional.of("is capped in step " + t + ", though protected or outside a call");
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<String> jobFault(Problem problem, List<Point> caps, Job job, Run run) {
    Rules rules = problem.rules();
    double speedUp = job.pinned() ? 0 : rules.dynamicQuota();
    double late = job.pinned() ? 0 : Math.floor(rules.maxDelay() * job.length() + 0.5 + 1e-9);
    int first = job.pinned() ? job.start() : job.release();
    double last = Math.min(problem.horizon().steps(), job.start() + job.length() + late) - 1;
    double work = 0;
    double slowdowns = 0;
    for (int t = run.first(); t < run.end(); t++) {
      double x = run.rate(t);
      double q = run.extra(t);
      if (!(x >= -ROUNDING && x <= 1 + ROUNDING)) {
        return Optional.of("has the rate " + x + " in step " + t);
      }
      if (!(q >= -ROUNDING && q <= (speedUp > 0 ? x : 0) + ROUNDING)) {
        return Optional.of("has the quota " + q + " in step " + t);
      }
      if (x > 0 && (t < first || t > last)) {
        return Optional.of("runs outside its window in step " + t);
      }
      work += x + speedUp * q;
      for (int cap = 0; cap < caps.size(); cap++) {
        work -= run.capped(cap, t) * (1 - caps.get(cap).speed());
      }
      slowdowns += Math.max(0, x - run.rate(t + 1));
    }
    double slack = TOLERANCE * job.length();
    if (!(Math.abs(work - job.length()) <= slack)) {
      return Optional.of("does " + work + " steps of work instead of " + job.length());
    }
    double stepsLostEach =
        (double) rules.preemption().toNanos() / (double) problem.horizon().step().toNanos();
    if (stepsLostEach * (slowdowns - 1 - slack) > 0.01 * job.length()) {
      return Optional.of("is preempted too much: " + (slowdowns - 1) + " times");
    }
    return Optional.empty();
  }

  private static Optional<String> loadFault(
      Problem problem, double[] baseline, double[] load, double[] capSaving, double normalized) {
    Horizon horizon = problem.horizon();
    double slack = TOLERANCE * horizon.capacity();
    for (int t = 0; t < load.length; t++) {
      if (load[t] > Math.max(horizon.capacity(), baseline[t]) + slack) {
        return Optional.of("the load " + load[t] + " exceeds capacity in step " + t);
      }
    }
    double mean = 0;
    for (Activation activation : problem.activations()) {
      double sustained = Double.POSITIVE_INFINITY;
      for (int t = activation.start(); t < activation.start() + activation.length(); t++) {
        sustained = Math.min(sustained, baseline[t] - load[t] + capSaving[t]);
      }
      if (sustained < -slack) {
        return Optional.of("the load exceeds the baseline in " + activation);
      }
      mean += sustained / problem.activations().size();
    }
    return mean >= normalized * horizon.capacity() - slack
        ? Optional.empty()
        : Optional.of("it delivers " + mean / horizon.capacity() + " instead of " + normalized);
  }
}
