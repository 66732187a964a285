package dcflex.solver.internal.lagrange;

import dcflex.solver.internal.Modes;
import dcflex.solver.internal.presolve.ReducedJob;

/**
 * A run that spends the whole of each cell in one mode. It need not do the job's work or keep its
 * limit on slowdowns. Every feasible run is a weighted mean of such paths.
 */
final class Path {
  /** The mode in each cell. */
  final byte[] mode;

  /** The totals cover the cells before this one; the path counts as paused from there on. */
  int end;

  double cost;
  double work;
  int stops;

  Path(int cells) {
    mode = new byte[cells];
  }

  /** Forgets the totals, as is needed after a change of modes or prices. */
  void reset() {
    end = 0;
    cost = 0;
    work = 0;
    stops = 0;
  }

  /**
   * Makes the totals cover the cells before {@code newEnd}.
   *
   * @param price the cost of running through each cell in the full mode
   * @param sharePrice what each of the job's shares adds to that
   */
  void cutAt(int newEnd, ReducedJob job, double[] price, double[] sharePrice) {
    double[] steps = job.steps;
    int from = Math.min(end, newEnd);
    int to = Math.max(end, newEnd);
    double paid = 0;
    double done = 0;
    int starts = 0;
    int before = from == 0 ? Modes.PAUSED : mode[from - 1];
    for (int c = from; c < to; c++) {
      int now = mode[c];
      if (now == Modes.FULL) {
        paid += price[c];
        done += steps[c];
      } else if (now != Modes.PAUSED) {
        int share = job.firstShare[c] + now - Modes.OTHER;
        paid += price[c] + sharePrice[share];
        done += steps[c] + job.shareWork[share];
      }
      starts += now != Modes.PAUSED && before == Modes.PAUSED ? 1 : 0;
      before = now;
    }
    int sign = newEnd < end ? -1 : 1;
    cost += sign * paid;
    work += sign * done;
    stops += sign * starts;
    end = newEnd;
  }
}
