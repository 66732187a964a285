package dcflex.solver.internal.lagrange;

import dcflex.model.Run;
import dcflex.solver.internal.Modes;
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

  /** The cost of the energy that one resource uses in one step. */
  final double energyCost;

  /**
   * The resources held in each cell and, with caps, then the power; see {@link ReducedJob#rowLoad}.
   */
  final double[] load;

  /** The value of each of the job's shares. */
  final double[] share;

  /** The delay in steps: a mean, or a whole number once the job is committed. */
  double delay;

  boolean committed;

  /** The mean of the squared delay, until the job is committed. */
  double squaredDelay;

  /** The delays that are allowed: those that can reach the target, within the current branch. */
  int leastDelay;

  int mostDelay;

  /** Where the last pricing of this job ended, and the next one starts. */
  final byte[][] paths;

  double workPrice;
  double stopPrice;
  int pricedDelay;

  /** The baseline run. */
  JobRun(ReducedJob job, double energyCost) {
    this.job = job;
    onTime = job.cells - job.late;
    this.energyCost = energyCost;
    mostDelay = job.late;
    load = new double[job.loads()];
    share = new double[job.shares];
    paths = new byte[PathMix.ROWS][job.cells];
    double left = length();
    for (int c = onTime - 1; c >= 0; c--) {
      load[c] = Math.min(1, left / job.steps[c]);
      left = Math.max(0, left - job.steps[c]);
    }
    System.arraycopy(load, 0, load, job.cells, load.length - job.cells);
  }

  int length() {
    return job.window.job().length();
  }

  Run toRun() {
    double[] rate = Arrays.copyOf(load, job.cells);
    for (int i = 0; i < share.length; i++) {
      rate[job.shareCell[i]] -= (job.modes.held[job.shareMode[i]] - 1) * share[i];
    }
    return job.run(rate, share);
  }

  /** Adds a multiple of the cells before {@code end} of a {@link Path}. */
  void addPath(byte[] mode, int end, double weight) {
    for (int c = 0; c < end; c++) {
      load[c] += weight * job.modes.held[mode[c]];
    }
    for (int c = 0; load.length > job.cells && c < end; c++) {
      load[job.cells + c] += weight * job.modes.power[mode[c]];
    }
    for (int c = 0; share.length > 0 && c < end; c++) {
      if (mode[c] >= Modes.OTHER) {
        share[job.firstShare[c] + mode[c] - Modes.OTHER] += weight;
      }
    }
  }

  /** Takes over the state of another run of the same job. */
  void copy(JobRun other) {
    System.arraycopy(other.load, 0, load, 0, load.length);
    System.arraycopy(other.share, 0, share, 0, share.length);
    delay = other.delay;
    committed = other.committed;
    squaredDelay = other.squaredDelay;
    leastDelay = other.leastDelay;
    mostDelay = other.mostDelay;
  }

  /** The cost of delay and energy, per unit of size. */
  double cost() {
    double energy = 0;
    for (int i = 0; i < share.length; i++) {
      energy += share[i] * job.shareEnergy[i];
    }
    return delay + energyCost * energy;
  }

  /** The job's size times the standard deviation of its delay: how much it is late only in part. */
  double indecision() {
    return leastDelay == mostDelay
        ? 0
        : job.size * Math.sqrt(Math.max(0, squaredDelay - delay * delay));
  }

  /** Moves this part of the way to another run of the same job; the delay stays as it is. */
  void moveToward(JobRun other, double part) {
    for (int c = 0; c < load.length; c++) {
      load[c] += part * (other.load[c] - load[c]);
    }
    for (int i = 0; i < share.length; i++) {
      share[i] += part * (other.share[i] - share[i]);
    }
  }

  /**
   * Commits the job to a delay. Work that lay beyond it is made up by a mean with the run that
   * never pauses, which cannot add to the slowdowns.
   */
  void commit(int steps) {
    int end = onTime + steps;
    for (int half = 0; half < load.length; half += job.cells) {
      Arrays.fill(load, half + end, half + job.cells, 0);
    }
    Arrays.fill(share, job.firstShare[end], share.length, 0);
    double work = 0;
    double window = 0;
    for (int c = 0; c < end; c++) {
      work += job.steps[c] * load[c];
      window += job.steps[c];
    }
    for (int i = 0; i < job.firstShare[end]; i++) {
      int mode = job.shareMode[i];
      work +=
          job.steps[job.shareCell[i]] * share[i] * (job.modes.speed[mode] - job.modes.held[mode]);
    }
    if (work < length() - 1e-9) {
      double part = (length() - work) / (window - work);
      for (int half = 0; half < load.length; half += job.cells) {
        for (int c = half; c < half + end; c++) {
          load[c] += part * (1 - load[c]);
        }
      }
      for (int i = 0; i < share.length; i++) {
        share[i] *= 1 - part;
      }
    }
    delay = steps;
    squaredDelay = delay * delay;
    committed = true;
  }
}
