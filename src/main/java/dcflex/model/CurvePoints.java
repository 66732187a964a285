package dcflex.model;

import dcflex.InputException;
import dcflex.internal.Words;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable;
import dcflex.model.PowerCurve.Point;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and checks the points of a power curve, and puts them in the order of their speeds. */
final class CurvePoints {
  /** Each cap adds a variable for every job and step of a call. */
  private static final int MOST_POINTS = 100;

  /** Neighbouring values that differ by this factor are in two units, such as W and kW. */
  private static final double OTHER_UNIT = 50;

  private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d)\\h*([%\\p{L}][\\p{L}/ ]*)");

  /** A point, and where the user wrote it, such as "line 3". */
  private record Entry(double speed, double power, String place) {}

  private final String origin;
  private final List<Entry> entries = new ArrayList<>();

  /** For each column, the unit of its first value that is not 0; empty for a bare number. */
  private final Map<String, String> units = new HashMap<>();

  private CurvePoints(String origin) {
    this.origin = origin;
  }

  static List<Point> read(Path path) {
    TextFile file = new TextFile(path);
    CurvePoints curve = new CurvePoints(file.name());
    CsvTable.read(
        file,
        List.of("speed*", "power*"),
        row -> {
          Cell speed = row.get("speed*");
          curve.add(curve.number(speed), curve.number(row.get("power*")), "line " + speed.line());
        });
    return curve.rising();
  }

  static List<Point> checked(List<Point> points) {
    CurvePoints curve = new CurvePoints("The power curve's");
    points.forEach(p -> curve.add(p.speed(), p.power(), "point " + (curve.entries.size() + 1)));
    return curve.rising();
  }

  private double number(Cell cell) {
    Matcher parts = WITH_UNIT.matcher(cell.text());
    String unit = parts.matches() ? parts.group(2) : "";
    double value = (unit.isEmpty() ? cell : cell.withText(parts.group(1))).number();
    if (value != 0 && !units.computeIfAbsent(cell.column(), column -> unit).equals(unit)) {
      throw cell.error("has another unit than the rows above. Use one unit in the whole column.");
    }
    return value;
  }

  private void add(double speed, double power, String place) {
    // Adding 0 turns -0 into 0, which would otherwise sort apart from it.
    Entry entry = new Entry(speed + 0.0, power, place);
    if (!(speed >= 0 && power >= 0 && Double.isFinite(speed + power))) {
      throw error(entry, "is out of range. Give numbers of 0 or more.");
    }
    if (entries.size() == MOST_POINTS) {
      throw error(entry, "is one too many. Keep at most " + MOST_POINTS + ", one for each cap.");
    }
    entries.add(entry);
  }

  private List<Point> rising() {
    requireOneUnit("speed", Entry::speed);
    requireOneUnit("power", Entry::power);
    entries.sort(Comparator.comparingDouble(Entry::speed).thenComparingDouble(Entry::power));
    if (entries.isEmpty() || entries.get(entries.size() - 1).speed == 0) {
      throw new InputException(
          origin + " rows have no speed above 0. Add the speed and power without a cap.");
    }
    if (entries.get(0).speed > 0) {
      throw error(entries.get(0), "is the slowest. Add a row with speed 0 and the idle power.");
    }
    for (int i = 1; i < entries.size(); i++) {
      requireRise(entries.get(i - 1), entries.get(i), i == 1);
    }
    return entries.stream().map(entry -> new Point(entry.speed, entry.power)).toList();
  }

  private void requireRise(Entry slower, Entry faster, boolean fromIdle) {
    if (faster.speed == slower.speed) {
      throw error(
          faster, "repeats the speed of %s. Keep the one with less power.".formatted(slower.place));
    }
    if (faster.power < slower.power || (fromIdle && faster.power == slower.power)) {
      throw error(
          faster,
          "draws no more than the slower %s, so the curve is not monotone. Correct or remove one of them."
              .formatted(slower.place));
    }
  }

  private void requireOneUnit(String column, ToDoubleFunction<Entry> value) {
    List<Entry> sorted =
        entries.stream()
            .filter(entry -> value.applyAsDouble(entry) > 0)
            .sorted(Comparator.comparingDouble(value))
            .toList();
    for (int i = 1; i < sorted.size(); i++) {
      double factor = value.applyAsDouble(sorted.get(i)) / value.applyAsDouble(sorted.get(i - 1));
      if (factor > OTHER_UNIT) {
        throw error(
            sorted.get(i),
            "has %s times the %s of %s, with nothing between, so the column seems to mix units. Use one unit in the whole column."
                .formatted(Words.of(factor), column, sorted.get(i - 1).place));
      }
    }
  }

  private InputException error(Entry entry, String problemAndRemedy) {
    return new InputException(
        "%s %s: speed %s at power %s %s"
            .formatted(
                origin,
                entry.place,
                Words.of(entry.speed),
                Words.of(entry.power),
                problemAndRemedy));
  }
}
