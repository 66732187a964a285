package dcflex.model;

import dcflex.InputException;
import dcflex.workload.Job;
import java.util.Arrays;
import java.util.List;

/** A run for each job of a problem, in the order of the horizon's jobs. Immutable. */
public final class Schedule {
  private final Problem problem;
  private final PowerCurve curve;
  private final List<Run> runs;
  private final double[] load;
  private final double[] power;

  private Schedule(Problem problem, PowerCurve curve, List<Run> runs) {
    this.problem = problem;
    this.curve = curve;
    this.runs = runs;
    load = new double[problem.horizon().steps()];
    power = curve.caps().isEmpty() ? load : new double[load.length];
    for (int j = 0; j < runs.size(); j++) {
      Run run = runs.get(j);
      double size = job(j).size();
      for (int t = Math.max(0, run.first()); t < Math.min(load.length, run.end()); t++) {
        load[t] += size * (run.rate(t) + run.extra(t));
        if (!curve.caps().isEmpty()) {
          power[t] += size * power(j, t);
        }
      }
    }
  }

  /** A schedule that nobody has checked yet; see {@link Checker}. */
  public static Schedule of(Problem problem, List<Run> runs) {
    return of(problem, PowerCurve.LINEAR, runs);
  }

  /** An unchecked schedule whose jobs may use the caps of a curve. */
  public static Schedule of(Problem problem, PowerCurve curve, List<Run> runs) {
    if (runs.size() != problem.horizon().jobs().size()) {
      throw new InputException(
          "There are %d runs for %d jobs. Give one run for each job."
              .formatted(runs.size(), problem.horizon().jobs().size()));
    }
    return new Schedule(problem, curve, List.copyOf(runs));
  }

  /** The schedule that moves nothing. */
  public static Schedule baseline(Problem problem) {
    return baseline(problem, PowerCurve.LINEAR);
  }

  /** The schedule that moves nothing, and uses none of the curve's caps. */
  public static Schedule baseline(Problem problem, PowerCurve curve) {
    return of(problem, curve, problem.horizon().jobs().stream().map(Run::baseline).toList());
  }

  /** The curve whose caps the runs may use. */
  public PowerCurve curve() {
    return curve;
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

  /** The power above idle in each step, counted in busy resources. Without caps it is the load. */
  public double[] power() {
    return power.clone();
  }

  /** The kW at the meter in each step. Caps follow the schedule's own curve. */
  public double[] kilowatts(PowerModel model) {
    double capacity = problem.horizon().capacity();
    return Arrays.stream(power).map(busy -> model.totalKilowatts(busy, capacity)).toArray();
  }

  /** The power above idle of job {@code j} in step {@code t}, where running as usual is 1. */
  public double power(int j, int t) {
    Run run = runs.get(j);
    double power = run.rate(t) + run.extra(t);
    for (int cap = 0; cap < curve.allCaps().size(); cap++) {
      power -= run.capped(cap, t) * (1 - curve.allCaps().get(cap).power());
    }
    return power;
  }

  /** The work that job {@code j} does in step {@code t}, where running as usual is 1. */
  public double speed(int j, int t) {
    Run run = runs.get(j);
    double speed = run.rate(t) + problem.rules().dynamicQuota() * run.extra(t);
    for (int cap = 0; cap < curve.allCaps().size(); cap++) {
      speed -= run.capped(cap, t) * (1 - curve.allCaps().get(cap).speed());
    }
    return speed;
  }

  /** For each activation, the power given up throughout it, in busy resources: the paper's s. */
  public double[] delivered() {
    double[] baseline = problem.horizon().baseline();
    double[] delivered = new double[problem.activations().size()];
    for (int i = 0; i < delivered.length; i++) {
      Activation activation = problem.activations().get(i);
      double least = Double.POSITIVE_INFINITY;
      for (int t = activation.start(); t < activation.end(); t++) {
        least = Math.min(least, baseline[t] - power[t]);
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

  /**
   * The share of the energy given up in activations that never comes back, because a capped job
   * does more work for its energy. No cost credits it.
   */
  public double energySavedShare() {
    double[] baseline = problem.horizon().baseline();
    double givenUp = 0;
    double saved = 0;
    for (Activation call : problem.activations()) {
      for (int t = call.start(); t < call.end(); t++) {
        givenUp += baseline[t] - power[t];
        for (int cap = 0; cap < curve.allCaps().size(); cap++) {
          PowerCurve.Point point = curve.allCaps().get(cap);
          for (int j = 0; j < runs.size(); j++) {
            saved += job(j).size() * runs.get(j).capped(cap, t) * (point.speed() - point.power());
          }
        }
      }
    }
    return givenUp > 0 ? saved / givenUp : 0;
  }

  private double kwh(double resourceSteps, Tariff tariff) {
    return tariff.power().kilowatts(resourceSteps * problem.horizon().stepHours());
  }

  private Job job(int j) {
    return problem.horizon().jobs().get(j);
  }
}
