package dcflex.internal.results;

import dcflex.internal.Provenance;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Numbers that remember their {@link Provenance}. Tablesaw has no place for a table's metadata, but
 * it filters, sorts, selects, joins and appends through the methods of its columns, so these carry
 * it along. A selection of rows keeps the provenance of the whole table.
 */
public final class TracedColumn extends DoubleColumn {
  private Provenance provenance;

  private TracedColumn(DoubleColumn numbers, Provenance provenance) {
    super(numbers.name(), new DoubleArrayList(numbers.asDoubleArray()));

    this.provenance = provenance;
  }

  /** Adds a provenance to the table's columns of numbers, and returns the table. */
  public static Table trace(Table table, Provenance provenance) {
    for (int i = 0; i < table.columnCount(); i++) {
      if (table.column(i) instanceof DoubleColumn numbers
          && !(numbers instanceof GroupableColumn)) {
        TracedColumn traced = new TracedColumn(numbers, provenance);
        traced.adopt(numbers);
        table.replaceColumn(i, traced);
      }
    }
    return table;
  }

  /** What the columns of these tables remember. */
  public static Provenance of(Table... tables) {
    return Provenance.ofAll(
        Arrays.stream(tables)
            .flatMap(table -> table.columns().stream())
            .filter(TracedColumn.class::isInstance)
            .map(column -> ((TracedColumn) column).provenance));
  }

  private void adopt(Column<Double> source) {
    if (source instanceof TracedColumn other && !other.provenance.equals(provenance)) {
      provenance = Provenance.ofAll(Stream.of(provenance, other.provenance));
    }
  }

  @Override
  public DoubleColumn copy() {
    return alike(this);
  }

  @Override
  public DoubleColumn emptyCopy() {
    return emptyCopy(0);
  }

  @Override
  public DoubleColumn emptyCopy(int rows) {
    return alike(DoubleColumn.create(name(), rows));
  }

  private DoubleColumn alike(DoubleColumn numbers) {
    DoubleColumn copy = new TracedColumn(numbers, provenance);
    copy.setPrintFormatter(getPrintFormatter());
    return copy;
  }

  @Override
  public DoubleColumn append(Column<Double> source) {
    adopt(source);
    return super.append(source);
  }

  @Override
  public DoubleColumn append(Column<Double> source, int row) {
    adopt(source);
    return super.append(source, row);
  }
}
