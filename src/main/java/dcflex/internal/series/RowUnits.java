package dcflex.internal.series;

import dcflex.InputException;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable.Row;
import dcflex.internal.series.SeriesOptions.Option;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The unit of each value in one table: from the user, the header, the row or the publisher. */
final class RowUnits {
  private final SeriesTable table;
  private final Unit given;
  private final Unit header;
  private final Unit usual;
  private final List<Column> columns;

  private final Map<String, Unit> known = new HashMap<>();

  RowUnits(SeriesTable table, Column values) {
    this.table = table;
    Measure measure = table.options.measure;
    given = measure.unitIn(table.options.unit);
    if (!table.options.unit.isEmpty() && (given.foreign() || given.equals(Unit.UNSTATED))) {
      throw new InputException(
          "%s is %s. Give %s."
              .formatted(
                  table.options.name(Option.UNIT),
                  Quotes.quote(table.options.unit),
                  measure.examples));
    }
    Unit title = measure.unitIn(table.title);
    header =
        measure
            .unitIn(table.inWords(values) + " " + values.unit())
            .or(measure.unitIn(values.label()))
            .or(
                measure.hasUnitIn(table.title) || !title.currency().isEmpty()
                    ? title
                    : Unit.UNSTATED);
    if (given.or(header).foreign()) {
      throw table.error(
          "%s is not %s. Choose another column with %s, or give its unit with %s.",
          Quotes.quote(values.label()), measure.examples, Option.COLUMN, Option.UNIT);
    }

    boolean known = measure == Measure.PRICE && table.publisher != Publisher.UNKNOWN;
    usual = known ? new Unit(table.publisher.currency, 1, false) : Unit.UNSTATED;
    columns = table.named("(.*\\.)?(currency([ _]?code)?|ccy|uom|((price|value)[ _-]?)?units?)");
    if (given.or(header).or(usual).currency().isEmpty() && columns.isEmpty()) {
      table.columns.stream()
          .filter(
              other -> measure.unitIn(table.inWords(other)).currency().matches("(?!USD)[A-Z]{3}"))
          .findFirst()
          .ifPresent(
              other ->
                  table.assumptions.doubt(
                      "%s names no currency, but %s does. If that holds for both, give it with %s.",
                      values, other, Option.UNIT));
    }
  }

  Unit of(Row row) {
    Unit stated = header;
    for (Column column : columns) {
      if (column.index() < row.size()) {
        stated = with(stated, row.get(column.index()));
      }
    }
    if (given.contradicts(stated)) {
      table.assumptions.doubt("%s overrides another unit that the file states.", Option.UNIT);
    }
    return given.or(stated).or(usual);
  }

  /** Refuses a row of units that differs from the first, as in two exports that were joined. */
  void requireSame(Cell unit) {
    with(header.factor() > 0 ? header : header.or(new Unit("", 1, false)), unit);
  }

  private Unit with(Unit stated, Cell cell) {
    Unit own =
        known.computeIfAbsent(
            cell.text(),
            text ->
                cell.column().matches(".*(currency|ccy).*") && text.matches("[A-Z]{3}")
                    ? new Unit(text, 0, false)
                    : table.options.measure.unitIn(text));
    if (given.factor() == 0 && (own.contradicts(stated) || own.foreign())) {
      throw cell.error(
          "is not the unit that the rest of the file has. Keep one unit, or give it with %s."
              .formatted(table.options.name(Option.UNIT)));
    }
    return stated.or(own);
  }
}
