package dcflex.trace.internal.format.table;

import dcflex.internal.parse.CsvTable.Row;
import java.util.function.ToDoubleFunction;

/**
 * How a table gives a job's size.
 *
 * @param column the column that it chiefly comes from
 * @param description what {@code inspect} shows of it
 */
public record JobSize(String column, String description, ToDoubleFunction<Row> of) {
  public JobSize(String column, ToDoubleFunction<Row> of) {
    this(column, column, of);
  }

  /** This size times a factor from the same row. */
  JobSize times(String what, ToDoubleFunction<Row> factor) {
    return new JobSize(
        column,
        description + " x " + what,
        row -> {
          double size = of.applyAsDouble(row);
          return size > 0 ? size * factor.applyAsDouble(row) : size;
        });
  }
}
