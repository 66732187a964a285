package dcflex.operation.internal.score;

import dcflex.model.PowerCurve;
import dcflex.operation.internal.ChangedRun;
import dcflex.operation.internal.WindowJobs;
import java.util.List;

/**
 * The load in each step from 0 on, with no calls and under a schedule. A load is power, counted in
 * busy resources.
 */
public final class Loads {
  private final double[] baseline;

  /** The resources that the schedule holds, less the baseline. */
  private final double[] difference;

  /** The power that caps take off the resources that are held. */
  private final double[] capped;

  private double energySaved;

  Loads(WindowJobs jobs, double[] baseline, List<ChangedRun> runs, PowerCurve curve) {
    this.baseline = baseline;
    int last = runs.stream().mapToInt(ChangedRun::end).reduce(baseline.length, Math::max);
    difference = new double[last + 1];
    capped = new double[last + 1];
    for (ChangedRun run : runs) {
      double size = jobs.size(run.job());
      mark(difference, jobs.end(run.job()), run.end(), size);
      for (ChangedRun.Stretch stretch : run.slow()) {
        mark(difference, stretch.from(), stretch.to(), size * (stretch.rate() - 1));
        if (stretch.speed() < 1) {
          double power = curve.power(stretch.speed());
          double held = size * stretch.rate();
          mark(capped, stretch.from(), stretch.to(), held * (1 - power));
          energySaved += held * (stretch.speed() - power) * (stretch.to() - stretch.from());
        }
      }
    }
    accumulate(difference);
    accumulate(capped);
  }

  static double[] baselineOf(WindowJobs jobs) {
    int last = jobs.steps();
    for (int j = 0; j < jobs.count(); j++) {
      last = Math.max(last, jobs.end(j));
    }
    double[] baseline = new double[last + 1];
    for (int j = 0; j < jobs.count(); j++) {
      mark(baseline, jobs.start(j), jobs.end(j), jobs.size(j));
    }
    accumulate(baseline);
    return baseline;
  }

  /** Notes where a load begins and ends; {@link #accumulate} then fills the steps between. */
  private static void mark(double[] changes, int from, int to, double load) {
    changes[Math.max(0, from)] += load;
    changes[Math.max(0, to)] -= load;
  }

  private static void accumulate(double[] changes) {
    for (int t = 1; t < changes.length; t++) {
      changes[t] += changes[t - 1];
    }
  }

  /** No job runs from this step on. */
  int end() {
    return difference.length;
  }

  public double baseline(int t) {
    return t < baseline.length ? baseline[t] : 0;
  }

  public double actual(int t) {
    return t < capped.length ? held(t) - capped[t] : 0;
  }

  /** The resources in use, of which a capped job keeps all of its own. */
  double held(int t) {
    return t < difference.length ? baseline(t) + difference[t] : 0;
  }

  /** The load, summed over the steps, that never comes back since capped work takes less energy. */
  double energySaved() {
    return energySaved;
  }

  /** The load below the baseline, summed over the steps. */
  double energyGivenUp() {
    double sum = 0;
    for (int t = 0; t < end(); t++) {
      sum += Math.max(0, baseline(t) - actual(t));
    }
    return sum;
  }
}
