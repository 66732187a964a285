package dcflex.internal.series;

import dcflex.internal.parse.CsvTable.Row;
import dcflex.internal.parse.Header;
import dcflex.internal.series.SeriesOptions.Option;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Keeps the rows of one series, in a table that lists many zones, nodes or components. */
final class RowFilter {
  private static final String LOCATION =
      "(settlement[ _]?(point|location)|location|p?node|(bidding[ _]?)?zone|(price["
          + " _]?)?area|region|country|hub|map)([ _]?(name|id|code))?|name|ptid";

  /** The rows that are meant unless the user says otherwise: whole prices, and current ones. */
  private static final Map<String, String> USUAL =
      Map.of("lmp_type", "LMP", "row_is_current", "true");

  /** Enough for every node of a market, and a limit on memory where a column holds free text. */
  private static final int MOST_VALUES = 50_000;

  /**
   * A value that one of some columns must have, with the values that the first was seen to have.
   */
  private record Condition(List<Column> columns, String value, Set<String> seen) {
    boolean holds(Row row) {
      remember(seen, row, columns.get(0));
      for (Column column : columns) {
        String text = row.get(column.index()).text();
        // ENTSO-E writes the zone FR as BZN|FR.
        if (text.equalsIgnoreCase(value)
            || text.substring(text.indexOf('|') + 1).equalsIgnoreCase(value)) {
          return true;
        }
      }
      return false;
    }
  }

  private final SeriesTable table;
  private final List<Column> locations;
  private final List<Condition> conditions = new ArrayList<>();
  private final Set<String> kept = new TreeSet<>();

  RowFilter(SeriesTable table) {
    this.table = table;
    // A name is a better thing to offer than a number.
    locations =
        table.named(LOCATION).stream()
            .filter(column -> !column.samples().isEmpty())
            .sorted(Comparator.comparing(Column::mayHoldNumbers))
            .toList();
    if (hasLocations() && !table.options.location.isEmpty()) {
      conditions.add(new Condition(locations, table.options.location, new TreeSet<>()));
    }
    Map<String, String> where = new LinkedHashMap<>();
    table.options.where.forEach(
        (name, value) -> where.put(Header.tidy(name).replace(' ', '_'), value.strip()));
    USUAL.forEach(
        (name, value) -> {
          if (!table.named(name).isEmpty() && where.putIfAbsent(name, value) == null) {
            table.assumptions.add(
                "Only the rows whose %s is %s are read; %s changes that."
                    .formatted(name, value, table.options.name(Option.WHERE)));
          }
        });
    where.forEach(
        (name, value) -> conditions.add(new Condition(column(name), value, new TreeSet<>())));
  }

  private List<Column> column(String name) {
    List<Column> found = table.named(Pattern.quote(name));
    if (found.isEmpty()) {
      throw table.error(
          "%s names the column %s, which the file lacks. Choose among %s."
              .formatted(
                  table.options.name(Option.WHERE),
                  Quotes.quote(name),
                  Quotes.list(Column.names(table.columns))));
    }
    return found;
  }

  static void remember(Set<String> values, Row row, Column column) {
    if (values.size() < MOST_VALUES && column.index() < row.size()) {
      values.add(row.get(column.index()).text());
    }
  }

  /** The columns that name a row's zone or node, the best first. */
  List<Column> locations() {
    return locations;
  }

  boolean hasLocations() {
    return !locations.isEmpty();
  }

  boolean keeps(Row row) {
    for (Condition condition : conditions) {
      if (!condition.holds(row)) {
        return false;
      }
    }
    if (hasLocations()) {
      remember(kept, row, locations.get(0));
    }
    return true;
  }

  /** The zones or nodes of the rows that were kept. */
  Set<String> keptLocations() {
    return kept;
  }

  /** For a table of which no row was kept: the condition that none met, and the options. */
  Optional<String> unmet() {
    return conditions.stream()
        .filter(condition -> !condition.seen.isEmpty())
        .reduce((earlier, later) -> later)
        .map(
            condition ->
                "no row has %s in %s. Choose among %s."
                    .formatted(
                        Quotes.quote(condition.value),
                        condition.columns.get(0),
                        Quotes.list(condition.seen)));
  }
}
