package dcflex.operation.internal;

import dcflex.model.Activation;
import dcflex.operation.BaselineRule;
import java.time.ZoneId;
import java.util.List;

/**
 * What the grid asks in one run. Loads are in resources, and times in steps.
 *
 * @param calls in order, and apart
 * @param notice how long before its start a call is announced
 * @param level the reference of {@link BaselineRule#LEVEL}
 * @param rebound the share above the reference that the load may reach in a recovery; infinite for
 *     no cap
 * @param recovery how long after a call its rebound counts, unless the next call begins
 * @param zone where days begin and end
 */
public record Terms(
    List<Activation> calls,
    double offer,
    int notice,
    BaselineRule rule,
    double level,
    double rebound,
    int recovery,
    ZoneId zone) {
  /** The same calls, measured by another rule. */
  public Terms under(BaselineRule other) {
    return new Terms(calls, offer, notice, other, level, rebound, recovery, zone);
  }
}
