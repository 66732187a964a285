package dcflex.internal;

import dcflex.InputException;
import java.util.List;

/** Checks what a user gave for a setting. */
public final class Require {
  private Require() {}

  /** Returns the value if it is finite and valid; {@code wanted} describes the valid ones. */
  public static double number(Setting setting, double value, boolean valid, String wanted) {
    if (!valid || !Double.isFinite(value)) {
      throw new InputException("%s needs %s, not %s.".formatted(setting, wanted, Words.of(value)));
    }
    return value;
  }

  /** Refuses a user's own rules in a computation that could only ignore them. */
  public static void noRules(String computation, List<String> names) {
    if (!names.isEmpty()) {
      throw new InputException(
          "%s cannot keep the rules %s. Give it settings without Flexibility.rule."
              .formatted(computation, names));
    }
  }
}
