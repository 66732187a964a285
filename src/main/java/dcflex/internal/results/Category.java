package dcflex.internal.results;

import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A column of text. */
public record Category(String name) implements ResultColumn {
  /** The text in one row; empty where the table lacks the column. */
  public String at(Table table, int row) {
    Column<?> column = find(table);
    return column == null ? "" : column.getString(row);
  }
}
