package dcflex.operation.internal.score;

import java.util.List;

/**
 * What a schedule achieved. Loads are in resources, and times in steps.
 *
 * @param lateWork the share of the window's work that belongs to jobs which end past their limit
 * @param lateWorkByQuarter the same share of the work in each quarter of the window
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
    List<Double> lateWorkByQuarter,
    int longestOverrun,
    double delay,
    double exactDelay,
    double energyGivenUp,
    double energySaved,
    double rebound,
    Breaches breaches) {
  /** The equal parts of a window whose scores show how its jobs change. */
  public static final int QUARTERS = 4;

  /**
   * One call. Load given up beyond the offer does not count.
   *
   * @param quarter the quarter of the window in which it begins
   * @param delivered whether the whole offer was given up in each of its steps
   * @param sustained the load given up in its weakest step
   * @param energy the load given up, summed over its steps
   * @param shortfall the load above what the call allows, summed over its steps
   * @param overCap the load above the rebound cap, summed over the steps of its recovery
   */
  public record Call(
      int quarter,
      boolean delivered,
      double sustained,
      double energy,
      double shortfall,
      double overCap) {
    public boolean met() {
      return delivered && overCap == 0;
    }
  }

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
