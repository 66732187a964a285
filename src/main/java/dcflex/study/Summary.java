package dcflex.study;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** A mean with its 95% interval. */
record Summary(double mean, double low, double high) {
  /**
   * Student's interval over the horizons' means, since draws within a horizon share its jobs; with
   * one horizon, over its draws. It is cut off at 0, and NaN for a single value.
   *
   * @param values horizon by horizon, each with {@code draws} values
   */
  static Summary of(double[] values, int draws) {
    int each = values.length == draws ? 1 : draws;
    double[] means = new double[values.length / each];
    for (int i = 0; i < means.length; i++) {
      means[i] = StatUtils.mean(values, i * each, each);
    }
    double mean = StatUtils.mean(means);
    double half =
        means.length < 2
            ? Double.NaN
            : new TDistribution(means.length - 1).inverseCumulativeProbability(0.975)
                * Math.sqrt(StatUtils.variance(means) / means.length);
    return new Summary(mean, Math.max(0, mean - half), mean + half);
  }
}
