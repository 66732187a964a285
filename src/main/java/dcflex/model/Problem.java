package dcflex.model;

import dcflex.InputException;
import dcflex.internal.Provenance;
import dcflex.workload.Horizon;
import dcflex.workload.Job;
import java.util.Arrays;
import java.util.List;

/** One horizon's jobs, the activations that it meets in time order, and the rules for moving. */
public record Problem(Horizon horizon, List<Activation> activations, Rules rules) {
  /** The share of a job's run time that preemptions may take, the paper's epsilon. */
  private static final double PREEMPTION_SHARE = 0.01;

  public Problem {
    activations = List.copyOf(activations);
    int free = 0;
    for (Activation activation : activations) {
      if (activation.start() < free || activation.end() > horizon.steps()) {
        throw new InputException(
            "%s is out of place. List activations in order, apart, and within the %d steps."
                .formatted(activation, horizon.steps()));
      }
      free = activation.end();
    }
  }

  /** The first step in which the job may no longer run. */
  public int deadline(Job job) {
    int slack = job.pinned() ? 0 : (int) (rules.maxDelay() * job.length() + 0.5 + 1e-9);
    return Math.min(horizon.steps(), job.end() + slack);
  }

  /** How many full preemptions the job can afford; infinite where they take no time. */
  public double preemptions(Job job) {
    return PREEMPTION_SHARE
        * job.length()
        * (double) horizon.step().toNanos()
        / (double) rules.preemption().toNanos();
  }

  /** The most resources allowed in each step: capacity, or the baseline where that is higher. */
  public double[] loadLimit() {
    return Arrays.stream(horizon.baseline()).map(b -> Math.max(b, horizon.capacity())).toArray();
  }

  /** Its horizon, calls and rules, for saved files. This is no API, and may change. */
  public Provenance provenance() {
    return Provenance.NONE
        .with(rules)
        .with("horizon_start", horizon.start())
        .with("step", horizon.step())
        .with("calls_in_steps", activations);
  }

  /** The steps that lie in an activation. */
  public int activatedSteps() {
    return activations.stream().mapToInt(Activation::length).sum();
  }
}
