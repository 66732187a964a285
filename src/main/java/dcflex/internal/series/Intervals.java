package dcflex.internal.series;

import dcflex.InputException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * At least one value, in order of time and with no overlap.
 *
 * @param missing the rows that were left out because they have no value
 * @param repeated the rows that were left out because they repeat a time and its value
 * @param shortened the intervals that were cut where the next begins
 */
public record Intervals(List<Interval> list, int missing, int repeated, int shortened) {
  /**
   * Sorts rows, and leaves out those that have no value or repeat another.
   *
   * @param skipped the rows with no value that are not among {@code rows}
   * @param remedy says what to do about two rows that give different values for one time
   */
  static Intervals of(
      String name,
      Measure measure,
      List<Interval> rows,
      int skipped,
      BiFunction<Interval, Interval, String> remedy) {
    List<Interval> filled =
        rows.stream()
            .filter(row -> !Double.isNaN(row.value()))
            .sorted(Comparator.comparingLong(Interval::start))
            .toList();
    if (filled.isEmpty()) {
      throw new InputException(
          name + " holds no " + measure.noun + ". Check the file and its period.");
    }
    List<Interval> kept = new ArrayList<>(List.of(filled.get(0)));
    int shortened = 0;
    for (Interval row : filled.subList(1, filled.size())) {
      Interval last = kept.get(kept.size() - 1);
      if (row.start() > last.start()) {
        if (row.start() < last.end()) {
          kept.set(kept.size() - 1, last.endingAt(row.start()));
          shortened++;
        }
        kept.add(row);
      } else if (row.value() != last.value()) {
        throw conflict(measure, last, row, remedy.apply(last, row));
      }
    }
    return new Intervals(
        Collections.unmodifiableList(kept),
        skipped + rows.size() - filled.size(),
        filled.size() - kept.size(),
        shortened);
  }

  /** The error for a row that contradicts an earlier one. */
  private static InputException conflict(
      Measure measure, Interval first, Interval second, String remedy) {
    return InputException.at(
        second.file(),
        second.line(),
        "%s %s is a second, different %s for %s, after %s in line %s%s. %s"
            .formatted(
                second.value(),
                measure.unit,
                measure.noun,
                Instant.ofEpochSecond(second.start()),
                first.value(),
                first.line(),
                first.file().equals(second.file()) ? "" : " of " + first.file(),
                remedy));
  }

  public Instant firstStart() {
    return Instant.ofEpochSecond(list.get(0).start());
  }

  public Interval last() {
    return list.get(list.size() - 1);
  }

  /** The time that has a value. */
  public long seconds() {
    return list.stream().mapToLong(Interval::seconds).sum();
  }

  /**
   * Percentiles of value over time. Every interval is cut into pieces of one common length, and the
   * percentiles are those of the pieces, by linear interpolation. So an hour counts as four
   * quarters, and where all intervals are equal these are the usual percentiles of the rows.
   */
  public List<Double> percentiles(List<Double> levels) {
    List<Interval> rising =
        list.stream().sorted(Comparator.comparingDouble(Interval::value)).toList();
    long piece = list.stream().mapToLong(Interval::seconds).reduce(0, ArithmeticUtils::gcd);
    long lastPiece = seconds() / piece - 1;
    List<Double> values = new ArrayList<>();
    for (double level : levels) {
      double rank = level / 100 * (double) lastPiece;
      long below = (long) rank;
      double low = valueAfter(rising, below * piece);
      double high = valueAfter(rising, (below + 1) * piece);
      values.add(low + (rank - (double) below) * (high - low));
    }
    return values;
  }

  /** The value that holds after so many seconds, were the intervals laid end to end. */
  private static double valueAfter(List<Interval> intervals, long seconds) {
    long passed = 0;
    for (Interval interval : intervals) {
      passed += interval.seconds();
      if (passed > seconds) {
        return interval.value();
      }
    }
    return intervals.get(intervals.size() - 1).value();
  }
}
