package dcflex.solver.internal.lagrange;

import dcflex.solver.internal.presolve.ReducedJob;

/**
 * The load rows in an augmented Lagrangian. A row's price is its multiplier plus {@link #penalty}
 * times the amount by which the row is exceeded, or 0 if that is negative. Prices therefore answer
 * each job's move at once, and a large job feels its own effect on them.
 */
final class LoadPrices {
  private static final int NEWTON_STEPS = 4;

  /** Each row's price, before a negative one is taken as 0. */
  final double[] price;

  final double[] multiplier;

  double penalty;

  private final double[] movedPrice;
  private final double[] movedLoad;

  /** Starts from these multipliers, with every row met exactly. */
  LoadPrices(double[] multiplier, double penalty) {
    this.multiplier = multiplier.clone();
    this.penalty = penalty;
    price = multiplier.clone();
    movedPrice = new double[price.length];
    movedLoad = new double[price.length];
  }

  LoadPrices copy() {
    LoadPrices copy = new LoadPrices(multiplier, penalty);
    System.arraycopy(price, 0, copy.price, 0, price.length);
    return copy;
  }

  /** Multiplies the multipliers and the penalty, and so every price. */
  void scale(double factor) {
    for (int r = 0; r < price.length; r++) {
      price[r] *= factor;
      multiplier[r] *= factor;
    }
    penalty *= factor;
  }

  /** Adds load to one row. */
  void add(int row, double load) {
    price[row] += penalty * load;
  }

  /** Adds this share of the change from one run of a job to another. */
  void add(JobRun from, JobRun to, double share) {
    ReducedJob job = from.job;
    double scale = penalty * job.size * share;
    for (int r = 0; r < job.rowLoad.length; r++) {
      int c = job.rowLoad[r];
      price[job.firstRow + r] += scale * (to.load[c] - from.load[c]);
    }
  }

  /** The terms of the augmented Lagrangian that a job's run affects, per unit of its size. */
  double value(JobRun run) {
    ReducedJob job = run.job;
    double squares = 0;
    for (int r = job.firstRow; r < job.firstRow + job.rowLoad.length; r++) {
      squares += price[r] > 0 ? price[r] * price[r] : 0;
    }
    return run.cost() + squares / (2 * penalty * job.size);
  }

  /** The share of the way from one run to another at which the augmented Lagrangian is least. */
  double bestShare(JobRun from, JobRun to) {
    ReducedJob job = from.job;
    int moved = 0;
    for (int r = 0; r < job.rowLoad.length; r++) {
      double change = to.load[job.rowLoad[r]] - from.load[job.rowLoad[r]];
      if (Math.abs(change) > 1e-9) {
        movedPrice[moved] = price[job.firstRow + r];
        movedLoad[moved++] = change;
      }
    }
    double costChange = to.cost() - from.cost();
    double low = 0;
    double high = 1;
    double share = 1;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double scale = penalty * job.size * share;
      double slope = costChange;
      double curvature = 1e-12;
      for (int i = 0; i < moved; i++) {
        double reached = movedPrice[i] + scale * movedLoad[i];
        if (reached > 0) {
          slope += reached * movedLoad[i];
          curvature += movedLoad[i] * movedLoad[i];
        }
      }
      low = slope <= 0 ? share : low;
      high = slope <= 0 ? high : share;
      double next = share - slope / (penalty * job.size * curvature);
      if (low == 1 || Math.abs(next - share) < 0.02 * share) {
        return Math.min(1, next);
      }
      share = next > low && next < high ? next : low + (high - low) / 4;
    }
    return share;
  }

  /** Takes the prices as the new multipliers, and changes the penalty. */
  void update(double newPenalty) {
    for (int r = 0; r < price.length; r++) {
      double excess = (price[r] - multiplier[r]) / penalty;
      multiplier[r] = Math.max(0, price[r]);
      price[r] = multiplier[r] + newPenalty * excess;
    }
    penalty = newPenalty;
  }
}
