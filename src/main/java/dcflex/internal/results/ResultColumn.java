package dcflex.internal.results;

import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A column of the public tables, as {@link Schema} declares it. */
public sealed interface ResultColumn permits Category, Quantity {
  /** The name in a table. Users filter on it, so it never changes. */
  String name();

  default boolean isIn(Table table) {
    return find(table) != null;
  }

  /** Tablesaw's own look-up ignores case, and is too slow to repeat for every cell. */
  default @Nullable Column<?> find(Table table) {
    for (int i = 0; i < table.columnCount(); i++) {
      if (table.column(i).name().equals(name())) {
        return table.column(i);
      }
    }
    return null;
  }

  /** Whether this is a column of numbers with none in that row. */
  default boolean lacks(Table table, int row) {
    return this instanceof Quantity number && Double.isNaN(number.at(table, row));
  }
}
