package dcflex.model;

import dcflex.internal.Clock;
import dcflex.internal.Require;
import dcflex.internal.Setting;
import java.time.Duration;

/**
 * What may be done to a job.
 *
 * @param maxDelay the longest delay as a fraction of its run time
 * @param preemption the time lost to one preemption; all together may take 1% of its run time
 * @param dynamicQuota the speed gained by doubling its resources, the paper's K; 0 turns it off
 */
public record Rules(double maxDelay, Duration preemption, double dynamicQuota) {
  public Rules {
    boolean valid = maxDelay >= 0 && maxDelay <= 10;
    Require.number(Setting.MAX_DELAY, maxDelay, valid, "a fraction from 0 to 10 (0.2 for 20%)");
    double minutes = 60 * Clock.hours(preemption);
    Require.number(Setting.PREEMPTION_MINUTES, minutes, !preemption.isNegative(), "0 min or more");
    valid = dynamicQuota >= 0 && dynamicQuota <= 1;
    Require.number(Setting.DYNAMIC_QUOTA, dynamicQuota, valid, "0 to 1 (the paper uses 0.5)");
  }
}
