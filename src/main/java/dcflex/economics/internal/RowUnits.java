package dcflex.economics.internal;

import dcflex.InputException;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable.Row;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The unit of each price in one table: from the user, the header, the row or the publisher. */
final class RowUnits {
  private final PriceUnit given;
  private final PriceUnit header;
  private final PriceUnit usual;
  private final List<Column> columns;
  private final Assumptions assumptions;
  private final Map<String, PriceUnit> known = new HashMap<>();

  RowUnits(PriceTable table, Column price, String option, Assumptions assumptions) {
    this.assumptions = assumptions;
    given = PriceUnit.in(option);
    if (!option.isEmpty() && (given.foreign() || given.equals(PriceUnit.UNSTATED))) {
      throw new InputException(
          "--price-unit is %s. Give a price of energy, such as EUR/MWh, USD/kWh or ct/kWh."
              .formatted(Choices.quote(option)));
    }
    header =
        PriceUnit.in(price.label())
            .or(
                PriceUnit.isPrice(table.title())
                    ? PriceUnit.in(table.title())
                    : PriceUnit.UNSTATED);
    if (given.or(header).foreign()) {
      throw table.error(
          "%s is not a price per MWh or kWh. Choose another column with --price-column, or give its unit with --price-unit."
              .formatted(Choices.quote(price.label())));
    }
    Publisher publisher = table.publisher();
    usual = new PriceUnit(publisher.currency(), publisher == Publisher.UNKNOWN ? 0 : 1, false);
    columns = table.named("currency|(price[ _]?)?units?");
  }

  PriceUnit of(Row row) {
    PriceUnit stated = header;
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
    with(header.toMwh() > 0 ? header : header.or(new PriceUnit("", 1, false)), unit);
  }

  private PriceUnit with(PriceUnit stated, Cell cell) {
    PriceUnit own =
        known.computeIfAbsent(
            cell.text(),
            text ->
                cell.column().equals("currency") && text.matches("[A-Z]{3}")
                    ? new PriceUnit(text, 0, false)
                    : PriceUnit.in(text));
    if (given.toMwh() == 0 && (own.contradicts(stated) || own.foreign())) {
      throw cell.error(
          "is not the unit that the rest of the file has. Keep one unit, or give it with"
              + " --price-unit.");
    }
    return stated.or(own);
  }
}
