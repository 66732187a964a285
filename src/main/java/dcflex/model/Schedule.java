package dcflex.model;

import dcflex.InputException;
import dcflex.workload.Job;
import java.util.Arrays;
import java.util.List;

/** A run for each job of a problem, in the order of the horizon's jobs. Immutable. */
public final class Schedule {
  private final Problem problem;
  private final List<Run> runs;
  private final double[] load;

  private Schedule(Problem problem, List<Run> runs) {
    this.problem = problem;
    this.runs = runs;
    this.load = new double[problem.horizon().steps()];
    for (int j = 0; j < runs.size(); j++) {
      Run run = runs.get(j);
      double size = job(j).size();
      for (int t = Math.max(0, run.first()); t < Math.min(load.length, run.end()); t++) {
        load[t] += size * (run.rate(t) + run.extra(t));
      }
    }
  }

  /** A schedule that nobody has checked yet; see {@link Checker}. */
  public static Schedule of(Problem problem, List<Run> runs) {
    if (runs.size() != problem.horizon().jobs().size()) {
      throw new InputException(
          "There are %d runs for %d jobs. Give one run for each job."
              .formatted(runs.size(), problem.horizon().jobs().size()));
    }
    return new Schedule(problem, List.copyOf(runs));
  }

  /** The schedule that moves nothing. */
  public static Schedule baseline(Problem problem) {
    return of(problem, problem.horizon().jobs().stream().map(Run::baseline).toList());
  }

  public Problem problem() {
    return problem;
  }

  public List<Run> runs() {
    return runs;
  }

  /** The resources in use in each step. */
  public double[] load() {
    return load.clone();
  }

  /** For each activation, the resources given up throughout it: the paper's s. */
  public double[] delivered() {
    double[] baseline = problem.horizon().baseline();
    double[] delivered = new double[problem.activations().size()];
    for (int i = 0; i < delivered.length; i++) {
      Activation activation = problem.activations().get(i);
      double least = Double.POSITIVE_INFINITY;
      for (int t = activation.start(); t < activation.end(); t++) {
        least = Math.min(least, baseline[t] - load[t]);
      }
      delivered[i] = Math.max(0, least);
    }
    return delivered;
  }

  /** The mean of {@link #delivered()} as a fraction of capacity. */
  public double normalized() {
    return Arrays.stream(delivered()).average().orElse(0) / problem.horizon().capacity();
  }

  /** The steps by which job {@code j} ends after its baseline end. */
  public int delay(int j) {
    return Math.max(0, runs.get(j).end() - job(j).end());
  }

  /** What the delays cost, in USD. */
  public double delayCost(Tariff tariff) {
    double resourceSteps = 0;
    for (int j = 0; j < runs.size(); j++) {
      resourceSteps += job(j).size() * delay(j);
    }
    return tariff.delayPrice() * kwh(resourceSteps, tariff);
  }

  /** What the energy lost to dynamic quota costs, in USD: the total load above the baseline's. */
  public double energyCost(Tariff tariff) {
    double borrowed = 0;
    for (int j = 0; j < runs.size(); j++) {
      Run run = runs.get(j);
      for (int t = run.first(); t < run.end(); t++) {
        borrowed += job(j).size() * run.extra(t);
      }
    }
    return tariff.energyPrice() * kwh(borrowed * (1 - problem.rules().dynamicQuota()), tariff);
  }

  private double kwh(double resourceSteps, Tariff tariff) {
    return tariff.power().kilowatts(resourceSteps * problem.horizon().stepHours());
  }

  private Job job(int j) {
    return problem.horizon().jobs().get(j);
  }
}
