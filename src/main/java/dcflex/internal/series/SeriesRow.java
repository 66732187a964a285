package dcflex.internal.series;

/**
 * One row of the chosen series.
 *
 * @param value in the unit of its {@link Measure}; NaN where the row has none
 */
record SeriesRow(RowTime time, double value, String file, long line) {
  boolean hasValue() {
    return !Double.isNaN(value);
  }

  SeriesRow at(RowTime other) {
    return new SeriesRow(other, value, file, line);
  }
}
