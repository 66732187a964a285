package dcflex.internal.series;

import dcflex.internal.parse.Header;
import dcflex.internal.series.SeriesOptions.Option;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Chooses the column that holds the values, or lists the candidates where several do. */
final class ValueColumn {
  /** The parts of a price, which stand beside the whole. */
  private static final Pattern COMPONENT =
      Pattern.compile(
          "congest|loss|ghg|energy[ _](price|component)|(?<![a-z])(mc[cel]|mlc)(?![a-z])");

  private ValueColumn() {}

  /**
   * The column that the user named, or else the only one that holds the measure.
   *
   * @param others the columns that hold no time
   * @param location the zone or node to look for among the columns' names, or empty text
   */
  static Column choose(SeriesTable table, List<Column> others, String location) {
    SeriesOptions options = table.options;
    String wanted = options.column;
    List<Column> numeric =
        only(others, c -> c.mayHoldNumbers() && !(c.name().isEmpty() && c.samples().isEmpty()));
    List<Column> found = wanted.isEmpty() ? candidates(table, others, numeric) : others;
    boolean known = !wanted.isEmpty() || !location.isEmpty() || !found.isEmpty();
    found = found.isEmpty() ? numeric : found;
    for (String name : List.of(wanted, location)) {
      List<Column> matching = name.isEmpty() ? found : called(found, Header.tidy(name));
      if (matching.isEmpty() && !name.isEmpty()) {
        throw table.error(
            "no {value} column is called %s. Choose among %s.", Quotes.quote(name), found);
      }
      found = matching;
    }
    if (found.isEmpty()) {
      throw table.unreadable(
          "the header lacks a column of {value}s: none of %s holds numbers. Save the file with"
              + " one.",
          table.columns);
    }
    List<Column> filled = found.size() > 1 ? filled(table, found) : found;
    if (filled.size() > 1 || !known) {
      throw table.error(
          "%s. Choose one with %s, by its whole name or one word of the name: %s.",
          options.say(known ? "several columns hold {value}s" : "no column is named as a {value}"),
          Option.COLUMN,
          filled);
    }
    return filled.get(0);
  }

  /** The columns that hold the measure itself, by the first rule that finds any. */
  private static List<Column> candidates(
      SeriesTable table, List<Column> others, List<Column> numeric) {
    Measure measure = table.options.measure;
    List<Column> named =
        only(
            others,
            c ->
                holdsAmounts(c)
                    && measure.isNamedBy(c.label())
                    && !measure.unitIn(c.label()).foreign());
    // AEMO repeats its table's name, PRICE, down a column. CAISO calls its prices MW in some
    // reports.
    String plain = table.named("lmp_type").isEmpty() ? "value|0" : "value|mw";
    return firstFound(
        only(
            others,
            c ->
                c.name().equalsIgnoreCase(measure.name()) && !c.mostly(c.name()::equalsIgnoreCase)),
        only(named, c -> !COMPONENT.matcher(c.name()).find()),
        named.size() > 1 ? named : only(named, c -> c.name().contains("energy")),
        only(numeric, c -> c.name().matches(plain)),
        measure.hasUnitIn(table.title) ? numeric : List.of());
  }

  /**
   * A price such as "$12" is refused in its line. It must not leave the choice to another column.
   */
  private static boolean holdsAmounts(Column column) {
    return column.mayHoldNumbers()
        || column.mostly(text -> text.matches("\\P{L}*\\d.*") && !TimeColumn.looksDated(text));
  }

  /** The columns with this name; failing that, those whose name has it as a word. */
  private static List<Column> called(List<Column> columns, String name) {
    Pattern word = Pattern.compile("(?<![\\p{L}\\d])" + Pattern.quote(name) + "(?![\\p{L}\\d])");
    return firstFound(
        only(columns, c -> c.name().equals(name)),
        only(columns, c -> c.name().replaceFirst(" ?[(\\[].*", "").equals(name)),
        only(columns, c -> word.matcher(c.name()).find()));
  }

  /** The columns that have a value anywhere in the file, or else the first of all. */
  private static List<Column> filled(SeriesTable table, List<Column> columns) {
    BitSet filled = new BitSet();
    columns.forEach(column -> filled.set(column.index(), !column.samples().isEmpty()));
    if (filled.cardinality() < columns.size()) {
      table.forEach(
          row -> {
            for (Column column : columns) {
              int index = column.index();
              if (!filled.get(index) && index < row.size()) {
                filled.set(
                    index,
                    row.get(index).text().chars().anyMatch(Character::isDigit)
                        && !table.options.measure.hasUnitIn(row.get(index).text()));
              }
            }
          });
    }
    return firstFound(only(columns, c -> filled.get(c.index())), columns.subList(0, 1));
  }

  private static List<Column> only(List<Column> columns, Predicate<Column> test) {
    return columns.stream().filter(test).toList();
  }

  @SafeVarargs
  private static List<Column> firstFound(List<Column>... attempts) {
    for (List<Column> attempt : attempts) {
      if (!attempt.isEmpty()) {
        return attempt;
      }
    }
    return List.of();
  }
}
