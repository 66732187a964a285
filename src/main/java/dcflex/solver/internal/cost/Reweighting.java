package dcflex.solver.internal.cost;

import dcflex.internal.concurrent.Deadline;
import dcflex.model.Run;
import dcflex.solver.internal.Incumbent;
import dcflex.solver.internal.SearchProblem;
import dcflex.solver.internal.Workers;
import dcflex.solver.internal.interior.InteriorPoint;
import dcflex.solver.internal.presolve.JobWindow;
import dcflex.solver.internal.presolve.Programme;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The linear relaxation gives a bound. It charges a late step only for the share in which it is
 * used, so it is solved again with little-used steps made dearer and unused ones removed, until few
 * are used in part. Each round is smaller than the last, and each yields a schedule.
 */
final class Reweighting {
  private static final int ROUNDS = 12;

  /** Rounds in a row that find nothing cheaper, after which to stop. */
  private static final int PATIENCE = 2;

  private static final double TOLERANCE = 1e-6;

  private Reweighting() {}

  static void improve(Incumbent best, List<JobWindow> all, Workers workers, Deadline deadline) {
    SearchProblem search = best.search();

    double unit = Programmes.unit(search);
    List<JobWindow> windows = all;
    int idle = 0;
    for (int round = 0;
        round < ROUNDS && idle <= PATIENCE && !best.settled() && !deadline.passed();
        round++) {
      Programme programme = Programmes.linear(search, windows);
      InteriorPoint.Answer answer =
          InteriorPoint.solve(programme, TOLERANCE * search.scale() / unit, workers, deadline);
      // Where activations may be declined, this programme is no relaxation.
      if (round == 0 && !search.sells()) {
        best.raise(answer.bound() * unit);
      }
      double before = best.cost();
      boolean sound = best.offer(programme.schedule(answer.runs()));
      windows = reweighted(search, windows, answer.runs(), round, sound);
      idle = best.cost() < before - 1e-4 * Math.abs(before) ? 0 : idle + 1;
    }
  }

  /**
   * Steps are removed only on the evidence of a sound schedule, which keeps the target in reach.
   */
  private static List<JobWindow> reweighted(
      SearchProblem search, List<JobWindow> windows, List<Run> runs, int round, boolean sound) {
    List<JobWindow> next = new ArrayList<>();
    for (int p = 0; p < windows.size(); p++) {
      JobWindow old = windows.get(p);
      Run run = Incumbent.trimmed(runs.get(p));
      int onTime = old.job().end();
      int end = sound ? Math.max(onTime, run.end()) : old.end();
      if (Programme.canMove(search.problem(), old.job(), end)) {
        next.add(new JobWindow(old.members(), old.job(), end, lateCosts(run, onTime, end, round)));
      }
    }
    return next;
  }

  /**
   * The steps that the late work would fill at full rate keep their true cost. Each further one is
   * dearer than the last, or a long tail at a low rate would never shorten, and dearer the less it
   * is used. That grows harsher round by round.
   */
  private static double[] lateCosts(Run run, int onTime, int end, int round) {
    double softening = Math.max(1e-4, 0.1 * Math.pow(0.4, round));
    double strength = Math.min(1, 0.6 + 0.2 * round);
    long needed = Math.round(IntStream.range(onTime, end).mapToDouble(run::rate).sum());
    double[] cost = new double[end - onTime];
    double used = 0;
    for (int k = cost.length - 1; k >= 0; k--) {
      used = Math.max(used, run.rate(onTime + k));
      cost[k] =
          k < needed ? 1 : (1.5 + (double) (k - needed)) * Math.pow(used + softening, -strength);
    }
    return cost;
  }
}
