package dcflex.internal.results;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * Tells apart the rows that one centre has under several settings, as after a sweep. The axes that
 * each method takes are the settings that a plot or a claim tells apart by itself.
 */
public final class Variants {
  private Variants() {}

  /** The settings, other than the axes, in which these differ. */
  public static List<SettingColumn> differing(
      List<Result.Settings> settings, Set<SettingColumn> axes) {
    return Stream.of(SettingColumn.values())
        .filter(each -> !axes.contains(each))
        .filter(
            each ->
                settings.stream().anyMatch(one -> !one.get(each).equals(settings.get(0).get(each))))
        .toList();
  }

  /**
   * The rows of each variant, under a suffix such as ", preemption 5 min" and in the order of
   * those. Where no centre has several variants, all rows stand under the empty suffix.
   */
  public static SortedMap<String, List<Result>> split(List<Result> rows, Set<SettingColumn> axes) {
    List<SettingColumn> swept =
        Tables.groups(rows, Result::centre).stream()
            .flatMap(own -> differing(own.stream().map(Result::settings).toList(), axes).stream())
            .distinct()
            .sorted()
            .toList();
    return new TreeMap<>(
        swept.isEmpty()
            ? Map.of("", rows)
            : rows.stream().collect(Collectors.groupingBy(row -> row.settings().suffix(swept))));
  }

  /** A copy of the table in which "centre" also names the variant. */
  public static Table named(Table table, Set<SettingColumn> axes) {
    Table copy = table.copy();
    List<Integer> rows = IntStream.range(0, table.rowCount()).boxed().toList();
    for (List<Integer> own : Tables.groups(rows, row -> Schema.CENTRE.at(table, row))) {
      List<Result.Settings> settings = ResultTable.settings(table, own);
      List<SettingColumn> swept = differing(settings, axes);
      for (int i = 0; i < own.size() && !swept.isEmpty(); i++) {
        String name = Schema.CENTRE.at(table, own.get(i)) + settings.get(i).suffix(swept);
        copy.stringColumn(Schema.CENTRE.name()).set(own.get(i), name);
      }
    }
    return copy;
  }
}
