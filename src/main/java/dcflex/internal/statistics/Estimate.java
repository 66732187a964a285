package dcflex.internal.statistics;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * An estimate of a mean, with Student's 95% interval.
 *
 * @param standardError NaN where the sample is too small to give one
 * @param degrees the degrees of freedom of the standard error
 */
public record Estimate(double value, double standardError, double degrees) {
  /** A table asks for the same few quantiles in every row, and each takes a search for a root. */
  private static final Map<Double, Double> QUANTILES = new ConcurrentHashMap<>();

  /** The standard errors in half of Student's 95% interval. */
  static double student(double degrees) {
    Function<Double, Double> quantile =
        each -> new TDistribution(null, each).inverseCumulativeProbability(0.975);
    return degrees == Math.rint(degrees)
        ? QUANTILES.computeIfAbsent(degrees, quantile)
        : quantile.apply(degrees);
  }

  /** The mean of independent values; NaN for none. */
  public static Estimate of(double[] sample) {
    double variance = sample.length < 2 ? Double.NaN : StatUtils.variance(sample);
    return new Estimate(
        StatUtils.mean(sample), Math.sqrt(variance / sample.length), sample.length - 1);
  }

  /**
   * The mean over horizons and draws. Draws within a horizon share its jobs, so the sample is the
   * horizons' means; with one horizon, it is the draws.
   *
   * @param horizons the values of each horizon's draws
   */
  public static Estimate overHorizons(List<double[]> horizons) {
    return of(
        horizons.size() == 1
            ? horizons.get(0)
            : horizons.stream().mapToDouble(StatUtils::mean).toArray());
  }

  /** The mean of independent estimates; NaN for none. */
  public static Estimate meanOfIndependent(List<Estimate> parts) {
    return parts.stream()
        .reduce(Estimate::plus)
        .orElse(of(new double[0]))
        .times(1.0 / parts.size());
  }

  /**
   * The mean of estimates from the same sample. Their errors are taken to be fully correlated,
   * which gives the largest standard error that their mean can have.
   */
  public static Estimate meanOfCorrelated(List<Estimate> parts) {
    return new Estimate(
        StatUtils.mean(parts.stream().mapToDouble(Estimate::value).toArray()),
        StatUtils.mean(parts.stream().mapToDouble(Estimate::standardError).toArray()),
        parts.stream().mapToDouble(Estimate::degrees).min().orElse(0));
  }

  /** The difference from an independent estimate, with Welch's degrees of freedom. */
  public Estimate minus(Estimate other) {
    return plus(other.times(-1));
  }

  private Estimate plus(Estimate other) {
    double mine = standardError * standardError;
    double theirs = other.standardError * other.standardError;
    double both = mine + theirs;
    return new Estimate(
        value + other.value,
        Math.sqrt(both),
        both > 0
            ? both * both / (mine * mine / degrees + theirs * theirs / other.degrees)
            : degrees);
  }

  private Estimate times(double factor) {
    return new Estimate(factor * value, Math.abs(factor) * standardError, degrees);
  }

  /** The logarithm, with its standard error by the delta method. */
  public Estimate log() {
    return new Estimate(Math.log(value), standardError / value, degrees);
  }

  /** The 95% interval; unbounded where there is no standard error. */
  public Range interval() {
    if (Double.isNaN(value)) {
      return Range.exactly(value);
    }
    if (!(standardError >= 0 && degrees > 0)) {
      return Range.UNBOUNDED;
    }
    double half = student(degrees) * standardError;
    return new Range(value - half, value + half);
  }
}
