package dcflex.plot.internal.layout;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * Tukey's summary of a sample. The whiskers end at the last values within one and a half
 * interquartile ranges of the box.
 */
public record BoxAndWhiskers(double low, double p25, double median, double p75, double high) {
  /** Summarises at least one finite value. */
  public static BoxAndWhiskers of(double[] values, Percentile.EstimationType quartiles) {
    Percentile percentile = new Percentile().withEstimationType(quartiles);
    double p25 = percentile.evaluate(values, 25);
    double p75 = percentile.evaluate(values, 75);
    double reach = 1.5 * (p75 - p25);
    return new BoxAndWhiskers(
        Arrays.stream(values).filter(value -> value >= p25 - reach).reduce(p25, Math::min),
        p25,
        percentile.evaluate(values, 50),
        p75,
        Arrays.stream(values).filter(value -> value <= p75 + reach).reduce(p75, Math::max));
  }

  public boolean isOutlier(double value) {
    return value < low || value > high;
  }

  /** The box and its whiskers, centred on {@code x}. */
  public List<Panel.Mark> marks(String colour, double x, double width) {
    double left = x - width / 2;
    double right = x + width / 2;
    return List.of(
        Panel.Line.between(colour, x, low, x, high),
        Panel.Line.between(colour, x - width / 4, low, x + width / 4, low),
        Panel.Line.between(colour, x - width / 4, high, x + width / 4, high),
        Panel.Area.rectangle(Palette.tint(colour), left, p25, right, p75),
        Panel.Line.around(colour, left, p25, right, p75),
        Panel.Line.between(Palette.INK, left, median, right, median));
  }
}
