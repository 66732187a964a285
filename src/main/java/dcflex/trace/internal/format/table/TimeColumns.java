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
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads from a table's row when a job was submitted and when it ran. */
final class TimeColumns {
  private static final Pattern CLOCK_ALONE = Pattern.compile("\\d\\d?:\\d\\d.*");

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
  private boolean durationIsLimit;

  /** The sample is the rows at the top, which show the units and what the columns mean. */
  TimeColumns(
      CsvTable rows, List<Row> sample, Map<Field, String> columns, boolean sacct, Records records) {
    this.columns = columns;
    this.records = records;
    this.sacct = sacct;
    zone = records.options().notation().zone();
    suspended =
        ColumnNames.first(
                rows.names(), "(time|total|committed)?suspen(ded|sion)(time)?(s|secs?|seconds)?")
            .orElse("");
    eligible = ColumnNames.first(rows.names(), "(time)?eligible(time)?").orElse("");
    columns.forEach(
        (field, name) ->
            ColumnNames.first(
                    rows.names(), ColumnNames.bare(name).replaceFirst("time$", "") + "date")
                .ifPresent(date -> dates.put(field, date)));
    if (columns.containsKey(Field.DURATION)) {
      learnFrom(rows, sample);
    }
  }

  private DurationUnits observed(Consumer<Consumer<Row>> rows) {
    DurationUnits units = new DurationUnits(column(Field.DURATION), records);
    rows.accept(
        row -> {
          Cell length = row.orEmpty(column(Field.DURATION));
          if (Lengths.isBare(length)) {
            Cell time =
                moment(
                    row,
                    Stream.of(Field.START, Field.END)
                        .filter(columns::containsKey)
                        .findFirst()
                        .orElse(Field.SUBMIT));
            double at = orNaN(() -> time(time));
            units.observe(
                length.line(),
                orNaN(length::number),
                span(row),
                at,
                Lengths.isBare(time) ? orNaN(() -> at / time.number()) : Double.NaN);
          }
        });
    return units;
  }

  private void learnFrom(CsvTable rows, List<Row> sample) {
    DurationUnits units = observed(sample::forEach);
    // The first jobs of a log may be its longest, so only the whole file can rule out seconds.
    durationUnit =
        hasBothEnds()
            ? units.fromStartAndEnd()
            : (units.doubtsSeconds() ? observed(rows::forEach) : units).fromMagnitude();
    waitUnit = units.ofWaits(column(Field.WAIT), durationUnit);
    if (!hasBothEnds()) {
      questionRoundDurations(sample);
      return;
    }
    List<Row> ran = sample.stream().filter(row -> span(row) > 0).toList();
    long shorter =
        ran.stream()
            .filter(row -> elapsed(row) > span(row) + RunInterval.SLACK + durationUnit.seconds())
            .count();
    durationIsLimit = !sacct && ran.size() > 4 && 2 * shorter > ran.size();
    List<Row> atOnce = ran.stream().filter(this::startsAsItIsQueued).toList();
    startsIncludeQueue =
        atOnce.size() >= 0.9 * ran.size()
            && 4 * atOnce.stream().filter(this::isLongerThanElapsed).count() > ran.size();
  }

  /** People ask for round times, and jobs run for odd ones. */
  private void questionRoundDurations(List<Row> sample) {
    double[] seconds =
        sample.stream().mapToDouble(this::runTime).filter(time -> time > 0).toArray();
    if (seconds.length >= 20
        && durationUnit.seconds() <= 60
        && !records.options().columns().containsKey(Field.DURATION)
        && Arrays.stream(seconds).allMatch(time -> time % 300 == 0)) {
      records.remark(
          "every value of %s is a round number of minutes. If it is the time limit, export the run time or the end too."
              .formatted(column(Field.DURATION)));
    }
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

  /** A value that only serves as a check, and so must not stop the reading. */
  static double orNaN(DoubleSupplier value) {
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

  RunInterval run(Row row, double submit) {
    Cell start = moment(row, Field.START);
    Cell end = moment(row, Field.END);
    if (hasBothEnds()) {
      double elapsed = elapsed(row);
      RunInterval run = RunInterval.between(start, end, submit, elapsed, sacct, records);
      double step = durationUnit.seconds() > 1 ? durationUnit.seconds() : 0;
      double pause = pause(row);
      if (startsIncludeQueue && startsAsItIsQueued(row)) {
        run = run.withoutQueueing(elapsed, step, records, start.line());
      } else if (sacct
          && column(Field.DURATION).startsWith("elapsed")
          && run.length() - elapsed > RunInterval.SLACK) {
        // Slurm's Elapsed leaves out the time suspended, whether or not that was exported too.
        pause = run.length() - runTime(row);
      } else {
        run = run.checked(elapsed, step, records, start.line());
      }
      return run.withoutPause(pause, records, start.line());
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
    return runTime(row) + pause(row);
  }

  /** For how long the job has run by the row's own account, or NaN. */
  double runTime(Row row) {
    return durationIsLimit
        ? Double.NaN
        : orNaN(() -> Lengths.seconds(row.get(column(Field.DURATION)), durationUnit, sacct));
  }

  private double pause(Row row) {
    double pause = orNaN(() -> Lengths.seconds(row.orEmpty(suspended), DurationUnit.S, sacct));
    return Double.isNaN(pause) ? 0 : pause;
  }

  /** Whether the table has a column for this time, and the row leaves it blank. */
  boolean omits(Row row, Field field) {
    Cell time = row.get(column(field));
    return columns.containsKey(field) && (time.isAbsent() || time.text().equalsIgnoreCase("nan"));
  }

  /** The time in the column of a field, or NaN. */
  double time(Row row, Field field) {
    return time(moment(row, field));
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
