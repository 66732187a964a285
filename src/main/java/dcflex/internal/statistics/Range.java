package dcflex.internal.statistics;

/** The values that an uncertain quantity may have. Both ends are NaN where there is no data. */
public record Range(double low, double high) {
  /** The range of a quantity that was measured, but whose uncertainty is unknown. */
  public static final Range UNBOUNDED =
      new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  public static Range exactly(double value) {
    return new Range(value, value);
  }

  public boolean isMissing() {
    return Double.isNaN(low) || Double.isNaN(high);
  }

  /** The range of the ratio of two positive quantities. */
  public Range over(Range other) {
    return new Range(low / other.high, high / other.low);
  }

  /** The range of the difference of two quantities. */
  public Range minus(Range other) {
    return new Range(low - other.high, high - other.low);
  }
}
