package dcflex.solver.internal.lagrange;

import dcflex.solver.internal.Modes;
import dcflex.solver.internal.presolve.ReducedJob;
import java.util.Arrays;

/**
 * Solves one job alone at given prices of load: the least of delay + energy + priced load, per unit
 * of size, with the delay a whole number of steps.
 *
 * <p>With the job's work and its slowdowns priced too, what remains is a shortest path through two
 * states, paused and running in the cheapest mode. One pass over the window then gives a lower
 * bound for every delay at once, and a path for {@link PathMix}, whose dual prices are those of the
 * next pass. Each pass works on the delay with the lowest bound.
 */
final class JobPricer {
  private static final int MAX_PASSES = 40;

  /** The path that never pauses and those kept from the last pricing come first in the pool. */
  private static final int KEPT = 1 + PathMix.ROWS;

  /**
   * What a pass records for each cell: how the best paths reach it, and above those bits the mode.
   */
  private static final int JUST_STOPPED = 1;

  private static final int JUST_STARTED = 2;
  private static final int MODE_SHIFT = 2;

  /** For each delay, a lower bound on the job's priced cost. */
  final double[] lower;

  /** The delay of the best run found, and its priced cost. */
  int bestDelay;

  double upper;

  private final double[] price;
  private final double[] sharePrice;
  private final short[] choice;
  private final boolean[] endsRunning;
  private final Path[] pool = new Path[KEPT + MAX_PASSES + 1];
  private final PathMix mix = new PathMix();
  private final int[] bestPaths = new int[PathMix.ROWS];
  private final double[] bestWeights = new double[PathMix.ROWS];
  private int pooled;
  private double bestWorkPrice;
  private double bestStopPrice;

  JobPricer(int maxCells, int maxShares) {
    lower = new double[maxCells + 1];
    price = new double[maxCells];
    sharePrice = new double[maxShares];
    choice = new short[maxCells];
    endsRunning = new boolean[maxCells + 1];
    Arrays.setAll(pool, p -> new Path(maxCells));
    Arrays.fill(pool[0].mode, (byte) Modes.FULL);
  }

  /**
   * Begins on a job, with a first pass that fills in {@link #lower}.
   *
   * @param rowPrice the price of each load row; a negative one counts as 0
   * @return the priced cost of the job's current run
   */
  double begin(JobRun run, double[] rowPrice) {
    ReducedJob job = run.job;
    Arrays.fill(price, 0, job.cells, 0);
    double current = run.cost();
    for (int r = 0; r < job.rowCell.length; r++) {
      double row = rowPrice[job.firstRow + r];
      if (row > 0) {
        price[job.rowCell[r]] += row;
        current += row * run.load[job.rowLoad[r]];
      }
    }
    for (int i = 0; i < job.shares; i++) {
      sharePrice[i] = run.energyCost * job.shareEnergy[i];
    }
    for (int e = 0; e < job.termRow.length; e++) {
      double row = rowPrice[job.firstRow + job.termRow[e]];
      if (row > 0) {
        sharePrice[job.termShare[e]] += row * job.termLoad[e];
      }
    }
    for (int delay = 0; delay <= job.late; delay++) {
      lower[delay] = delay;
    }
    pooled = 0;
    pass(run, run.workPrice, run.stopPrice, job.late);
    return current;
  }

  /** The delay from {@code least} to {@code most} with the lowest bound. */
  int mostPromising(int least, int most) {
    int best = least;
    for (int delay = least + 1; delay <= most; delay++) {
      best = lower[delay] < lower[best] ? delay : best;
    }
    return best;
  }

  /**
   * Looks for the best run with a delay from {@code least} to {@code most}, until its priced cost
   * is within {@code tolerance} of the bound, plus {@code share} of what it saves on {@code
   * current}. Returns whether it saves anything; only then may {@link #write} follow.
   */
  boolean solve(JobRun run, int least, int most, double current, double share, double tolerance) {
    upper = Double.POSITIVE_INFINITY;
    int delay = mostPromising(least, most);
    if (lower[delay] >= current - tolerance) {
      return false;
    }
    if (run.pricedDelay >= least && run.pricedDelay <= most && lower[run.pricedDelay] < current) {
      delay = run.pricedDelay;
    }
    fillPool(run, delay);
    while (true) {
      mixPaths(run, delay);
      double enough = Math.min(upper, current) - tolerance - share * Math.max(0, current - upper);
      if (lower[delay] < enough && pooled < pool.length) {
        pass(run, mix.workPrice, Math.max(0, mix.stopPrice), most);
        trace(run, delay);
      }
      delay = mostPromising(least, most);
      if (lower[delay] >= enough || pooled == pool.length) {
        return upper < current;
      }
    }
  }

