package dcflex.internal.series;

import dcflex.internal.Setting;
import dcflex.internal.parse.CsvTable.Row;
import dcflex.internal.series.SeriesOptions.Option;
import dcflex.internal.series.TimeColumn.Form;
import java.time.Instant;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Says what to do about two values for one time. It reads the files again to find the column that
 * tells the two rows apart: a part of the time that was not recognised, or the name of a series.
 */
final class ConflictingValues {
  private ConflictingValues() {}

  static String remedy(List<SeriesFile> files, Interval first, Interval second) {
    SeriesFile file = fileOf(files, second);
    SeriesOptions options = file.table.options;
    if (!file.table.sheet.equals(fileOf(files, first).table.sheet)) {
      return options.say(
          "The rows are on different sheets. Choose one with %s, among %s.",
          Setting.SHEET, files.stream().map(each -> each.table.sheet).distinct().toList());
    }
    Map<String, String> one = values(fileOf(files, first), first);
    Map<String, String> other = values(file, second);
    List<Column> columns = new ArrayList<>(file.table.columns);
    columns.removeIf(
        c ->
            c.equals(file.values)
                || file.layout.columns().contains(c)
                || Objects.equals(one.get(c.name()), other.get(c.name())));
    columns.removeIf(
        c ->
            c.mayHoldNumbers()
                && TimeColumn.of(c).form() != Form.NUMBER
                && !file.filter.locations.contains(c)
                && !c.mostly(TimeColumn::looksDated)
                && !c.name().matches(".*(seq|version|type|id).*"));
    columns.sort(
        Comparator.comparing((Column c) -> !file.filter.locations.contains(c))
            .thenComparing(Column::mayHoldNumbers));
    for (Column column : columns) {
      Set<String> choices = choices(files, column.name());
      if (file.filter.locations.contains(column)) {
        return options.say(
            "The rows differ in %s. Choose one series with %s, among %s.",
            column, Option.LOCATION, choices);
      }
      Form form = TimeColumn.of(column).form();
      boolean dated = column.mostly(TimeColumn::looksDated);
      boolean daily = file.layout.main.form() == Form.DATE;
      if (daily
          ? choices.size() >= 23 && (dated || form == Form.NUMBER || form == Form.CLOCK)
          : file.layout.countsHours() && choices.equals(Set.of("1", "2", "3", "4"))) {
        List<String> names =
            new ArrayList<>(dated ? List.of() : Column.names(file.layout.columns()));
        names.add(column.name());
        return options.say(
            "The rows differ in %s, which seems to be part of the time. If so, use %s.",
            column, options.name(Option.TIME, String.join(",", names)));
      }
      // A filter on a column that changes with the time would keep only some of the times.
      if (!dated
          && !file.layout.holds(column)
          && form != Form.CLOCK
          && (daily ? choices.size() < 23 : choices.size() <= 2 * mostAtOneTime(files))) {
        return options.say(
            "The rows differ in %s. Choose one series with %s, among %s.",
            column, options.name(Option.WHERE, column.name(), "VALUE"), choices);
      }
    }
    ZoneRules rules = new Timeline(file.layout).zone.getRules();
    Instant time = Instant.ofEpochSecond(second.start());
    if (!rules.getOffset(time.minusSeconds(7200)).equals(rules.getOffset(time.plusSeconds(7200)))) {
      return options.say(
          "The clocks change then. If the file keeps standard time all year, use %s with the offset"
              + " %s.",
          Option.ZONE, rules.getStandardOffset(time));
    }
    boolean local =
        rules.isFixedOffset()
            && !file.rows.get(0).time().absolute()
            && file.layout.main.form() != Form.DATE;
    return "Keep one series, and one row for each time."
        + (local && first.file().equals(second.file())
            ? options.say(
                " If the clocks went back then, give their region in the header or with %s.",
                Option.ZONE)
            : options.wayOut());
  }

  private static long mostAtOneTime(List<SeriesFile> files) {
    Map<RowTime, Integer> counts = new HashMap<>();
    files.forEach(file -> file.rows.forEach(row -> counts.merge(row.time(), 1, Integer::sum)));
    return Collections.max(counts.values());
  }

  private static SeriesFile fileOf(List<SeriesFile> files, Interval row) {
    return files.stream().filter(f -> f.table.file.equals(row.file())).findFirst().orElseThrow();
  }

  /**
   * A row's texts by column. One line may hold many rows, as in JSON, so the value must fit too.
   */
  private static Map<String, String> values(SeriesFile file, Interval wanted) {
    Map<String, String> values = new HashMap<>();
    forEachKept(
        file,
        row -> {
          if (values.isEmpty()
              && row.get(0).line() == wanted.line()
              && file.value(row) == wanted.value()) {
            file.table.columns.stream()
                .limit(row.size())
                .forEach(column -> values.put(column.name(), row.get(column.index()).text()));
          }
        });
    return values;
  }

  /** The values that a column has in the rows that were kept. */
  private static Set<String> choices(List<SeriesFile> files, String name) {
    Set<String> values = new TreeSet<>();
    for (SeriesFile file : files) {
      for (Column column : file.table.named(Pattern.quote(name))) {
        forEachKept(file, row -> RowFilter.remember(values, row, column));
      }
    }
    return values;
  }

  private static void forEachKept(SeriesFile file, Consumer<Row> action) {
    file.table.forEach(
        row -> {
          if (!file.isNote(row) && file.filter.keeps(row)) {
            action.accept(row);
          }
        });
  }
}
