package dcflex.trace.internal.format.table;

import dcflex.Notation.DurationUnit;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.internal.parse.Lengths;
import dcflex.trace.internal.format.Records;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Works out, from a sample of rows, what the bare numbers in a column of run times count. */
final class DurationUnits {
  private static final double DAY = 86_400;

  /** A long job is one at the 90th percentile. It runs for some hours at a typical centre. */
  private static final double TYPICAL_LONG_JOB = 6 * 3600;

  /** Long jobs of this many seconds are rare at real centres, and those of the next unheard of. */
  private static final double UNUSUAL_LONG_JOB = 7 * DAY;

  private static final double IMPOSSIBLE_LONG_JOB = 60 * DAY;

  private final String column;
  private final Records records;
  private final DoubleArrayList numbers = new DoubleArrayList();
  private final DoubleArrayList secondsPerNumber = new DoubleArrayList();
  private final DoubleSummaryStatistics times = new DoubleSummaryStatistics();
  private DurationUnit unitOfTimes = DurationUnit.S;
  private long firstLine;

  DurationUnits(String column, Records records) {
    this.column = column;
    this.records = records;
  }

  /**
   * Adds a row to the sample. Values that it lacks are NaN.
   *
   * @param span the seconds from its start to its end
   * @param time when it started, ended or was submitted
   * @param secondsPerTick the unit of its times, where those are bare numbers
   */
  void observe(long line, double number, double span, double time, double secondsPerTick) {
    if (!Double.isNaN(time)) {
      times.accept(time);
    }
    if (number > 0) {
      firstLine = numbers.isEmpty() ? line : firstLine;
      numbers.add(number);
      if (span > 0) {
        secondsPerNumber.add(span / number);
      }
      if (secondsPerTick > 0 && secondsPerTick < 0.5) {
        unitOfTimes = nearest(secondsPerTick);
      }
    }
  }

  /** The unit where the table also has starts and ends, which show it. */
  DurationUnit fromStartAndEnd() {
    return stated()
        .or(
            () -> {
              // A low percentile, since queueing and suspension only ever lengthen a span.
              double seconds = percentile(secondsPerNumber, 25);
              return Optional.of(nearest(seconds))
                  .filter(unit -> Math.abs(seconds / unit.seconds() - 1) < 0.25);
            })
        .orElse(DurationUnit.S);
  }

  /** The unit where nothing checks it: seconds, unless no real centre could have such jobs. */
  DurationUnit fromMagnitude() {
    if (stated().isPresent()) {
      return stated().get();
    }
    // Services may run for as long as the log lasts. In a wrong unit, jobs would outlast it by far.
    boolean fitTheLog =
        unitOfTimes == DurationUnit.S
            && percentile(numbers, 100) < 2 * (times.getMax() - times.getMin())
            && percentile(numbers, 25) < UNUSUAL_LONG_JOB;
    DurationUnit unit = fitTheLog ? DurationUnit.S : likeliest();
    if (unit != DurationUnit.S) {
      note(unit, "since in seconds jobs would run for up to " + days(percentile(numbers, 100)));
    } else if (unitOfTimes != DurationUnit.S) {
      note(unit, "though the times count " + name(unitOfTimes));
    }
    return unit;
  }

  /** Whether the numbers seem too large for seconds, and nothing states their unit. */
  boolean doubtsSeconds() {
    return stated().isEmpty() && likeliest() != DurationUnit.S;
  }

  private DurationUnit likeliest() {
    double longJob = percentile(numbers, 90);
    if (unitOfTimes != DurationUnit.S
        && longJob > UNUSUAL_LONG_JOB
        && longJob * unitOfTimes.seconds() < IMPOSSIBLE_LONG_JOB) {
      return unitOfTimes;
    }
    // One mark for "no limit", however often it stands, says nothing of the unit.
    long yearsLong = numbers.doubleStream().filter(number -> number > 366 * DAY).distinct().count();
    return longJob > IMPOSSIBLE_LONG_JOB || (yearsLong > 2 && 200 * yearsLong > numbers.size())
        ? nearest(Math.min(DurationUnit.MS.seconds(), TYPICAL_LONG_JOB / longJob))
        : DurationUnit.S;
  }

  /** Waits share the unit of the run times, unless one of the two columns names its own. */
  DurationUnit ofWaits(String waits, DurationUnit ofRunTimes) {
    return Lengths.unitOf(waits)
        .or(this::given)
        .orElse(Lengths.unitOf(column).isPresent() ? DurationUnit.S : ofRunTimes);
  }

  private Optional<DurationUnit> given() {
    return records.options().notation().choice(DurationUnit.class);
  }

  private Optional<DurationUnit> stated() {
    return given().or(() -> Lengths.unitOf(column));
  }

  private void note(DurationUnit unit, String reason) {
    records.remark(
        "%s was read as %s from line %s on, %s. If that is wrong, set %s."
            .formatted(column, name(unit), firstLine, reason, Setting.DURATION_UNIT));
  }

  private static String days(double seconds) {
    return Words.of(seconds / DAY) + " days";
  }

  private static double percentile(DoubleArrayList values, double percent) {
    return new Percentile().evaluate(values.toDoubleArray(), percent);
  }

  private static DurationUnit nearest(double seconds) {
    return Stream.of(DurationUnit.values())
        .min(Comparator.comparingDouble(unit -> Math.abs(Math.log(seconds / unit.seconds()))))
        .orElseThrow();
  }

  private static String name(DurationUnit unit) {
    return switch (unit) {
      case NS -> "nanoseconds";
      case US -> "microseconds";
      case MS -> "milliseconds";
      case S -> "seconds";
      case MIN -> "minutes";
      case H -> "hours";
      case D -> "days";
    };
  }
}
