package dcflex.internal.statistics;

import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.apache.commons.math3.util.FastMath;

/**
 * A correlation coefficient and its 95% interval, by Fisher's transformation. The coefficient is
 * NaN for under three points or a constant variable, and the interval for under four points.
 */
public record Correlation(double r, double low, double high) {
  private static final double NORMAL_975 = 1.959964;

  /** Fieller's correction of the variance for ranks. */
  private static final double RANK_VARIANCE = 1.06;

  public static Correlation pearson(double[] x, double[] y) {
    return of(x.length < 3 ? Double.NaN : new PearsonsCorrelation().correlation(x, y), x.length, 1);
  }

  public static Correlation spearman(double[] x, double[] y) {
    double r = x.length < 3 ? Double.NaN : new SpearmansCorrelation().correlation(x, y);
    return of(r, x.length, RANK_VARIANCE);
  }

  private static Correlation of(double r, int points, double variance) {
    // Rounding can lift a perfect correlation above 1, where the transformation is undefined.
    double z = FastMath.atanh(Math.max(-1, Math.min(1, r)));
    double half = points > 3 ? NORMAL_975 * Math.sqrt(variance / (points - 3)) : Double.NaN;
    return new Correlation(r, Math.tanh(z - half), Math.tanh(z + half));
  }
}
