package dcflex.operation.internal.score;

import java.util.List;

/**
 * What a schedule achieved. Loads are in resources, and times in steps.
 *
 * @param lateWork the share of the window's work that belongs to jobs which end past their limit
 * @param longestOverrun the most steps by which a job ends past its limit
 * @param delay the sum over the jobs of size times steps of delay
 * @param exactDelay the same, with no delay rounded up to whole steps
 * @param energyGivenUp the load below the baseline, summed over the steps
 * @param energySaved the part of that which never comes back
 * @param rebound the most load above the reference in a recovery, or 0
 */
public record Score(
    List<Call> calls,
    double lateWork,
    int longestOverrun,
    double delay,
    double exactDelay,
    double energyGivenUp,
    double energySaved,
    double rebound,
    Breaches breaches) {
  /**
   * One call. Load given up beyond the offer does not count.
   *
   * @param sustained the load given up in its weakest step
   * @param energy the load given up, summed over its steps
   * @param shortfall the load above what the call allows, summed over its steps
   */
  public record Call(boolean met, double sustained, double energy, double shortfall) {}

  /** How often each limit was broken. */
  public record Breaches(
      int lateJobs,
      int overPreemptedJobs,
      int changedProtectedJobs,
      int jobsWithWrongWork,
      int stepsOverCapacity,
      int stepsOverReboundCap) {}

  public int callsMet() {
    return (int) calls.stream().filter(Call::met).count();
  }

  /** The mean over the calls of the load given up throughout. */
  public double meanSustained() {
    return calls.stream().mapToDouble(Call::sustained).average().orElse(0);
  }
}
