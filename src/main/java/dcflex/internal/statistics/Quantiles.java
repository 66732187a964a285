package dcflex.internal.statistics;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Percentiles by linear interpolation, as NumPy and spreadsheets take them. */
public final class Quantiles {
  private static final int RESAMPLES = 2000;

  private Quantiles() {}

  /** NaN for no values. */
  public static double of(double[] values, double percentile) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(values, percentile);
  }

  /**
   * The 95% bootstrap interval of one sample's percentile less another's. It is the same on every
   * run, and in whatever order the values come.
   */
  public static Range difference(double[] first, double[] second, double percentile) {
    if (Math.min(first.length, second.length) < 2) {
      return first.length == 0 || second.length == 0 ? Range.exactly(Double.NaN) : Range.UNBOUNDED;
    }
    double[] one = Arrays.stream(first).sorted().toArray();
    double[] other = Arrays.stream(second).sorted().toArray();
    SplittableRandom random = new SplittableRandom(1);
    double[] differences = new double[RESAMPLES];
    Arrays.setAll(
        differences,
        i -> of(resample(one, random), percentile) - of(resample(other, random), percentile));
    return new Range(of(differences, 2.5), of(differences, 97.5));
  }

  private static double[] resample(double[] values, SplittableRandom random) {
    return random.ints(values.length, 0, values.length).mapToDouble(i -> values[i]).toArray();
  }
}
