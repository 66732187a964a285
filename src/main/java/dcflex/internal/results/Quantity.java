package dcflex.internal.results;

import dcflex.InputException;
import java.util.stream.IntStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A column of numbers.
 *
 * @param title what an axis or a heading calls it, without the unit
 */
public record Quantity(String name, String title, Unit unit) implements ResultColumn {
  /** What the numbers count. */
  public enum Unit {
    NONE(""),
    /** A fraction that is shown as a percentage. */
    SHARE(""),
    OF_CAPACITY("of capacity"),
    MINUTES("min"),
    HOURS("h"),
    DAYS("days"),
    KW("kW"),
    KWH("kWh"),
    MW("MW"),
    MWH("MWh"),
    USD("USD"),
    USD_AN_HOUR("USD/h"),
    USD_A_YEAR("USD a year"),
    USD_PER_KWH("USD/kWh");

    private final String symbol;

    Unit(String symbol) {
      this.symbol = symbol;
    }

    public String symbol() {
      return symbol;
    }
  }

  /** The title with the unit, as in "Lower bound (USD/kWh)". */
  public String heading() {
    return unit.symbol.isEmpty() ? title : title + " (" + unit.symbol + ")";
  }

  /**
   * The number in one row; NaN where the value or the whole column is missing. Any numeric type is
   * accepted, since a table read back from CSV may hold whole numbers as integers.
   */
  public double at(Table table, int row) {
    Column<?> column = find(table);
    if (column == null || column.isMissing(row)) {
      return Double.NaN;
    }
    if (column instanceof NumericColumn<?> numbers) {
      return numbers.getDouble(row);
    }
    throw new InputException(
        "The column '%s' holds '%s' in row %d. Give it numbers."
            .formatted(name, column.getString(row), row));
  }

  /** The numbers in every row. */
  public double[] in(Table table) {
    return IntStream.range(0, table.rowCount()).mapToDouble(row -> at(table, row)).toArray();
  }
}
