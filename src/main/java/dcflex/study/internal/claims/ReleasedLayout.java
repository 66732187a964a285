package dcflex.study.internal.claims;

import dcflex.economics.Valuation;
import dcflex.internal.results.Category;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Result;
import dcflex.internal.results.Schema;
import dcflex.study.internal.sweep.Averages;
import dcflex.study.internal.sweep.Task;
import dcflex.trace.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * Tables of release 0.1 told a centre's kind by the order of their rows, and a service and a
 * valuation by their labels alone. This gives such a table the columns that now hold those facts.
 */
final class ReleasedLayout {
  private ReleasedLayout() {}

  /**
   * A copy with the missing columns added. A label that dcflex did not write gives missing values.
   */
  static Table upgrade(Table table) {
    Table copy = table.copy();
    if (!Schema.KIND.isIn(table) && Schema.CENTRE.isIn(table)) {
      List<String> centres = labels(table, Schema.CENTRE);
      Columns.of(centres)
          .text(Schema.KIND, name -> (name.equals(centres.get(0)) ? Kind.AI : Kind.GENERAL).name())
          .addTo(copy);
    }
    if (!Schema.HOURS.isIn(table) && !Schema.PER_YEAR.isIn(table) && Schema.SERVICE.isIn(table)) {
      List<Result.Call> calls = Task.grid().stream().map(Averages::call).toList();
      lookUp(labels(table, Schema.SERVICE), calls, Result.Call::label)
          .number(Schema.HOURS, call -> call.map(Result.Call::hours).orElse(Double.NaN))
          .number(Schema.PER_YEAR, call -> call.map(Result.Call::perYear).orElse(Double.NaN))
          .addTo(copy);
    }
    if (!Schema.AI_FACTOR.isIn(table)
        && !Schema.GENERAL_FACTOR.isIn(table)
        && Schema.VALUATION.isIn(table)) {
      List<Valuation> known = new ArrayList<>(List.of(Valuation.NOMINAL));
      StandardValuation.all().forEach(each -> known.add(each.valuation()));
      lookUp(labels(table, Schema.VALUATION), known, Valuation::label)
          .number(Schema.AI_FACTOR, each -> each.map(Valuation::ai).orElse(Double.NaN))
          .number(Schema.GENERAL_FACTOR, each -> each.map(Valuation::general).orElse(Double.NaN))
          .addTo(copy);
    }
    return copy;
  }

  private static List<String> labels(Table table, Category column) {
    return IntStream.range(0, table.rowCount()).mapToObj(row -> column.at(table, row)).toList();
  }

  private static <T> Columns<Optional<T>> lookUp(
      List<String> labels, List<T> known, Function<T, String> label) {
    Map<String, T> byLabel = known.stream().collect(Collectors.toMap(label, item -> item));
    return Columns.of(labels.stream().map(text -> Optional.ofNullable(byLabel.get(text))).toList());
  }
}
