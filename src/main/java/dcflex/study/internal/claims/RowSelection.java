package dcflex.study.internal.claims;

import dcflex.InputException;
import dcflex.internal.results.Quantity;
import dcflex.internal.results.Result;
import dcflex.internal.results.ResultColumn;
import dcflex.internal.results.ResultTable;
import dcflex.internal.results.Schema;
import dcflex.internal.results.SettingColumn;
import dcflex.internal.results.Tables;
import dcflex.internal.results.Variants;
import dcflex.internal.statistics.Correlation;
import dcflex.internal.statistics.Estimate;
import dcflex.internal.statistics.Range;
import dcflex.study.internal.claims.Claim.Contrast;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import tech.tablesaw.api.Table;

/** Reads the tables that users pass in, and selects among their rows. */
public final class RowSelection {
  private RowSelection() {}

  /** The rows of a table that must have these columns, or those of release 0.1 in their place. */
  public static List<Result> read(Table table, ResultColumn... required) {
    if (Schema.DRAW.isIn(table) && Schema.HORIZON.isIn(table)) {
      throw new InputException(
          "The table has a row for each horizon and draw, but this needs their means. Take it from"
              + " the study without unaveraged().");
    }
    return ResultTable.read(ReleasedLayout.upgrade(table), List.of(required));
  }

  /**
   * As {@link #read}, for a table that has no place for the variants of a centre, but for these.
   */
  public static List<Result> readUnswept(
      Table table, Set<SettingColumn> axes, ResultColumn... required) {
    List<Result> rows = read(table, required);
    Set<String> variants = Variants.split(rows, axes).keySet();
    if (variants.size() > 1) {
      throw new InputException(
          "The table has one centre under several settings (%s). Select the rows of one."
              .formatted(
                  variants.stream()
                      .map(suffix -> suffix.substring(2))
                      .collect(Collectors.joining("; "))));
    }
    return rows;
  }

  /**
   * The centres of a panel for each valuation and service, in an order that ignores the table's.
   */
  public static List<List<Result>> panels(List<Result> rows) {
    Comparator<Result> order =
        Comparator.<Result>comparingDouble(row -> row.cost().pricing().aiFactor())
            .thenComparing(row -> row.cost().pricing().label())
            .thenComparingDouble(row -> row.call().hours())
            .thenComparingDouble(row -> row.call().perYear())
            .thenComparing(row -> row.call().label());
    return Tables.groups(
        rows.stream().sorted(order).toList(), row -> List.of(row.cost().pricing(), row.call()));
  }

  public static List<Result> where(List<Result> rows, Predicate<Result> test) {
    return rows.stream().filter(test).toList();
  }

  static List<Result> ai(List<Result> rows) {
    return where(rows, row -> row.centre().ai());
  }

  static List<Result> general(List<Result> rows) {
    return where(rows, row -> !row.centre().ai());
  }

  static List<Result> ofKnownCapacity(List<Result> rows) {
    return where(rows, row -> !row.centre().capacityInferred());
  }

  public static double[] values(List<Result> rows, Quantity column) {
    return rows.stream().mapToDouble(ResultTable.value(column)).toArray();
  }

  /** The AI centres' mean against that of the others, with the centres taken as a sample. */
  static Contrast contrast(List<Result> centres, Quantity column) {
    return Contrast.of(estimate(ai(centres), column), estimate(general(centres), column));
  }

  static Estimate estimate(List<Result> rows, Quantity column) {
    return Estimate.of(values(rows, column));
  }

  public static Correlation pearson(List<Result> rows, Quantity x, Quantity y) {
    return Correlation.pearson(values(rows, x), values(rows, y));
  }

  /** NaN for no rows. */
  public static double mean(List<Result> rows, Quantity column) {
    return StatUtils.mean(values(rows, column));
  }

  /** Where the least possible cost of the cheapest of these rows lies. */
  static Range cheapest(List<Result> rows) {
    return ends(rows, Result::costRange, StatUtils::min);
  }

  /** Where the mean flexibility of these rows lies, even if their errors all have one sign. */
  static Range meanFlexibility(List<Result> rows) {
    return ends(rows, Result::flexibilityRange, StatUtils::mean);
  }

  private static Range ends(
      List<Result> rows, Function<Result, Range> range, ToDoubleFunction<double[]> summary) {
    return new Range(
        summary.applyAsDouble(rows.stream().map(range).mapToDouble(Range::low).toArray()),
        summary.applyAsDouble(rows.stream().map(range).mapToDouble(Range::high).toArray()));
  }
}
