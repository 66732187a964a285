package dcflex.internal.series;

import dcflex.internal.parse.CsvTable.Row;
import dcflex.internal.parse.Header;
import dcflex.internal.series.SeriesOptions.Option;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Keeps the rows of one series, in a table that lists many zones, nodes or components. */
final class RowFilter {
  private static final String LOCATION =
      "(settlement[ _]?(point|location)|location|p?node|(bidding[ _]?)?zone|((price|delivery)["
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

  /** The columns that name a row's zone or node, the best first. */
  final List<Column> locations;

  /** The zones or nodes of the rows that were kept. */
  final Set<String> keptLocations = new TreeSet<>();

  private final List<Condition> conditions = new ArrayList<>();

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
    Map<String, String> usual = new TreeMap<>(USUAL);
    if (table.publisher == Publisher.AEMO) {
      // When AEMO intervenes it solves the market twice, and the run without it sets the price.
      usual.put("intervention", "0");
    }
    table.columns.stream()
        .filter(column -> column.samples().containsAll(List.of("LMP", "MCC")))
        .forEach(column -> usual.put(column.name().replace(' ', '_'), "LMP"));
    usual.forEach(
        (name, value) -> {
          if (!table.named(Pattern.quote(name)).isEmpty()
              && where.putIfAbsent(name, value) == null) {
            table.assumptions.add(
                "Only the rows whose %s is %s are read; %s changes that.",
                name, value, Option.WHERE);
          }
        });
    for (String name : where.keySet()) {
      List<Column> found = table.named(Pattern.quote(name));
      if (found.isEmpty()) {
        throw table.error(
            "%s names the column %s, which the file lacks. Choose among %s.",
            Option.WHERE, Quotes.quote(name), table.columns);
      }
      conditions.add(new Condition(found, where.getOrDefault(name, ""), new TreeSet<>()));
    }
  }

  static void remember(Set<String> values, Row row, Column column) {
    if (values.size() < MOST_VALUES && column.index() < row.size()) {
      values.add(row.get(column.index()).text());
    }
  }

  boolean hasLocations() {
    return !locations.isEmpty();
  }

  boolean keeps(Row row) {
    if (!conditions.stream().allMatch(condition -> condition.holds(row))) {
      return false;
    }
    if (hasLocations()) {
      remember(keptLocations, row, locations.get(0));
    }
    return true;
  }

  /** For a table of which no row was kept: refuses the last condition that any row reached. */
  void requireMet() {
    for (int i = conditions.size() - 1; i >= 0; i--) {
      Condition last = conditions.get(i);
      if (!last.seen.isEmpty()) {
        throw table.error(
            "no row has %s in %s. Choose among %s.",
            Quotes.quote(last.value), last.columns.get(0), last.seen);
      }
    }
  }
}
