package dcflex.internal.series;

import dcflex.internal.parse.Cell;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A column of a table.
 *
 * @param name in lower case
 * @param unit what the rows of units below the header say of it, in lower case
 * @param samples its values in the first rows, less the missing ones
 */
record Column(int index, String name, String unit, List<String> samples) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+\u2212]?[.,]?\\d[\\d.,' \u2019\u202f\u2009]*([eE][-+]?\\d+)?");
  private static final Set<String> NO_VALUE = Set.of("n/e", "nan", "#n/a", "--", "\u2013");

  /** Whether a value is missing, in any of the ways that portals and spreadsheets write that. */
  static boolean isMissing(Cell cell) {
    return cell.isAbsent()
        || (cell.text().length() < 5 && NO_VALUE.contains(cell.text().toLowerCase(Locale.ROOT)));
  }

  static List<String> names(List<Column> columns) {
    return columns.stream().map(Column::name).toList();
  }

  /** The name with the unit. */
  String label() {
    return (name + " " + unit).strip();
  }

  /** Whether half the samples pass a test, so that a damaged value does not change the answer. */
  boolean mostly(Predicate<String> test) {
    return !samples.isEmpty() && 2 * samples.stream().filter(test).count() >= samples.size();
  }

  /** Whether the first rows hold numbers or nothing. */
  boolean mayHoldNumbers() {
    return samples.isEmpty() || mostly(NUMBER.asMatchPredicate());
  }

  /** The name, as messages quote it. */
  @Override
  public String toString() {
    return Quotes.quote(name);
  }
}
