package dcflex.internal.series;

import dcflex.internal.series.SeriesOptions.Option;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * Explains two values for one time. It reads the files again to find the column that tells the two
 * rows apart, whatever that is called, and lists the column's values as options.
 */
final class ConflictingValues {
  private ConflictingValues() {}

  static String remedy(List<SeriesFile> files, Interval first, Interval second) {
    SeriesFile file = fileOf(files, second);
    SeriesOptions options = file.table.options;
    Map<String, String> one = values(fileOf(files, first), first.line());
    Map<String, String> other = values(file, second.line());
    List<Column> locations = file.filter.locations;
    List<Column> columns = new ArrayList<>(locations);
    file.table.columns.stream()
        .filter(column -> !file.layout.holds(column) && !column.equals(file.values))
        .filter(
            column ->
                !column.mayHoldNumbers() || column.name().matches(".*(seq|version|type|id).*"))
        .sorted(Comparator.comparing(Column::mayHoldNumbers))
        .forEach(columns::add);
    columns.removeIf(column -> Objects.equals(one.get(column.name()), other.get(column.name())));
    if (columns.isEmpty()) {
      return options.say(
          "Keep one series, and one row for each time. If the clocks went back at that time, check"
              + " the time zone in the header, or give it with %s.",
          Option.ZONE);
    }
    Column column = columns.get(0);
    String setting =
        locations.contains(column)
            ? options.name(Option.LOCATION)
            : options.name(Option.WHERE, column.name(), "VALUE");
    return options.say(
        "The rows differ in %s. Choose one series with %s, among %s.",
        column, setting, options(files, column.name()));
  }

  private static SeriesFile fileOf(List<SeriesFile> files, Interval row) {
    return files.stream().filter(f -> f.table.file.equals(row.file())).findFirst().orElseThrow();
  }

  private static Map<String, String> values(SeriesFile file, long line) {
    Map<String, String> values = new HashMap<>();
    file.table.forEach(
        row -> {
          if (row.get(0).line() == line) {
            file.table.columns.stream()
                .limit(row.size())
                .forEach(column -> values.put(column.name(), row.get(column.index()).text()));
          }
        });
    return values;
  }

  /** The values that a column has in the rows that were kept. */
  private static Set<String> options(List<SeriesFile> files, String name) {
    Set<String> values = new TreeSet<>();
    for (SeriesFile file : files) {
      for (Column column : file.table.named(Pattern.quote(name))) {
        file.table.forEach(
            row -> {
              if (!file.isNote(row) && file.filter.keeps(row)) {
                RowFilter.remember(values, row, column);
              }
            });
      }
    }
    return values;
  }
}
