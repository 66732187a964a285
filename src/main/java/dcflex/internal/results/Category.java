package dcflex.internal.results;

import tech.tablesaw.api.Table;

/** A column of text. */
public record Category(String name) implements ResultColumn {
  /** The text in one row; empty where the table lacks the column. */
  public String at(Table table, int row) {
    return isIn(table) ? table.column(name).getString(row) : "";
  }
}
