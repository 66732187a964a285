package dcflex.solver.internal.cost;

import dcflex.internal.concurrent.Deadline;
import dcflex.model.Activation;
import dcflex.model.Run;
import dcflex.model.Schedule;
import dcflex.solver.internal.Incumbent;
import dcflex.solver.internal.Modes;
import dcflex.solver.internal.SearchProblem;
import dcflex.solver.internal.Workers;
import dcflex.solver.internal.interior.InteriorPoint;
import dcflex.solver.internal.presolve.JobWindow;
import dcflex.solver.internal.presolve.Programme;
import dcflex.workload.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Finds a feasible schedule whose delays are close to those of a draft, by one linear programme.
 * The steps that the draft pays for are free, except the last ones, which cost more the less the
 * draft uses them. Further steps are dear, above all for large jobs, as any use of one is paid in
 * full.
 */
final class DraftProgramme {
  private static final double TOLERANCE = 1e-6;

  /** The cost of a last step that is fully used, and of a small job's first step beyond it. */
  private static final double LAST_STEP_COST = 0.8;

  private static final double OVERRUN_COST = 1.5;

  /** Higher costs change little, and cost the interior-point method many iterations. */
  private static final double HIGHEST_COST = 30;

  /** A coarse programme gives a long job one rate for up to this many steps. */
  private static final int TIED_STEPS = 16;

  /**
   * A coarse programme that has not converged after this many iterations is taken as infeasible.
   */
  private static final int COARSE_ITERATIONS = 75;

  private final Incumbent best;
  private final List<JobWindow> movable;
  private final Workers workers;
  private final Modes modes;

  /** Whether an activation begins or ends at each step. */
  private final boolean[] boundary;

  DraftProgramme(Incumbent best, List<JobWindow> movable, Workers workers) {
    this.best = best;
    this.movable = movable;
    this.workers = workers;
    modes = best.search().modes();
    boundary = new boolean[best.search().problem().horizon().steps() + 1];
    for (Activation call : best.search().problem().activations()) {
      boundary[call.start()] = true;
      boundary[call.end()] = true;
    }
  }

  /**
   * Solves the programme. Each job may also end where it does in the best schedule, so the
   * programme is feasible unless it is coarse.
   *
   * @param draft a schedule that may overload some steps or miss the target
   * @param accepted the indices of the activations that limit the load
   * @param coarse whether to tie steps in which the draft keeps its rate, which is two to three
   *     times faster
   */
  Schedule solve(Schedule draft, List<Integer> accepted, boolean coarse, Deadline deadline) {
    SearchProblem search = best.search();
    double unit = Programmes.unit(search);
    Schedule known = best.schedule();
    List<JobWindow> windows = new ArrayList<>();
    for (JobWindow whole : movable) {
      int index = whole.members()[0];
      Job job = whole.job();
      int paid = job.end() + best.limits().least(index);
      Run run = Incumbent.trimmed(draft.runs().get(index));
      int planned = Math.max(paid, run.end());
      int end = Math.min(whole.end(), Math.max(planned + 1, known.runs().get(index).end()));
      IntPredicate tied = step -> coarse && whole.steps() > 2 * TIED_STEPS && isSteady(run, step);
      windows.add(
          new JobWindow(
              whole.members(), job, end, lateCosts(run, paid, end, job.size() / unit), tied));
    }
    Programme programme = Programmes.linear(search, draft, accepted, windows);
    List<Run> runs =
        InteriorPoint.solveNearDraft(
                programme,
                TOLERANCE * search.scale() / unit,
                coarse ? COARSE_ITERATIONS : InteriorPoint.MAX_ITERATIONS,
                workers,
                deadline)
            .runs();
    return search.schedule(
        programme.schedule(runs.stream().map(Incumbent::trimmed).toList()).runs());
  }

  private boolean isSteady(Run run, int step) {
    double change = Math.abs(run.rate(step) - run.rate(step - 1));
    for (int mode = Modes.OTHER; mode < modes.count(true); mode++) {
      change += Math.abs(modes.share(run, mode, step) - modes.share(run, mode, step - 1));
    }
    return step % TIED_STEPS != 0 && !boundary[step] && change < 0.02;
  }

  /**
   * The costs of the last steps before {@code end}; the steps before {@code paid} are free in any
   * case.
   */
  private static double[] lateCosts(Run run, int paid, int end, double percentOfCapacity) {
    int planned = Math.max(paid, run.end());
    int first = planned;
    double used = 0;
    double[] cost = new double[end - paid];
    while (first > paid && used < 0.5) {
      used = Math.max(used, run.rate(--first));
      cost[first - paid] = LAST_STEP_COST / (used + 1 / HIGHEST_COST);
    }
    double overrun = OVERRUN_COST + Math.sqrt(percentOfCapacity);
    for (int t = planned; t < end; t++) {
      cost[t - paid] = Math.min(HIGHEST_COST, overrun + (t - planned));
    }
    return Arrays.copyOfRange(cost, first - paid, cost.length);
  }
}
