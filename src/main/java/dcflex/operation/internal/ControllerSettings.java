package dcflex.operation.internal;

import dcflex.internal.RecordComponents;
import dcflex.model.PowerModel;
import dcflex.model.Rules;
import dcflex.model.Tariff;
import dcflex.operation.BaselineRule;
import dcflex.operation.LikeDays;
import dcflex.operation.Policy;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;

/**
 * Every setting of the controller that can change an answer; the methods of {@code Operation}
 * describe them. A new setting goes last, with its default in {@link #DEFAULTS}, and needs a {@code
 * toString} that is the same in every run. Copies and the key then follow by themselves.
 *
 * @param reference NaN for the usual peak
 * @param reliability NaN for what suits the service or the contract
 * @param draws 0 for as many as suit the calls
 * @param power nominal, but for its curve, where the tariff alone gives the kW
 */
public record ControllerSettings(
    Rules rules,
    Policy policy,
    boolean runTimesKnown,
    boolean gridFirst,
    Duration notice,
    BaselineRule baseline,
    double reference,
    double rebound,
    Duration recovery,
    ZoneId zone,
    Tariff tariff,
    long seed,
    double reliability,
    double maxLateWork,
    int draws,
    PowerModel power,
    LikeDays likeDays,
    double maxOverrunHours) {
  public static final ControllerSettings DEFAULTS =
      new ControllerSettings(
          new Rules(0.2, Duration.ZERO, 0),
          Policy.SPREAD_CATCH_UP,
          false,
          false,
          Duration.ZERO,
          BaselineRule.PAPER,
          Double.NaN,
          Double.POSITIVE_INFINITY,
          Duration.ofHours(4),
          ZoneOffset.UTC,
          Tariff.NOMINAL,
          1,
          Double.NaN,
          0.01,
          0,
          PowerModel.NOMINAL,
          LikeDays.TEN_IN_TEN,
          Double.POSITIVE_INFINITY);

  /** The settings of release 0.2, which stand in every key. Never raise this. */
  private static final int ALWAYS_IN_KEY = 15;

  /** Empty for a user's own policy, which no text can name. */
  public Optional<String> key() {
    return policy instanceof ShippedPolicy
        ? Optional.of(
            RecordComponents.describe(this, DEFAULTS, ALWAYS_IN_KEY) + power.curve().key())
        : Optional.empty();
  }
}
