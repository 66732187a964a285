package dcflex.operation;

import dcflex.InputException;
import java.util.Arrays;
import java.util.Locale;

/**
 * How the reference load of a call is set. A call is met if in each of its steps the load is at
 * most the reference less the offer.
 */
public enum BaselineRule {
  /**
   * The load that the step would have had with no calls. No meter can measure it, and it gives the
   * controller a little foresight, since it shows when a delayed job would have ended.
   */
  PAPER,

  /** One level for all calls: by default the usual peak, which the load exceeds 5% of the time. */
  LEVEL,

  /** The load in the last step before the notice. */
  BEFORE,

  /**
   * The mean load at the same time on the last ten like days with no call; weekdays are alike, and
   * so are Saturdays and Sundays. Early in the window there are fewer, and with none {@link
   * #BEFORE} applies. {@link LikeDays} has the variants of this rule.
   */
  TEN_IN_TEN;

  /** The rule of this name: paper, level, before or 10-in-10. */
  public static BaselineRule named(String name) {
    return Arrays.stream(values())
        .filter(rule -> rule.toString().equalsIgnoreCase(name))
        .findAny()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no baseline rule '%s'. Choose among %s, or a name such as high-4-of-5."
                        .formatted(name, Arrays.toString(values()))));
  }

  /** What a reduction is measured against. */
  String inWords(LikeDays days) {
    return switch (this) {
      case PAPER -> "the load with no calls, which no meter can measure";
      case LEVEL -> "a fixed level";
      case BEFORE -> "the load just before the notice";
      case TEN_IN_TEN -> days.inWords();
    };
  }

  @Override
  public String toString() {
    return this == TEN_IN_TEN ? "10-in-10" : name().toLowerCase(Locale.ROOT);
  }
}
