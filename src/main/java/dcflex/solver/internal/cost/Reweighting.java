package dcflex.solver.internal.cost;

import dcflex.model.Run;
import dcflex.model.Schedule;
import dcflex.solver.internal.Deadline;
import dcflex.solver.internal.Goal;
import dcflex.solver.internal.Incumbent;
import dcflex.solver.internal.Team;
import dcflex.solver.internal.interior.InteriorPoint;
import dcflex.solver.internal.reduced.Freedom;
import dcflex.solver.internal.reduced.Programme;
import java.util.ArrayList;
import java.util.List;

/**
 * The linear relaxation gives a bound. It charges a late step only for the share in which it is
 * used, so it is solved again with little-used steps made dearer and unused ones removed, until few
 * are used in part. Each round is smaller than the last, and each yields a schedule.
 */
final class Reweighting {
  private static final int ROUNDS = 12;

  /** Keeps the price of a barely used step finite. */
  private static final double SOFTENING = 0.02;

  private static final double TOLERANCE = 1e-6;

  private Reweighting() {}

  static void improve(Incumbent best, Team team, Deadline deadline) {
    Goal goal = best.goal();
    Schedule baseline = Schedule.baseline(goal.problem());
    double unit = Programmes.unit(goal);
    List<Freedom> freedoms = Programmes.freedoms(goal.problem());
    for (int round = 0; round < ROUNDS && !best.settled() && !deadline.passed(); round++) {
      Programme programme = Programmes.of(goal, baseline, freedoms);
      InteriorPoint.Answer answer =
          InteriorPoint.solve(programme, TOLERANCE * goal.shifted() / unit, team, deadline);
      if (round == 0) {
        best.raise(answer.bound() * unit);
      }
      boolean sound = best.offer(programme.schedule(answer.runs()));
      freedoms = reweighted(goal, freedoms, answer.runs(), Math.min(1, 0.4 + 0.2 * round), sound);
    }
  }

  /**
   * Steps are removed only on the evidence of a sound schedule, which keeps the target in reach.
   */
  private static List<Freedom> reweighted(
      Goal goal, List<Freedom> freedoms, List<Run> runs, double strength, boolean sound) {
    List<Freedom> next = new ArrayList<>();
    for (int p = 0; p < freedoms.size(); p++) {
      Freedom old = freedoms.get(p);
      Run run = Incumbent.trimmed(runs.get(p));
      int onTime = old.job().end();
      int end = sound ? Math.max(onTime, run.end()) : old.end();
      double[] lateCost = new double[end - onTime];
      double used = 0;
      for (int t = end - 1; t >= onTime; t--) {
        used = Math.max(used, run.rate(t));
        lateCost[t - onTime] = Math.pow(used + SOFTENING, -strength);
      }
      if (Programme.canMove(goal.problem(), old.job(), end)) {
        next.add(new Freedom(old.members(), old.job(), end, lateCost));
      }
    }
    return next;
  }
}
