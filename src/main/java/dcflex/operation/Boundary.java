package dcflex.operation;

import dcflex.internal.concurrent.Progress;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoublePredicate;

/**
 * Finds how far a value can go before a test fails, where a value may pass although a safer one
 * fails. A controller can do that: a tighter limit changes which jobs it slows.
 */
final class Boundary {
  /** The search ends when the values that pass and fail are this share apart. */
  static final double PRECISION = 0.005;

  /**
   * The values on the safe side of an answer that are tried: 1/2, 1/4 and so on of the way back.
   */
  static final int CHECKS = 7;

  /** So that the number which the user reads is the one that was tried. */
  private static final int DIGITS = 4;

  private static final int MOST_HALVINGS = 30;

  private final DoublePredicate test;
  private final Progress progress;
  private final Map<Double, Boolean> tried = new HashMap<>();

  Boundary(DoublePredicate test, Progress progress) {
    this.test = test;
    this.progress = progress;
  }

  static double rounded(double value, RoundingMode way) {
    return BigDecimal.valueOf(value).round(new MathContext(DIGITS, way)).doubleValue();
  }

  private static double rounded(double value) {
    return rounded(value, RoundingMode.HALF_EVEN);
  }

  boolean passes(double value) {
    return tried.computeIfAbsent(
        value,
        key -> {
          boolean passed = test.test(key);
          progress.advance(1);
          return passed;
        });
  }

  /**
   * A value that passes, as does every safer one that was tried, beside one that fails. Where a
   * check fails, the search begins again on the safe side of it.
   *
   * @param safe a value that is known to pass
   * @param unsafe one that is known to fail, above or below it
   */
  double between(double safe, double unsafe) {
    double good = safe;
    double bad = unsafe;
    for (int i = 0;
        i < MOST_HALVINGS && Math.abs(good - bad) > PRECISION * Math.max(good, bad);
        i++) {
      double middle = rounded((good + bad) / 2);
      if (passes(middle)) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    for (int check = 1; check <= CHECKS; check++) {
      double safer = rounded(good + Math.scalb(safe - good, -check));
      if (safer != safe && !passes(safer)) {
        return between(safe, safer);
      }
    }
    return good;
  }

  int runs() {
    return tried.size();
  }
}
