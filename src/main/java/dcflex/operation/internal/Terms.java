package dcflex.operation.internal;

import dcflex.model.Activation;
import dcflex.operation.BaselineRule;
import dcflex.operation.LikeDays;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;

/**
 * What the grid asks in one run. Loads are in resources, and times in steps.
 *
 * @param calls in order, and apart
 * @param notice how long before its start a call is announced
 * @param likeDays the days and the adjustment of {@link BaselineRule#TEN_IN_TEN}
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
    LikeDays likeDays,
    double level,
    double rebound,
    int recovery,
    ZoneId zone) {
  /** A day-of adjustment compares the hours from so long before a call. */
  public static final Duration ADJUSTMENT_FROM = Duration.ofHours(4);

  /** It compares them up to so long before the call. */
  public static final Duration ADJUSTMENT_UNTIL = Duration.ofHours(1);

  /** Like days whose loads differ by less than this share of capacity rank by their dates. */
  public static final double TIE = 1e-6;

  /** The same calls, measured by another rule. */
  public Terms under(BaselineRule other) {
    return new Terms(calls, offer, notice, other, likeDays, level, rebound, recovery, zone);
  }
}
