package dcflex.internal.statistics;

import org.apache.commons.math3.stat.StatUtils;

/**
 * How far the mean of one draw in some horizons may lie from the mean of every draw in all of them.
 * Two horizons say little about their spread, so it is pooled with the spread that is usual on the
 * open panel.
 */
public final class SamplingError {
  /** The usual standard deviation between horizons, as a share of the mean. */
  private static final double HORIZONS = 0.2;

  /**
   * The same between the draws of one horizon that has one call; it falls with the root of their
   * number.
   */
  private static final double DRAWS = 0.5;

  /** The usual spread counts as much as this many horizons. */
  private static final int USUAL_DEGREES = 8;

  private SamplingError() {}

  /**
   * Half the width of the 95% range, as a share of the sample's mean.
   *
   * @param sample one value for each horizon that was solved
   * @param horizons the horizons of the full result
   * @param draws its draws in each
   * @param calls the calls in a horizon
   */
  public static double relative(double[] sample, int horizons, int draws, double calls) {
    double mean = StatUtils.mean(sample);
    if (!(mean > 0)) {
      return 0;
    }
    int degrees = USUAL_DEGREES + sample.length - 1;
    double ofDraws = DRAWS * DRAWS / calls;
    double seen = (sample.length - 1) * StatUtils.variance(sample) / (mean * mean);
    double ofValues = (USUAL_DEGREES * (HORIZONS * HORIZONS + ofDraws) + seen) / degrees;
    double variance =
        ofValues * (1.0 / sample.length - 1.0 / horizons) + ofDraws * (1 - 1.0 / draws) / horizons;
    return Estimate.student(degrees) * Math.sqrt(variance);
  }
}
