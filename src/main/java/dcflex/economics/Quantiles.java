package dcflex.economics;

import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Percentiles by linear interpolation, as NumPy and spreadsheets take them. */
final class Quantiles {
  private Quantiles() {}

  static double of(double[] values, double percentile) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(values, percentile);
  }
}
