package dcflex.solver.internal;

import dcflex.model.Activation;
import dcflex.model.Problem;
import dcflex.model.Schedule;
import dcflex.model.Tariff;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A cost problem: either to deliver a target, or to sell at given prices whatever pays. Solvers
 * count money in resource-steps of delay, and revenue as a negative cost.
 *
 * @param target the mean flexibility to deliver, as a fraction of capacity
 * @param prices USD/kWh for each activation, any of which may be declined; empty for a target
 * @param gap the relative distance between cost and bound that is good enough
 */
public record SearchProblem(
    Problem problem, double target, List<Double> prices, Tariff tariff, double gap) {
  public SearchProblem(Problem problem, double target, Tariff tariff, double gap) {
    this(problem, target, List.of(), tariff, gap);
  }

  public boolean sells() {
    return !prices.isEmpty();
  }

  /** What one resource-step of extra energy costs. */
  public double energyCost() {
    return tariff.energyPrice() / tariff.delayPrice();
  }

  /** What one resource, given up throughout an activation, earns. */
  public double value(int activation) {
    return sells()
        ? prices.get(activation)
            * problem.activations().get(activation).length()
            / tariff.delayPrice()
        : 0;
  }

  /** What is left of that after the least that it can cost. */
  public double margin(int activation) {
    return Math.max(
        0, value(activation) - leastCost() * problem.activations().get(activation).length());
  }

  /** The activations that can pay for themselves; for a target, all. */
  public List<Integer> promising() {
    return IntStream.range(0, problem.activations().size())
        .filter(i -> !sells() || margin(i) > 0)
        .boxed()
        .toList();
  }

  /** The size of the money at stake, by which tolerances go. */
  public double scale() {
    return sells()
        ? problem.horizon().capacity() * promising().stream().mapToDouble(this::value).sum()
        : shifted();
  }

  /** The resource-steps given up in all activations together. */
  public double shifted() {
    return target * problem.horizon().capacity() * problem.activatedSteps();
  }

  /**
   * The paper's tightening bound on delay. Its bound for dynamic quota is not valid, so there it is
   * 0.
   */
  public double delayFloor() {
    return problem.rules().dynamicQuota() > 0 ? 0 : floor();
  }

  /** The least that the baseline uses during an activation, and so the most that it can deliver. */
  public double leastBaseline(int activation) {
    Activation call = problem.activations().get(activation);
    return Arrays.stream(problem.horizon().baseline(), call.start(), call.end())
        .min()
        .orElseThrow();
  }

  /** A bound on the cost that needs no solve. */
  public double floor() {
    double floor = shifted() * leastCost();
    for (int i = 0; i < prices.size(); i++) {
      floor -= margin(i) * leastBaseline(i);
    }
    return floor;
  }

  /**
   * A resource-step that is given up is done late or on borrowed resources, whichever is cheaper;
   * done early, it is free.
   */
  private double leastCost() {
    if (problem.horizon().jobs().stream().anyMatch(job -> job.release() < job.start())) {
      return 0;
    }
    double speedUp = problem.rules().dynamicQuota();
    return speedUp > 0 ? Math.min(1, energyCost() * (1 - speedUp) / speedUp) : 1;
  }

  public double cost(Schedule schedule) {
    double usd = schedule.delayCost(tariff) + schedule.energyCost(tariff);
    double[] delivered = schedule.delivered();
    return usd / (tariff.delayPrice() * problem.horizon().stepHours() * tariff.powerKw())
        - IntStream.range(0, prices.size()).mapToDouble(i -> value(i) * delivered[i]).sum();
  }

  /** The schedule as it is to be checked: without the activations that it declines. */
  public Schedule accepted(Schedule schedule) {
    double[] delivered = schedule.delivered();
    return sells()
        ? Schedule.of(
            only(
                IntStream.range(0, delivered.length)
                    .filter(i -> delivered[i] > 0)
                    .boxed()
                    .toList()),
            schedule.runs())
        : schedule;
  }

  /** The problem with these of its activations. */
  public Problem only(List<Integer> activations) {
    return new Problem(
        problem.horizon(),
        activations.stream().map(problem.activations()::get).toList(),
        problem.rules());
  }
}
