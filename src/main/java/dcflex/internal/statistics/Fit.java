package dcflex.internal.statistics;

import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** A least-squares line with the 95% confidence band of its mean. */
public final class Fit {
  private final SimpleRegression line = new SimpleRegression();
  private final double meanX;

  private Fit(double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      line.addData(x[i], y[i]);
    }
    meanX = StatUtils.mean(x);
  }

  /** Empty for under three points, or points that share one x. */
  public static Optional<Fit> of(double[] x, double[] y) {
    return Optional.of(new Fit(x, y))
        .filter(fit -> x.length > 2 && Double.isFinite(fit.line.getSlope()));
  }

  public double at(double x) {
    return line.predict(x);
  }

  /** Half the band's height. */
  public double margin(double x) {
    double count = (double) line.getN();
    double leverage = 1 / count + (x - meanX) * (x - meanX) / line.getXSumSquares();
    return Estimate.student(count - 2) * Math.sqrt(line.getMeanSquareError() * leverage);
  }
}
