package dcflex.study.internal.claims;

import dcflex.economics.Valuation;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Result;
import dcflex.internal.results.Schema;
import dcflex.study.internal.sweep.Averages;
import dcflex.study.internal.sweep.Task;
import dcflex.trace.Kind;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    List<Integer> rows = IntStream.range(0, table.rowCount()).boxed().toList();
    Columns<Integer> added = Columns.of(rows);
    if (!Schema.KIND.isIn(table) && Schema.CENTRE.isIn(table)) {
      added.text(
          Schema.KIND,
          row ->
              (Schema.CENTRE.at(table, row).equals(Schema.CENTRE.at(table, 0))
                      ? Kind.AI
                      : Kind.GENERAL)
                  .name());
    }
    if (!Schema.HOURS.isIn(table) && !Schema.PER_YEAR.isIn(table) && Schema.SERVICE.isIn(table)) {
      Map<String, Result.Call> calls =
          byLabel(Task.grid().stream().map(Averages::call), Result.Call::label);
      added
          .number(
              Schema.HOURS, row -> lookUp(calls, Schema.SERVICE.at(table, row), Result.Call::hours))
          .number(
              Schema.PER_YEAR,
              row -> lookUp(calls, Schema.SERVICE.at(table, row), Result.Call::perYear));
    }
    if (!Schema.AI_FACTOR.isIn(table)
        && !Schema.GENERAL_FACTOR.isIn(table)
        && Schema.VALUATION.isIn(table)) {
      Map<String, Valuation> valuations =
          byLabel(
              Stream.concat(
                  Stream.of(Valuation.NOMINAL),
                  StandardValuation.all().stream().map(StandardValuation::valuation)),
              Valuation::label);
      added
          .number(
              Schema.AI_FACTOR,
              row -> lookUp(valuations, Schema.VALUATION.at(table, row), Valuation::ai))
          .number(
              Schema.GENERAL_FACTOR,
              row -> lookUp(valuations, Schema.VALUATION.at(table, row), Valuation::general));
    }
    added.table("").columns().forEach(copy::addColumns);
    return copy;
  }

  private static <T> Map<String, T> byLabel(Stream<T> items, Function<T, String> label) {
    return items.collect(Collectors.toMap(label, item -> item));
  }

  private static <T> double lookUp(Map<String, T> known, String label, ToDoubleFunction<T> part) {
    T item = known.get(label);
    return item == null ? Double.NaN : part.applyAsDouble(item);
  }
}
