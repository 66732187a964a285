package dcflex.model;

import dcflex.InputException;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.internal.parse.CsvTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * How a device's power falls with its speed under a power cap. Both are scaled to run from 0, idle,
 * to 1, uncapped. Two curves are equal if they offer the same caps. Immutable.
 */
public final class PowerCurve {
  /** The paper's model: half the power costs half the speed, so a cap is no better than a pause. */
  public static final PowerCurve LINEAR =
      new PowerCurve(
          "linear", "The paper's assumption.", List.of(new Point(0, 0), new Point(1, 1)));

  private static final String SHIPPED = "model/power-curves-v1.tsv";

  /** A point must lie this far below the line between its neighbours to be a cap. */
  private static final double BELOW = 1e-9;

  /** A speed, and the power that is drawn at it. */
  public record Point(double speed, double power) {}

  private final String name;
  private final String source;
  private final List<Point> measured;
  private final List<Point> caps;
  private final List<Point> allCaps;

  private PowerCurve(String name, String source, List<Point> rising) {
    this.name = name;
    this.source = source;
    measured = rising;
    List<Point> scaled = scaled(rising);
    List<Point> hull = lowerHull(scaled);
    caps = List.copyOf(hull.subList(1, hull.size() - 1));
    allCaps = Stream.concat(caps.stream(), slowerThan(hull.get(1), scaled).stream()).toList();
  }

  /** The names of the curves that ship with dcflex. */
  public static List<String> names() {
    return CsvTable.shipped(SHIPPED).stream().map(row -> row.get("name")).toList();
  }

  /** One of the curves that ship with dcflex, such as {@code a100-fine-tuning}. */
  public static PowerCurve named(String name) {
    for (CSVRecord row : CsvTable.shipped(SHIPPED)) {
      if (row.get("name").equalsIgnoreCase(name)) {
        double[] speeds = numbers(row.get("speeds"));
        double[] watts = numbers(row.get("watts"));
        return new PowerCurve(row.get("name"), row.get("source"), points(speeds, watts));
      }
    }
    if (name.equalsIgnoreCase(LINEAR.name)) {
      return LINEAR;
    }
    throw new InputException(
        "There is no power curve '%s'. Give %s one of %s, or a CSV file with the columns speed and power."
            .formatted(name, Setting.POWER_CURVE, String.join(", ", names())));
  }

  /**
   * Reads a CSV file with the columns {@code speed} and {@code power}, each in any one unit. A row
   * at speed 0 gives the idle power, and the fastest row is the device without a cap.
   */
  public static PowerCurve read(Path file) {
    List<Point> points = CurvePoints.read(file);
    return new PowerCurve(String.valueOf(file.getFileName()), "The user's own file.", points);
  }

  /** A curve through these points, under the same rules as {@link #read}. */
  public static PowerCurve of(List<Point> measured) {
    return new PowerCurve("own curve", "The user's own points.", CurvePoints.checked(measured));
  }

  /** The name of a shipped curve, or of the file. */
  public String name() {
    return name;
  }

  /** Who measured it, and what is assumed. */
  public String source() {
    return source;
  }

  /** The points in their own units, watts for the shipped curves, from idle up to full speed. */
  public List<Point> measured() {
    return measured;
  }

  /**
   * The most efficient caps, scaled, from the slowest up. They are the corners of the curve's lower
   * convex hull between (0, 0) and (1, 1): mixing them, or the slowest with a pause, beats any
   * other point.
   */
  public List<Point> caps() {
    return caps;
  }

  /**
   * The {@link #caps()}, followed by any slower caps that still do more work for their energy than
   * the uncapped device. A pause beats those, but they serve a job that can afford no more
   * preemptions.
   */
  public List<Point> allCaps() {
    return allCaps;
  }

  /** The least scaled power at which a speed from 0 to 1 is reached, by mixing two caps. */
  public double power(double speed) {
    Point slower = new Point(0, 0);
    for (Point cap : caps) {
      if (speed <= cap.speed) {
        return between(slower, cap, speed);
      }
      slower = cap;
    }
    return between(slower, new Point(1, 1), speed);
  }

  /** Names the caps exactly, for the key of a stored result. Empty for a straight curve. */
  public String key() {
    return allCaps.stream()
        .map(cap -> cap.speed + ":" + cap.power)
        .collect(Collectors.joining(","));
  }

  private static List<Point> scaled(List<Point> rising) {
    double idle = rising.get(0).power;
    Point full = rising.get(rising.size() - 1);
    return rising.stream()
        .map(raw -> new Point(raw.speed / full.speed, (raw.power - idle) / (full.power - idle)))
        .toList();
  }

  /** The corners of the hull below the slowest efficient cap, if a job could not pause. */
  private static List<Point> slowerThan(Point slowest, List<Point> scaled) {
    Stream<Point> slower =
        scaled.stream()
            .filter(point -> point.power < slowest.power && point.power < point.speed - BELOW);
    List<Point> hull = lowerHull(Stream.concat(slower, Stream.of(slowest)).toList());
    return hull.subList(0, hull.size() - 1);
  }

  private static List<Point> lowerHull(List<Point> rising) {
    List<Point> hull = new ArrayList<>();
    for (Point next : rising) {
      for (int last = hull.size() - 1; last > 0; last--) {
        if (hull.get(last).power
            < between(hull.get(last - 1), next, hull.get(last).speed) - BELOW) {
          break;
        }
        hull.remove(last);
      }
      hull.add(next);
    }
    return hull;
  }

  private static double between(Point slower, Point faster, double speed) {
    double share = (speed - slower.speed) / (faster.speed - slower.speed);
    return slower.power + share * (faster.power - slower.power);
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private static List<Point> points(double[] speeds, double[] watts) {
    return CurvePoints.checked(
        IntStream.range(0, speeds.length).mapToObj(i -> new Point(speeds[i], watts[i])).toList());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PowerCurve that && allCaps.equals(that.allCaps);
  }

  @Override
  public int hashCode() {
    return allCaps.hashCode();
  }

  @Override
  public String toString() {
    return name + " (" + Words.count(allCaps.size(), "cap") + ")";
  }
}
