package dcflex.trace.internal.format;

import dcflex.InputException;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable;
import dcflex.internal.parse.CsvTable.Row;
import dcflex.internal.parse.Header;
import dcflex.trace.Field;
import dcflex.trace.internal.JobColumns;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * Reads a table with one job a row. The formats that are tables share it, each with its dialect.
 */
final class JobTable {
  private static final Pattern CLOCK_ALONE = Pattern.compile("\\d\\d?:\\d\\d.*");
  private static final Pattern LENGTH =
      Pattern.compile(
          "(?:(\\d{1,5})(?:-| days?,? ))?(?:(\\d{1,6}):)?(\\d\\d?):(\\d\\d(?:\\.\\d+)?)");
  private static final Pattern UNIT = Pattern.compile(".*?(?:(ms)|(mins?|minutes)|(h|hrs?|hours))");

  private final Records records;
  private final ZoneId zone;
  private final TableDialect dialect;
  private final Map<Field, String> columns = new EnumMap<>(Field.class);

  /** For a field that has its date and its time of day apart, the column of the date. */
  private final Map<Field, String> dates = new EnumMap<>(Field.class);

  private final Map<String, Double> secondsPerUnit = new HashMap<>();
  private final boolean sizeIsList;

  private JobTable(Records records, List<String> names, TableDialect dialect) {
    this.records = records;
    this.dialect = dialect;
    ReadOptions options = records.options();
    zone = options.notation().zone();
    boolean plain = ColumnNames.arePlain(names);
    for (Field field : Field.values()) {
      Optional.ofNullable(options.columns().get(field))
          .or(
              () ->
                  ColumnNames.of(field, names)
                      .filter(name -> !plain || field != Field.SUBMIT || name.equals("submit")))
          .filter(names::contains)
          .ifPresent(name -> columns.put(field, name));
      ColumnNames.first(
              names, Stream.of(ColumnNames.bare(column(field)).replaceFirst("time$", "") + "date"))
          .ifPresent(name -> dates.put(field, name));
    }
    Optional<String> count = dialect.sizeColumn(records.resource(), names);
    boolean wanted =
        !options.columns().containsKey(Field.SIZE) && (options.resource().isPresent() || !plain);
    count.filter(name -> wanted).ifPresent(name -> columns.put(Field.SIZE, name));
    if (count.isPresent() && wanted) {
      records.noteCountsResource();
    }
    sizeIsList = SlurmResources.listsResources(column(Field.SIZE));
  }

  /** The column names of a file, if it is a table with the times that a trace needs. */
  static Optional<List<String>> columnNames(TextFile file, ReadOptions options) {
    return options.header().isEmpty()
        ? Header.search(file, names -> hasTimes(names, options)).map(Header::names)
        : Optional.of(options.header().stream().map(Header::tidy).toList());
  }

  /** Does the work of {@link TraceFormat#read}. */
  static boolean read(TextFile file, Records records, TableDialect dialect) {
    ReadOptions options = records.options();
    Header header =
        options.header().isEmpty()
            ? Header.find(file, names -> hasTimes(names, options), remedy(options))
            : Header.given(file, options.header());
    for (String name : options.columns().values()) {
      if (!header.names().contains(name)) {
        throw InputException.at(
            file.name(),
            header.line(),
            "there is no column '"
                + name
                + "'. Choose among "
                + String.join(", ", header.names())
                + ".");
      }
    }
    if (!hasTimes(header.names(), options)) {
      throw new InputException("--header lacks a column. " + remedy(options));
    }
    if (!options.protectBy().isEmpty() && !header.names().contains(options.protectBy())) {
      throw options.cannotProtect(file, header.names());
    }
    JobTable table = new JobTable(records, header.names(), dialect);
    if (!table.columns.containsKey(Field.SIZE)) {
      return false;
    }
    CsvTable rows = new CsvTable(file, header, options.notation());
    Stream.of(Field.START, Field.END, Field.SIZE)
        .filter(table.columns::containsKey)
        .map(table::column)
        .forEach(rows::requireOnce);
    records.noteColumns(table.description());
    if (!table.columns.containsKey(Field.START)
        && !table.columns.containsKey(Field.WAIT)
        && !table.columns.containsKey(Field.END)) {
      records.noteLacksStarts();
    }
    Predicate<Row> isStep = dialect.jobSteps(rows, table.column(Field.ID), records);
    rows.forEach(row -> table.add(row, isStep));
    return true;
  }

  private static boolean hasTimes(List<String> names, ReadOptions options) {
    Predicate<Field> has =
        field ->
            options.columns().containsKey(field)
                ? names.contains(options.columns().get(field))
                : ColumnNames.of(field, names).isPresent();
    return has.test(Field.DURATION)
        ? has.test(Field.START) || has.test(Field.SUBMIT) || has.test(Field.END)
        : has.test(Field.START) && has.test(Field.END);
  }

