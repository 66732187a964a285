package dcflex.solver.internal;

import java.util.Arrays;

/** What probing has shown about the delay, in steps, that each job needs for the target. */
public final class DelayLimits {
  private final int[] least;
  private final int[] enough;

  DelayLimits(int jobs) {
    least = new int[jobs];
    enough = new int[jobs];
    Arrays.fill(enough, Integer.MAX_VALUE);
  }

  /** No schedule reaches the target unless this job is delayed by at least so much. */
  public int least(int job) {
    return least[job];
  }

  /** Some schedule reaches the target with this job delayed by no more than so much. */
  public int enough(int job) {
    return enough[job];
  }

  public void needs(int job, int delay) {
    least[job] = Math.max(least[job], delay);
  }

  public void manages(int job, int delay) {
    enough[job] = Math.min(enough[job], delay);
  }

  /** Takes what still holds of the limits for a target that is the same or lower. */
  void adopt(DelayLimits other, boolean sameTarget) {
    for (int job = 0; job < least.length; job++) {
      needs(job, other.least[job]);
      manages(job, sameTarget ? other.enough[job] : Integer.MAX_VALUE);
    }
  }
}
