package dcflex.solver.internal.lagrange;

import dcflex.model.Run;
import dcflex.solver.internal.presolve.ReducedJob;
import java.util.Arrays;

/**
 * One job's current run in the relaxation, cell by cell. It always meets the job's own constraints.
 * Until the job is committed to one delay, the run is a mean of runs with different delays.
 */
final class JobRun {
  final ReducedJob job;

  /** The cells up to the job's baseline end; each later cell is one step of delay. */
  final int onTime;

  /** The cost of the energy lost in one boosted step, per unit of size. */
  final double boostCost;

  /** The paper's x + q in each cell, and q alone; the latter is empty without dynamic quota. */
  final double[] load;

  final double[] extra;

  /** The delay in steps: a mean, or a whole number once the job is committed. */
  double delay;

  boolean committed;

  /** The least delay with which the target can be reached. */
  int leastDelay;

  /** Where the last pricing of this job ended, and the next one starts. */
  final byte[][] paths;

  double workPrice;
  double stopPrice;
  int pricedDelay;

  /** The baseline run. */
  JobRun(ReducedJob job, double energyCost) {
    this.job = job;
    onTime = job.cells - job.late;
    boostCost = energyCost * (1 - job.speedUp);
    load = new double[job.cells];
    extra = new double[job.speedUp > 0 ? job.cells : 0];
    paths = new byte[PathMix.ROWS][job.cells];
    double left = length();
    for (int c = onTime - 1; c >= 0; c--) {
      load[c] = Math.min(1, left / job.steps[c]);
      left = Math.max(0, left - job.steps[c]);
    }
  }

  int length() {
    return job.window.job().length();
  }

  Run toRun() {
    double[] rate = load.clone();
    for (int c = 0; c < extra.length; c++) {
      rate[c] -= extra[c];
    }
    return job.run(rate, extra);
  }

  /** Takes over the state of another run of the same job. */
  void copy(JobRun other) {
    System.arraycopy(other.load, 0, load, 0, load.length);
    System.arraycopy(other.extra, 0, extra, 0, extra.length);
    delay = other.delay;
    committed = other.committed;
    leastDelay = other.leastDelay;
  }

  /** The cost of delay and energy, per unit of size. */
  double cost() {
    double boosted = 0;
    for (int c = 0; c < extra.length; c++) {
      boosted += extra[c] * job.steps[c];
    }
    return delay + boostCost * boosted;
  }

  /** Moves this share of the way to another run of the same job; the delay stays as it is. */
  void moveToward(JobRun other, double share) {
    for (int c = 0; c < load.length; c++) {
      load[c] += share * (other.load[c] - load[c]);
    }
    for (int c = 0; c < extra.length; c++) {
      extra[c] += share * (other.extra[c] - extra[c]);
    }
  }

  /**
   * Commits the job to a delay. Work that lay beyond it is made up by a mean with the run that
   * never pauses, which cannot add to the slowdowns.
   */
  void commit(int steps) {
    int end = onTime + steps;
    Arrays.fill(load, end, load.length, 0);
    Arrays.fill(extra, Math.min(end, extra.length), extra.length, 0);
    double work = 0;
    double window = 0;
    for (int c = 0; c < end; c++) {
      work += job.steps[c] * (load[c] - (extra.length > 0 ? (1 - job.speedUp) * extra[c] : 0));
      window += job.steps[c];
    }
    if (work < length() - 1e-9) {
      double share = (length() - work) / (window - work);
      for (int c = 0; c < end; c++) {
        load[c] += share * (1 - load[c]);
      }
      for (int c = 0; c < extra.length; c++) {
        extra[c] *= 1 - share;
      }
    }
    delay = steps;
    committed = true;
  }
}
