package dcflex.internal.results;

import java.util.Arrays;
import tech.tablesaw.api.CategoricalColumn;
import tech.tablesaw.api.DoubleColumn;

/**
 * Numbers by which rows can be grouped. Tablesaw's {@code summarize(...).by(...)} refuses a plain
 * DoubleColumn, but a setting such as "hours" takes only a few exact values.
 */
public final class GroupableColumn extends DoubleColumn implements CategoricalColumn<Double> {
  private GroupableColumn(String name, double[] values) {
    super(name);
    Arrays.stream(values).forEach(this::append);
  }

  public static DoubleColumn of(DoubleColumn column) {
    return new GroupableColumn(column.name(), column.asDoubleArray());
  }

  // Tablesaw filters and sorts a table through these copies.

  @Override
  public DoubleColumn copy() {
    return of(this);
  }

  @Override
  public DoubleColumn emptyCopy() {
    return emptyCopy(0);
  }

  @Override
  public DoubleColumn emptyCopy(int rows) {
    return of(DoubleColumn.create(name(), rows));
  }
}
