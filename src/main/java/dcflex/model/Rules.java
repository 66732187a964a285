package dcflex.model;

import dcflex.InputException;
import dcflex.internal.Words;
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
    if (!(maxDelay >= 0 && maxDelay <= 10)) {
      throw new InputException(
          "The delay limit (--max-delay) is %s. Give a fraction from 0 to 10: 0.2 for 20%%."
              .formatted(Words.of(maxDelay)));
    }
    if (preemption.isNegative()) {
      throw new InputException(
          "The preemption time (--preemption-minutes) is %s. Give 0 or more."
              .formatted(Words.of(preemption)));
    }
    if (!(dynamicQuota >= 0 && dynamicQuota <= 1)) {
      throw new InputException(
          "The speed-up (--dynamic-quota) is %s. Give a fraction from 0 to 1; the paper uses 0.5."
              .formatted(Words.of(dynamicQuota)));
    }
  }
}
