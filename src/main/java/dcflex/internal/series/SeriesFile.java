package dcflex.internal.series;

import dcflex.Notation.Dates;
import dcflex.internal.Setting;
import dcflex.internal.io.TextFile;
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

/** Reads the rows of one series from one file. */
final class SeriesFile {
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(min(imum)?|max(imum)?|average|avg|mean|summe|mittelwert)\\W*");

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

  SeriesFile(TextFile text, SeriesOptions options, Assumptions assumptions) {
    table = new SeriesTable(text, options, assumptions);
    layout = new TimeLayout(table);
    filter = new RowFilter(table);
    List<Column> free = new ArrayList<>(table.columns);
    free.removeIf(column -> layout.holds(column) || filter.locations.contains(column));
    values = ValueColumn.choose(table, free, filter.hasLocations() ? "" : options.location);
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
      double value = Double.NaN;
      if (!Column.isMissing(cell)) {
        Unit unit = units.of(row);
        firstInUnit.putIfAbsent(unit, cell);
        value = cell.number() * (unit.factor() > 0 ? unit.factor() : 1);
      }
      rows.add(new SeriesRow(layout.read(row, parser), value, table.file, cell.line()));
    } else {
      others++;
    }
  }

  /** Whether a row holds units, a total or a remark, and no time with a value. */
  boolean isNote(Row row) {
    String time = layout.firstIndex() < row.size() ? row.get(layout.firstIndex()).text() : "";
    if ((!time.isEmpty() && Character.isDigit(time.charAt(0))) || TimeColumn.looksDated(time)) {
      return false;
    }
    String word = time.isEmpty() ? row.get(0).text() : time;
    if (Cell.namesATotal(word)
        || SUMMARY.matcher(word).matches()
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
