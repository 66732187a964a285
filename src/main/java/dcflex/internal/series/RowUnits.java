package dcflex.internal.series;

import dcflex.InputException;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The unit of each price in one table: from the user, the header, the row or the publisher. */
final class RowUnits {
  private final Unit given;
  private final Unit header;
  private final Unit usual;
  private final List<Column> columns;
  private final Assumptions assumptions;
  private final Map<String, Unit> known = new HashMap<>();

  RowUnits(SeriesTable table, Column price, String option, Assumptions assumptions) {
    this.assumptions = assumptions;
    given = Unit.in(option);
    if (!option.isEmpty() && (given.foreign() || given.equals(Unit.UNSTATED))) {
      throw new InputException(
          "--price-unit is %s. Give a price of energy, such as EUR/MWh, USD/kWh or ct/kWh."
              .formatted(Quotes.quote(option)));
    }
    header =
        Unit.in(price.label())
            .or(Unit.isPrice(table.title()) ? Unit.in(table.title()) : Unit.UNSTATED);
    if (given.or(header).foreign()) {
      throw table.error(
          "%s is not a price per MWh or kWh. Choose another column with --price-column, or give its unit with --price-unit."
              .formatted(Quotes.quote(price.label())));
    }
    Publisher publisher = table.publisher();
    usual = new Unit(publisher.currency(), publisher == Publisher.UNKNOWN ? 0 : 1, false);
    columns = table.named("currency|(price[ _]?)?units?");
  }

  Unit of(Row row) {
    Unit stated = header;
    for (Column column : columns) {
      if (column.index() < row.size()) {
        stated = with(stated, row.get(column.index()));
      }
    }
    if (given.contradicts(stated)) {
      assumptions.doubt("--price-unit overrides another unit that the file states.");
    }
    return given.or(stated).or(usual);
  }

  /** Refuses a row of units that differs from the first, as in two exports that were joined. */
  void requireSame(Cell unit) {
    with(header.toMwh() > 0 ? header : header.or(new Unit("", 1, false)), unit);
  }

  private Unit with(Unit stated, Cell cell) {
    Unit own =
        known.computeIfAbsent(
            cell.text(),
            text ->
                cell.column().equals("currency") && text.matches("[A-Z]{3}")
                    ? new Unit(text, 0, false)
                    : Unit.in(text));
    if (given.toMwh() == 0 && (own.contradicts(stated) || own.foreign())) {
      throw cell.error(
          "is not the unit that the rest of the file has. Keep one unit, or give it with"
              + " --price-unit.");
    }
    return stated.or(own);
  }
}
