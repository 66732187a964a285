package dcflex.internal;

import dcflex.InputException;

/** Checks the number that a user gave for a setting. */
public final class Require {
  private Require() {}

  /** Returns the value if it is finite and valid; {@code wanted} describes the valid ones. */
  public static double number(Setting setting, double value, boolean valid, String wanted) {
    if (!valid || !Double.isFinite(value)) {
      throw new InputException("%s needs %s, not %s.".formatted(setting, wanted, Words.of(value)));
    }
    return value;
  }
}
