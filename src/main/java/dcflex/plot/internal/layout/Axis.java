package dcflex.plot.internal.layout;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * A range, and how values spread along it.
 *
 * @param names label the whole numbers from 0, unless the axis is a number line
 */
public record Axis(double min, double max, Kind kind, List<String> names) {
  public enum Kind {
    LINEAR,
    LOG,
    /** Names that read across. */
    NAMES,
    /** The rows or columns of a heat map. */
    CELLS
  }

  public static Axis numbers(double min, double max) {
    return new Axis(min, max, Kind.LINEAR, List.of());
  }

  /** From 0 to a little above the largest value. */
  public static Axis fromZero(double... values) {
    return numbers(0, 1.08 * Arrays.stream(values).filter(value -> value > 0).max().orElse(1));
  }

  /** Around the values, with a margin. */
  public static Axis around(double... values) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double margin =
        0.12 * Math.max(range.getMax() - range.getMin(), 0.05 * Math.abs(range.getMax()) + 1e-9);
    return numbers(range.getMin() - margin, range.getMax() + margin);
  }

  /** Around the positive values, with a margin. */
  public static Axis log(double... values) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(value -> value > 0).summaryStatistics();
    return range.getCount() == 0
        ? fromZero()
        : new Axis(range.getMin() / 1.6, range.getMax() * 1.6, Kind.LOG, List.of());
  }

  public static Axis names(List<String> names) {
    return new Axis(-0.5, names.size() - 0.5, Kind.NAMES, names);
  }

  public static Axis cells(List<String> names) {
    return new Axis(-0.5, names.size() - 0.5, Kind.CELLS, names);
  }

  /** The nearest value that lies on the axis. */
  public double clamp(double value) {
    return Math.max(min, Math.min(max, value));
  }

  public double share(double value) {
    return kind == Kind.LOG
        ? Math.log(clamp(value) / min) / Math.log(max / min)
        : (clamp(value) - min) / (max - min);
  }

  /** The inverse of {@link #share}. */
  public double at(double share) {
    return kind == Kind.LOG ? min * Math.pow(max / min, share) : min + share * (max - min);
  }
}
