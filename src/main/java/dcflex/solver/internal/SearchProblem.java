package dcflex.solver.internal;

import dcflex.model.Activation;
import dcflex.model.PowerCurve;
import dcflex.model.Problem;
import dcflex.model.Run;
import dcflex.model.Schedule;
import dcflex.model.Tariff;
import dcflex.workload.Horizon;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the cost search minimises: either the cost of delivering a target, or cost less revenue when
 * flexibility is sold at given prices. The unit of money is the cost of delaying one resource by
 * one step.
 *
 * @param curve the caps that jobs may use
 * @param target the mean flexibility to deliver, as a fraction of capacity
 * @param prices USD/kWh for each activation, any of which may be declined; empty for a target
 * @param gap the relative optimality gap at which the search may stop
 */
public record SearchProblem(
    Problem problem,
    PowerCurve curve,
    double target,
    List<Double> prices,
    Tariff tariff,
    double gap) {
  public SearchProblem(
      Problem problem, PowerCurve curve, double target, Tariff tariff, double gap) {
    this(problem, curve, target, List.of(), tariff, gap);
  }

  public Modes modes() {
    return new Modes(problem.rules().dynamicQuota(), curve);
  }

  /** The schedule with these runs. */
  public Schedule schedule(List<Run> runs) {
    return Schedule.of(problem, curve, runs);
  }

  /** The schedule that moves nothing. */
  public Schedule baseline() {
    return Schedule.baseline(problem, curve);
  }

  /** Whether flexibility is sold at prices, as opposed to delivered to a target. */
  public boolean sells() {
    return !prices.isEmpty();
  }

  /** Whether both have the same jobs, capacity, activations, rules and caps. */
  public boolean hasSameConstraints(SearchProblem other) {
    Horizon ours = problem.horizon();
    Horizon theirs = other.problem.horizon();
    return ours.jobs().equals(theirs.jobs())
        && ours.capacity() == theirs.capacity()
        && ours.steps() == theirs.steps()
        && ours.step().equals(theirs.step())
        && problem.activations().equals(other.problem.activations())
        && problem.rules().equals(other.problem.rules())
        && curve.equals(other.curve);
  }

  /** The unit of money in USD. */
  public double usdPerUnit() {
    return tariff.power().kilowatts(tariff.delayPrice() * problem.horizon().stepHours());
  }

  /** The cost of the energy that one resource uses in one step. */
  public double energyCost() {
    return tariff.energyPrice() / tariff.delayPrice();
  }

  /** The revenue from giving up one resource throughout an activation. */
  public double value(int activation) {
    return sells()
        ? prices.get(activation)
            * problem.activations().get(activation).length()
            / tariff.delayPrice()
        : 0;
  }

  /** Revenue per resource in this activation, less the lowest possible cost of delivering it. */
  public double margin(int activation) {
    return Math.max(
        0, value(activation) - leastCost() * problem.activations().get(activation).length());
  }

  /** The activations whose margin is positive; for a target, all of them. */
  public List<Integer> promising() {
    return IntStream.range(0, problem.activations().size())
        .filter(i -> !sells() || margin(i) > 0)
        .boxed()
        .toList();
  }

  /** The order of magnitude of the objective, to which tolerances are relative. */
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
   * The paper's lower bound on the cost of delay. It is 0 with dynamic quota, where the paper's
   * bound is not valid.
   */
  public double delayFloor() {
    return modes().canSpeedUp() ? 0 : floor();
  }

  /** The lowest baseline load during an activation, which limits what it can deliver. */
  public double leastBaseline(int activation) {
    Activation call = problem.activations().get(activation);
    return Arrays.stream(problem.horizon().baseline(), call.start(), call.end())
        .min()
        .orElseThrow();
  }

  /** A lower bound on the objective that needs no solve. */
  public double floor() {
    double floor = shifted() * leastCost();
    for (int i = 0; i < prices.size(); i++) {
      floor -= margin(i) * leastBaseline(i);
    }
    return floor;
  }

  /**
   * The lowest possible cost of giving up the power of one resource for one step. The first step
   * down from full speed loses the least work for that. The work is then done late or on borrowed
   * resources, whichever is cheaper; with queue time it may be done early, at no cost.
   */
  private double leastCost() {
    if (problem.horizon().jobs().stream().anyMatch(job -> job.release() < job.start())) {
      return 0;
    }
    Modes modes = modes();
    return modes.workPerPower(Modes.FULL) * Math.min(1, speedUpCost());
  }

  /** The cost of making up one step of work on borrowed resources; infinite if there are none. */
  public double speedUpCost() {
    Modes modes = modes();
    return modes.canSpeedUp()
        ? energyCost() * modes.energyPerWorkGained()
        : Double.POSITIVE_INFINITY;
  }

  /** The objective of a schedule: its cost less its revenue. */
  public double cost(Schedule schedule) {
    double usd = schedule.delayCost(tariff) + schedule.energyCost(tariff);
    double[] delivered = schedule.delivered();
    return usd / usdPerUnit()
        - IntStream.range(0, prices.size()).mapToDouble(i -> value(i) * delivered[i]).sum();
  }

  /**
   * The schedule on a problem without the activations that it declines, which is how it is checked.
   */
  public Schedule accepted(Schedule schedule) {
    return sells() ? Schedule.of(only(acceptedBy(schedule)), curve, schedule.runs()) : schedule;
  }

  /** The indices of the activations that a schedule does not decline; for a target, all. */
  public List<Integer> acceptedBy(Schedule schedule) {
    double[] delivered = schedule.delivered();
    return IntStream.range(0, delivered.length)
        .filter(i -> !sells() || delivered[i] > 0)
        .boxed()
        .toList();
  }

  /** The problem with only the activations at these indices. */
  public Problem only(List<Integer> activations) {
    List<Activation> kept = activations.stream().map(problem.activations()::get).toList();
    return new Problem(problem.horizon(), kept, problem.rules());
  }
}
