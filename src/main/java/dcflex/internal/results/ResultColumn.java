package dcflex.internal.results;

import tech.tablesaw.api.Table;

/** A column of the public tables, as {@link Schema} declares it. */
public sealed interface ResultColumn permits Category, Quantity {
  /** The name in a table. Users filter on it, so it never changes. */
  String name();

  default boolean isIn(Table table) {
    return table.columnNames().contains(name());
  }

  /** Whether this is a column of numbers with none in that row. */
  default boolean lacks(Table table, int row) {
    return this instanceof Quantity number && Double.isNaN(number.at(table, row));
  }
}
