package dcflex.solver.internal.lagrange;

import dcflex.solver.internal.presolve.ReducedJob;

/**
 * A run that is paused, at full rate or fully boosted in each cell. It need not do the job's work
 * or keep its limit on slowdowns. Every feasible run is a weighted mean of such paths.
 */
final class Path {
  static final byte PAUSED = 0;
  static final byte RUNNING = 1;
  static final byte BOOSTED = 2;

  /** The state in each cell, which is also the load there per unit of size. */
  final byte[] level;

  /** The totals cover the cells before this one; the path counts as paused from there on. */
  int end;

  double cost;
  double work;
  int stops;

  Path(int cells) {
    level = new byte[cells];
  }

  /** Forgets the totals, as is needed after a change of levels or prices. */
  void reset() {
    end = 0;
    cost = 0;
    work = 0;
    stops = 0;
  }

  /**
   * Makes the totals cover the cells before {@code newEnd}.
   *
   * @param price the price of load in each cell
   * @param boostCost the cost of the energy lost in one boosted step
   */
  void cutAt(int newEnd, ReducedJob job, double[] price, double boostCost) {
    double[] steps = job.steps;
    int from = Math.min(end, newEnd);
    int to = Math.max(end, newEnd);
    double paid = 0;
    double running = 0;
    double boosted = 0;
    int starts = 0;
    byte before = from == 0 ? PAUSED : level[from - 1];
    for (int c = from; c < to; c++) {
      byte now = level[c];
      if (now != PAUSED) {
        paid += now * price[c];
        running += steps[c];
        boosted += now == BOOSTED ? steps[c] : 0;
        starts += before == PAUSED ? 1 : 0;
      }
      before = now;
    }
    int sign = newEnd < end ? -1 : 1;
    cost += sign * (paid + boostCost * boosted);
    work += sign * (running + job.speedUp * boosted);
    stops += sign * starts;
    end = newEnd;
  }
}
