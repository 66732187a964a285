package dcflex.study.internal.claims;

import dcflex.internal.statistics.Range;
import java.util.Locale;

/**
 * What our results say of a claim. One rule gives every verdict: the claim is a statement about a
 * quantity, and the whole range of that quantity must lie on one side of it.
 */
public enum Verdict {
  HOLDS,
  DIFFERS,
  /** The range includes values on both sides. */
  UNDECIDED,
  /** The results that the claim needs are absent. */
  NO_DATA;

  /** For the claim that a quantity lies between two values, either of which may be infinite. */
  static Verdict between(Range quantity, double least, double most) {
    if (quantity.isMissing()) {
      return NO_DATA;
    }
    if (least <= quantity.low() && quantity.high() <= most) {
      return HOLDS;
    }
    return quantity.high() < least || most < quantity.low() ? DIFFERS : UNDECIDED;
  }

  static Verdict near(Range quantity, double value, double tolerance) {
    return between(quantity, value - tolerance, value + tolerance);
  }

  static Verdict atMost(Range quantity, double most) {
    return between(quantity, Double.NEGATIVE_INFINITY, most);
  }

  static Verdict below(Range quantity, double limit) {
    return atMost(quantity, Math.nextDown(limit));
  }

  static Verdict above(Range quantity, double limit) {
    return between(quantity, Math.nextUp(limit), Double.POSITIVE_INFINITY);
  }

  /** For the claim that a quantity is positive, where {@code sign} is, or else negative. */
  static Verdict signed(Range quantity, int sign) {
    return sign > 0 ? above(quantity, 0) : below(quantity, 0);
  }

  /** "grows" or "shrinks" where that claim holds of a change; else why neither does. */
  public static String trend(Range change) {
    if (above(change, 0) == HOLDS) {
      return "grows";
    }
    return below(change, 0) == HOLDS ? "shrinks" : "" + (change.isMissing() ? NO_DATA : UNDECIDED);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