  /**
   * Writes the best run found into {@code out}, and lets the next pricing of {@code run} start
   * there.
   */
  void write(JobRun run, JobRun out) {
    Arrays.fill(out.load, 0);
    Arrays.fill(out.share, 0);
    int end = run.onTime + bestDelay;
    for (int i = 0; i < PathMix.ROWS; i++) {
      if (bestPaths[i] >= 0) {
        byte[] mode = pool[bestPaths[i]].mode;
        out.addPath(mode, end, bestWeights[i]);
        System.arraycopy(mode, 0, run.paths[i], 0, run.job.cells);
      }
    }
    out.delay = bestDelay;
    run.pricedDelay = bestDelay;
    run.workPrice = bestWorkPrice;
    run.stopPrice = bestStopPrice;
  }

  private void fillPool(JobRun run, int delay) {
    pool[0].reset();
    for (pooled = 1; pooled < KEPT; pooled++) {
      System.arraycopy(run.paths[pooled - 1], 0, pool[pooled].mode, 0, run.job.cells);
      pool[pooled].reset();
    }
    trace(run, delay);
  }

  private void mixPaths(JobRun run, int delay) {
    for (int p = 0; p < pooled; p++) {
      pool[p].cutAt(run.onTime + delay, run.job, price, sharePrice);
    }
    double cost = delay + mix.solve(pool, pooled, run.length(), run.job.slowdowns);
    if (cost < upper) {
      upper = cost;
      bestDelay = delay;
      bestWorkPrice = mix.workPrice;
      bestStopPrice = Math.max(0, mix.stopPrice);
      System.arraycopy(mix.basis, 0, bestPaths, 0, PathMix.ROWS);
      System.arraycopy(mix.weight, 0, bestWeights, 0, PathMix.ROWS);
    }
  }

  /**
   * Finds the shortest paths at these prices, and raises the bounds of delays up to {@code most}.
   */
  private void pass(JobRun run, double workPrice, double stopPrice, int most) {
    double[] steps = run.job.steps;
    int[] firstShare = run.job.firstShare;
    double[] shareWork = run.job.shareWork;
    double constant = workPrice * run.length() - stopPrice * run.job.slowdowns;
    double paused = 0;
    double running = Double.POSITIVE_INFINITY;
    int last = run.onTime - 1;

    for (int c = 0, share = 0; c <= last + most; c++) {
      int bits = 0;
      if (paused < running) {
        running = paused;
        bits = JUST_STARTED;
      } else if (running + stopPrice < paused) {
        paused = running + stopPrice;
        bits = JUST_STOPPED;
      }
      int mode = Modes.FULL;
      double added = 0;
      for (int other = Modes.OTHER; share < firstShare[c + 1]; share++, other++) {
        double cost = sharePrice[share] - workPrice * shareWork[share];
        if (cost < added) {
          added = cost;
          mode = other;
        }
      }
      running += price[c] - workPrice * steps[c] + added;
      choice[c] = (short) (bits | mode << MODE_SHIFT);
      if (c >= last) {
        int delay = c - last;
        endsRunning[delay] = running + stopPrice < paused;
        double bound = delay + constant + (endsRunning[delay] ? running + stopPrice : paused);
        lower[delay] = bound > lower[delay] ? bound : lower[delay];
      }
    }
  }

  /** Adds the last pass's shortest path for this delay to the pool. */
  private void trace(JobRun run, int delay) {
    Path path = pool[pooled++];
    int end = run.onTime + delay;
    Arrays.fill(path.mode, end, run.job.cells, (byte) Modes.FULL);
    boolean running = endsRunning[delay];
    for (int c = end - 1; c >= 0; c--) {
      int bits = choice[c];
      if (running) {
        path.mode[c] = (byte) (bits >> MODE_SHIFT);
        running = (bits & JUST_STARTED) == 0;
      } else {
        path.mode[c] = Modes.PAUSED;
        running = (bits & JUST_STOPPED) != 0;
      }
    }
    path.reset();
  }
}
