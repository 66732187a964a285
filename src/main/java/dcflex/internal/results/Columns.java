package dcflex.internal.results;

import dcflex.internal.Provenance;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Builds a table with one row for each item. */
public final class Columns<T> {
  private final List<T> items;
  private final List<Column<?>> columns = new ArrayList<>();

  private Columns(List<T> items) {
    this.items = items;
  }

  public static <T> Columns<T> of(List<T> items) {
    return new Columns<>(items);
  }

  public Columns<T> text(String name, Function<T, String> value) {
    columns.add(StringColumn.create(name, items.stream().map(value)));
    return this;
  }

  public Columns<T> text(Category column, Function<T, String> value) {
    return text(column.name(), value);
  }

  public Columns<T> number(Quantity column, ToDoubleFunction<T> value) {
    return number(column.name(), value);
  }

  /** NaN is a missing value. */
  public Columns<T> number(String name, ToDoubleFunction<T> value) {
    columns.add(DoubleColumn.create(name, items.stream().mapToDouble(value)));
    return this;
  }

  /** The table, whose numbers carry this provenance to the files that are saved from it. */
  public Table table(String caption, Provenance provenance) {
    return TracedColumn.trace(table(caption), provenance);
  }

  public Table table(String caption) {
    return Table.create(caption, columns);
  }

  /** Adds these columns to a table that has a row for each item. */
  public Table addTo(Table table) {
    return table.addColumns(columns.toArray(Column<?>[]::new));
  }
}
