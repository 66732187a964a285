package dcflex.solver.internal;

import dcflex.model.Problem;
import dcflex.model.Schedule;
import dcflex.model.Tariff;

/**
 * A cost problem. Solvers count cost in resource-steps of delay.
 *
 * @param target the mean flexibility to deliver, as a fraction of capacity
 * @param gap the relative distance between cost and bound that is good enough
 */
public record Goal(Problem problem, double target, Tariff tariff, double gap) {
  /** What one resource-step of extra energy costs. */
  public double energyCost() {
    return tariff.energyPrice() / tariff.delayPrice();
  }

  /** The resource-steps given up in all activations together. */
  public double shifted() {
    return target * problem.horizon().capacity() * problem.activatedSteps();
  }

  /**
   * The paper's tightening bound: whatever is given up is done late. It is 0 where jobs can catch
   * up by dynamic quota or start early; the paper's bound for dynamic quota is not valid.
   */
  public double delayFloor() {
    return problem.rules().dynamicQuota() > 0 ? 0 : floor();
  }

  /**
   * A bound on the whole cost: what is given up is done late or on borrowed resources, whichever is
   * cheaper.
   */
  public double floor() {
    if (problem.horizon().jobs().stream().anyMatch(job -> job.release() < job.start())) {
      return 0;
    }
    double speedUp = problem.rules().dynamicQuota();
    return shifted() * (speedUp > 0 ? Math.min(1, energyCost() * (1 - speedUp) / speedUp) : 1);
  }

  public double cost(Schedule schedule) {
    double usd = schedule.delayCost(tariff) + schedule.energyCost(tariff);
    return usd / (tariff.delayPrice() * problem.horizon().stepHours() * tariff.powerKw());
  }
}
