package dcflex.plot.internal.layout;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * A range of values, and how they spread along one side of a panel.
 *
 * @param min the value at the left or bottom end, which on a reversed axis is the larger one
 * @param names the labels of the whole numbers from 0, on an axis of names or cells
 */
public record Axis(double min, double max, Kind kind, List<String> names) {
  /** How values spread along an axis, and how it is labelled. */
  public enum Kind {
    LINEAR,
    LOG,
    /** Seconds since 1970, labelled as dates and times in UTC. */
    TIME,
    /** Categories. */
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

  /** Around the finite values, with a margin. */
  public static Axis around(double... values) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    if (range.getCount() == 0) {
      return fromZero();
    }
    double span = range.getMax() - range.getMin();
    double margin = span > 0 ? 0.08 * span : Math.max(0.5, 0.05 * Math.abs(range.getMax()));
    return numbers(range.getMin() - margin, range.getMax() + margin);
  }

  /** A logarithmic axis around the positive values, with a margin. */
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

  /** The same kind of axis with other ends. */
  public Axis between(double from, double to) {
    return new Axis(from, to, kind, names);
  }

  public double lowest() {
    return Math.min(min, max);
  }

  public double highest() {
    return Math.max(min, max);
  }

  public boolean contains(double value) {
    return value >= lowest() && value <= highest();
  }

  /** The nearest value that lies on the axis. */
  public double clamp(double value) {
    return Math.max(lowest(), Math.min(highest(), value));
  }

  /** How far along the axis a value lies: 0 at {@code min} and 1 at {@code max}. */
  public double share(double value) {
    return kind == Kind.LOG
        ? Math.log(value / min) / Math.log(max / min)
        : (value - min) / (max - min);
  }

  /** The inverse of {@link #share}. */
  double at(double share) {
    return kind == Kind.LOG ? min * Math.pow(max / min, share) : min + share * (max - min);
  }
}
