package dcflex.trace.internal.format.table;

import dcflex.InputException;
import dcflex.Notation.DurationUnit;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable;
import dcflex.internal.parse.CsvTable.Row;
import dcflex.internal.parse.Lengths;
import dcflex.trace.Field;
import dcflex.trace.internal.JobColumns;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.RunInterval;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;

/** Reads from a table's row when a job was submitted and when it ran. */
final class TimeColumns {
  private static final Pattern CLOCK_ALONE = Pattern.compile("\\d\\d?:\\d\\d.*");

  /** The rows at the top of a table that show its units, and what its starts mean. */
  private static final int SAMPLE = 5000;

  private final Map<Field, String> columns;
  private final Records records;
  private final ZoneId zone;
  private final boolean sacct;
  private final String suspended;
  private final String eligible;

  /** For a field that has its date and its time of day apart, the column of the date. */
  private final Map<Field, String> dates = new EnumMap<>(Field.class);

  private DurationUnit durationUnit = DurationUnit.S;
  private DurationUnit waitUnit = DurationUnit.S;
  private boolean startsIncludeQueue;

  TimeColumns(CsvTable rows, Map<Field, String> columns, boolean sacct, Records records) {
    this.columns = columns;
    this.records = records;
    this.sacct = sacct;
    zone = records.options().notation().zone();
    suspended = ColumnNames.first(rows.names(), "(time)?suspended(time)?").orElse("");
    eligible = ColumnNames.first(rows.names(), "(time)?eligible(time)?").orElse("");
    columns.forEach(
        (field, name) ->
            ColumnNames.first(
                    rows.names(), ColumnNames.bare(name).replaceFirst("time$", "") + "date")
                .ifPresent(date -> dates.put(field, date)));
    if (columns.containsKey(Field.DURATION)) {
      List<Row> sample = new ArrayList<>();
      rows.forFirst(SAMPLE, sample::add);
      learnFrom(sample);
    }
  }

  private void learnFrom(List<Row> sample) {
    DurationUnits units = new DurationUnits(column(Field.DURATION), records);
    for (Row row : sample) {
      Cell length = row.orEmpty(column(Field.DURATION));
      if (Lengths.isBare(length)) {
        units.observe(length.line(), orNaN(length::number), span(row), secondsPerTick(row));
      }
    }
    durationUnit = hasBothEnds() ? units.fromStartAndEnd() : units.fromMagnitude();
    waitUnit = units.ofWaits(column(Field.WAIT), durationUnit);
    if (!hasBothEnds()) {
      return;
    }
    List<Row> ran = sample.stream().filter(row -> span(row) > 0).toList();
    List<Row> atOnce = ran.stream().filter(this::startsAsItIsQueued).toList();
    startsIncludeQueue =
        atOnce.size() >= 0.9 * ran.size()
            && 4 * atOnce.stream().filter(this::isLongerThanElapsed).count() > ran.size();
  }

  private boolean isLongerThanElapsed(Row row) {
    return span(row) - elapsed(row) > RunInterval.SLACK + durationUnit.seconds();
  }

  private boolean startsAsItIsQueued(Row row) {
    String start = moment(row, Field.START).text();
    return start.equals(moment(row, Field.SUBMIT).text())
        || start.equals(row.orEmpty(eligible).text());
  }

  private double span(Row row) {
    return orNaN(() -> time(moment(row, Field.END)) - time(moment(row, Field.START)));
  }

  /** The unit of a row's times where they are bare numbers; else NaN. */
  private double secondsPerTick(Row row) {
    Field field =
        columns.containsKey(Field.START)
            ? Field.START
            : columns.containsKey(Field.END) ? Field.END : Field.SUBMIT;
    Cell time = moment(row, field);
    return Lengths.isBare(time) ? orNaN(() -> time(time) / time.number()) : Double.NaN;
  }

  /** A value that only serves as a check, and so must not stop the reading. */
  private static double orNaN(DoubleSupplier value) {
    try {
      return value.getAsDouble();
    } catch (InputException e) {
      return Double.NaN;
    }
  }

  private boolean hasBothEnds() {
    return columns.containsKey(Field.START) && columns.containsKey(Field.END);
  }

  private String column(Field field) {
    return columns.getOrDefault(field, "");
  }

  /** When the job was submitted, or NaN. */
  double submit(Row row) {
    return time(moment(row, Field.SUBMIT));
  }

  RunInterval run(Row row, double submit) {
    Cell start = moment(row, Field.START);
    Cell end = moment(row, Field.END);
    if (hasBothEnds()) {
      double elapsed = elapsed(row);
      RunInterval run = RunInterval.between(start, end, submit, elapsed, sacct, records);
      double step = durationUnit.seconds() > 1 ? durationUnit.seconds() : 0;
      return startsIncludeQueue && startsAsItIsQueued(row)
          ? run.withoutQueueing(elapsed, step, records, start.line())
          : run.checked(elapsed, step, records, start.line());
    }
    double duration = Lengths.seconds(row.get(column(Field.DURATION)), durationUnit, sacct);
    if (columns.containsKey(Field.END)) {
      double to = end.isNoTime() ? Double.NaN : JobColumns.seconds(end.time(zone));
      return new RunInterval(to - duration, to);
    }
    double from = submit;
    if (columns.containsKey(Field.START)) {
      from = start.isNoTime() ? Double.NaN : JobColumns.seconds(start.time(zone));
    } else if (columns.containsKey(Field.WAIT)) {
      from += Lengths.seconds(row.get(column(Field.WAIT)), waitUnit, sacct);
    }
    return new RunInterval(from, from + duration);
  }

  /** The time from start to end by the row's own account: running, and suspended. */
  private double elapsed(Row row) {
    double pause = orNaN(() -> Lengths.seconds(row.orEmpty(suspended), DurationUnit.S, sacct));
    return orNaN(() -> Lengths.seconds(row.get(column(Field.DURATION)), durationUnit, sacct))
        + (Double.isNaN(pause) ? 0 : pause);
  }

  private double time(Cell cell) {
    return cell.isNoTime() ? Double.NaN : JobColumns.seconds(cell.times(zone).get(0));
  }

  /** The time in a column. A bare time of day is joined with the date column of the same stem. */
  private Cell moment(Row row, Field field) {
    Cell time = row.get(column(field));
    String date = dates.get(field);
    return date != null && CLOCK_ALONE.matcher(time.text()).matches()
        ? time.withText(row.get(date).text() + " " + time.text())
        : time;
  }
}
