package dcflex.internal.series;

import dcflex.InputException;
import dcflex.Notation.Dates;
import dcflex.internal.Setting;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** Reads the rows of one series from one file. */
final class SeriesFile {
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)(min(imum)?|max(imum)?|average|avg|mean|summe|mittelwert|t|trailer|eof|end( of"
              + " .*)?|(row |record )?count|rows|records|checksum)\\W*");

  /** A trailer's count of rows, such as "50 lines". */
  private static final Pattern COUNT = Pattern.compile("\\d{1,7}( \\p{L}\\D*)?");

  /** With day and month swapped, consecutive days lie a month apart. */
  private static final long SUSPECT_JUMP = 26L * RowTime.DAY;

  final SeriesTable table;
  final TimeLayout layout;
  final RowFilter filter;
  final Column values;

  /** The rows of the series, oldest first if the file has them in any order. */
  final List<SeriesRow> rows = new ArrayList<>();

  /** Each unit that occurs, with the first value in it. */
  final Map<Unit, Cell> firstInUnit = new LinkedHashMap<>();

  private final RowUnits units;
  private final RowTimeReader parser;

  /** The number of rows that hold units, totals or remarks, and of those of other series. */
  int notes;

  int others;

  SeriesFile(SeriesTable table) {
    this.table = table;
    Assumptions assumptions = table.assumptions;
    layout = new TimeLayout(table);
    filter = new RowFilter(table);
    List<Column> free = new ArrayList<>(table.columns);
    free.removeIf(column -> layout.holds(column) || filter.locations.contains(column));
    values = ValueColumn.choose(table, free, filter.hasLocations() ? "" : table.options.location);
    assumptions.add("The {value} is in %s, and the time in %s.", values, layout);
    units = new RowUnits(table, values);
    parser = new RowTimeReader(table.publisher.dates);
    table.forEach(this::read);
    if (parser.assumedOrder()) {
      requireNoJump();
      String order =
          table.publisher.dates.orElseThrow() == Dates.DAY_FIRST ? "day-first" : "month-first";
      assumptions.add(
          "Dates are %s, as %s's are; %s changes that.",
          order, table.publisher.label, Setting.DATES);
    }
    if (IntStream.range(1, rows.size()).map(i -> Long.signum(step(i))).sum() < 0) {
      Collections.reverse(rows);
    }
    StrayOffsets.mend(rows, assumptions);
  }

  private void read(Row row) {
    if (isNote(row)) {
      notes++;
    } else if (filter.keeps(row)) {
      Cell cell = row.get(values.index());
      if (!Column.isMissing(cell)) {
        firstInUnit.putIfAbsent(units.of(row), cell);
      }
      double value = value(row);
      rows.add(new SeriesRow(time(row), value, table.file, cell.line()));
    } else {
      others++;
    }
  }

  /** A row's value in the measure's own unit, or NaN. */
  double value(Row row) {
    Cell cell = row.get(values.index());
    double factor = Column.isMissing(cell) ? Double.NaN : units.of(row).factor();
    return Double.isNaN(factor) ? factor : cell.number() * (factor > 0 ? factor : 1);
  }

  private RowTime time(Row row) {
    try {
      return layout.read(row, parser);
    } catch (InputException e) {
      // A first row that fails suggests a layout; a later one, damage.
      throw rows.isEmpty() ? new InputException(e.getMessage() + table.options.wayOut(), e) : e;
    }
  }

  /** Whether a row holds units, a total or a remark, and no time with a value. */
  boolean isNote(Row row) {
    String time = layout.firstIndex() < row.size() ? row.get(layout.firstIndex()).text() : "";
    if ((!time.isEmpty() && Character.isDigit(time.charAt(0))) || TimeColumn.looksDated(time)) {
      boolean empty = values.index() >= row.size() || Column.isMissing(row.get(values.index()));
      return empty && COUNT.matcher(time).matches() && !StringUtils.isNumeric(row.get(0).text());
    }
    String word = time.isEmpty() ? row.get(0).text() : time;
    if (Cell.namesATotal(word)
        || SUMMARY.matcher(word).matches()
        || word.matches("(?i)(#|\\*|©|(source|note|copyright|generated)s?\\b).*")
        || values.index() >= row.size()
        || Column.isMissing(row.get(values.index()))) {
      return true;
    }
    Cell cell = row.get(values.index());
    String text = cell.text().toLowerCase(Locale.ROOT);
    if (Character.isDigit(text.charAt(0)) || text.charAt(0) == '-') {
      return false;
    }
    if (table.options.measure.unitIn(text).factor() > 0) {
      units.requireSame(cell);
      return true;
    }
    return values.unit().contains(text);
  }

  /** How far a row lies after the one before it; only the sign counts within a numbered day. */
  private long step(int index) {
    RowTime from = rows.get(index - 1).time();
    RowTime to = rows.get(index).time();
    return to.seconds()
        - from.seconds()
        + 20L * (to.number() - from.number())
        + to.part()
        - from.part();
  }

  private void requireNoJump() {
    for (int i = 1; i < rows.size(); i++) {
      if (Math.abs(step(i)) > SUSPECT_JUMP) {
        throw table.error(
            rows.get(i),
            "the date lies a month or more from the row before, so day and month may be swapped."
                + " Use %s or %s.",
            Setting.DATES.to(Dates.DAY_FIRST),
            Setting.DATES.to(Dates.MONTH_FIRST));
      }
    }
  }
}
