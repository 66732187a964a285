package dcflex.internal.series;

/**
 * A value and the time for which it holds, with the row that it came from.
 *
 * @param start in seconds since 1970, as is {@code end}
 * @param value in the unit of its {@link Measure}; NaN for a row that has none
 */
public record Interval(long start, long end, double value, String file, long line) {
  public long seconds() {
    return end - start;
  }

  Interval endingAt(long other) {
    return new Interval(start, other, value, file, line);
  }
}