  private static String remedy(ReadOptions options) {
    return "A trace needs a start, an end or a duration, and a size, as in start,end,resources"
        + (options.columns().isEmpty() ? "" : "; you named " + options.columns().values())
        + ". Export those, name yours with --column start=NAME, or give a missing header row with"
        + " --header.";
  }

  private String description() {
    return columns.entrySet().stream()
            .map(
                column ->
                    column.getKey().name().toLowerCase(Locale.ROOT) + " = " + column.getValue())
            .collect(Collectors.joining(", "))
        + (sizeIsList ? " (" + records.resourceName() + "s)" : "");
  }

  private String column(Field field) {
    return columns.getOrDefault(field, "");
  }

  private void add(Row row, Predicate<Row> isStep) {
    Cell id = row.get(column(Field.ID));
    if (isStep.test(row)) {
      records.skip("job_step", id.line());
      return;
    }
    Cell submitted = moment(row, Field.SUBMIT);
    double submit =
        submitted.isNoTime() ? Double.NaN : JobColumns.seconds(submitted.times(zone).get(0));
    RunInterval run = interval(row, submit);
    boolean ran = !Double.isNaN(run.start() + run.end());
    String name =
        id.isAbsent() || id.text().endsWith("+") ? "" : row.get("cluster").text() + id.text();
    records.add(
        id.line(),
        new Records.Run(
            name,
            submit,
            run.start(),
            run.end(),
            ran ? size(row.get(column(Field.SIZE))) : 0,
            records.options().protects(row.get(records.options().protectBy()).text())));
  }

  private RunInterval interval(Row row, double submit) {
    Cell start = moment(row, Field.START);
    Cell end = moment(row, Field.END);
    DoubleSupplier duration = () -> seconds(row.get(column(Field.DURATION)));
    if (columns.containsKey(Field.START) && columns.containsKey(Field.END)) {
      return RunInterval.between(
          start, end, submit, duration, dialect.hasExactDurations(), records);
    }
    if (columns.containsKey(Field.END)) {
      double to = end.isNoTime() ? Double.NaN : JobColumns.seconds(end.time(zone));
      return new RunInterval(to - duration.getAsDouble(), to);
    }
    double from =
        columns.containsKey(Field.START)
            ? (start.isNoTime() ? Double.NaN : JobColumns.seconds(start.time(zone)))
            : submit + (columns.containsKey(Field.WAIT) ? seconds(row.get(column(Field.WAIT))) : 0);
    return new RunInterval(from, from + duration.getAsDouble());
  }

  /** The time in a column. A bare time of day is joined with the date column of the same stem. */
  private Cell moment(Row row, Field field) {
    Cell time = row.get(column(field));
    String date = dates.get(field);
    return date != null && CLOCK_ALONE.matcher(time.text()).matches()
        ? time.withText(row.get(date).text() + " " + time.text())
        : time;
  }

  private double size(Cell cell) {
    if (cell.isAbsent()) {
      return 0;
    }
    double size =
        sizeIsList
            ? SlurmResources.amount(cell, records.resource())
            : SlurmResources.count(dialect.tidyCount(cell));
    if (size < 0) {
      throw cell.error("is negative. Give the GPUs, cores or nodes that the job held.");
    }
    return size;
  }

  /**
   * Reads a length of time: [D-][HH:]MM:SS, or a number in the unit that the column's name ends
   * with, else in seconds.
   */
  private double seconds(Cell cell) {
    if (cell.isAbsent() || cell.text().equals("-1")) {
      return Double.NaN;
    }
    Matcher clock = LENGTH.matcher(cell.text());
    if (clock.matches()) {
      if (clock.group(2) == null && (!dialect.hasExactDurations() || clock.group(1) != null)) {
        throw cell.error("may be hours and minutes, or minutes and seconds. Write it as HH:MM:SS.");
      }
      return 86_400 * NumberUtils.toDouble(clock.group(1))
          + 3600 * NumberUtils.toDouble(clock.group(2))
          + 60 * NumberUtils.toDouble(clock.group(3))
          + NumberUtils.toDouble(clock.group(4));
    }
    double number = cell.number();
    if (number < 0) {
      throw cell.error("is negative. Correct or remove the row.");
    }
    return number * secondsPerUnit.computeIfAbsent(cell.column(), JobTable::unitOf);
  }

  private static double unitOf(String column) {
    Matcher unit = UNIT.matcher(ColumnNames.bare(column).replace("length", ""));
    return !unit.matches() ? 1 : unit.group(1) != null ? 1e-3 : unit.group(2) != null ? 60 : 3600;
  }
}
