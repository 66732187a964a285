package dcflex.trace.internal.format.table;

import dcflex.InputException;
import dcflex.internal.Setting;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable;
import dcflex.internal.parse.CsvTable.Row;
import dcflex.internal.parse.Header;
import dcflex.internal.parse.RowSource;
import dcflex.trace.Field;
import dcflex.trace.internal.format.Listings;
import dcflex.trace.internal.format.ReadOptions;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.RunInterval;
import dcflex.trace.internal.format.slurm.SlurmRows;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * Reads a table with one job a row. The formats that are tables, or can be presented as one, share
 * it, each with its dialect.
 */
public final class JobTable {
  /** The rows at the top of a table that show its units, and what its columns mean. */
  private static final int SAMPLE = 5000;

  private static final int SMALL_SAMPLE = 200;

  /** The states of a job that is not running, in words or as Slurm and HTCondor number them. */
  private static final Pattern NOT_RUNNING =
      Pattern.compile(
          "(?i).*(complete|fail|cancel|time_?out|kill|terminated|done|exit|succe|finish|error|remov|abort|held|pend(?<!suspend)|wait|queue|preempt|out_of|deadline|stopped|pass).*|[3-9]|1[01]|cd|ca|f|to|pd");

  private final Records records;
  private final TableDialect dialect;
  private final String stateColumn;
  private final JobSize size;
  private final TimeColumns times;
  private final String idColumn;
  private final String taskColumn;
  private final List<String> restOfId;
  private final Function<Row, Optional<String>> reasonToSkip;
  private long part;

  private JobTable(
      CsvTable rows,
      List<Row> sample,
      Map<Field, String> columns,
      JobSize size,
      TableDialect dialect,
      Records records) {
    this.records = records;
    this.size = size;
    this.dialect = dialect;
    stateColumn = ColumnNames.first(rows.names(), "(job|pod)?(state|status|phase)|stat").orElse("");
    times = new TimeColumns(rows, sample, columns, dialect.isSacct(), records);
    idColumn = columns.getOrDefault(Field.ID, "");
    taskColumn = ColumnNames.first(rows.names(), "procid|tasknumber|arrayindex").orElse("");
    restOfId = ColumnNames.restOfId(rows.names());
    reasonToSkip =
        dialect.reasonToSkip(
            rows,
            idColumn.isEmpty() ? ColumnNames.of(Field.ID, rows.names()).orElse("") : idColumn,
            records);
  }

  /** The column names of a file, if it is a table with the times that a trace needs. */
  public static Optional<List<String>> columnNames(TextFile file, ReadOptions options) {
    return options.header().isEmpty()
        ? Header.search(file, names -> hasTimes(names, options)).map(Header::names)
        : Optional.of(options.header().stream().map(Header::tidy).toList());
  }

  /** Does the work of {@link TraceFormat#read} for a file of delimited or fixed-width text. */
  public static boolean read(TextFile file, Records records, TableDialect dialect) {
    ReadOptions options = records.options();
    Header header =
        options.header().isEmpty()
            ? Header.find(file, names -> hasTimes(names, options), remedy(options))
            : Header.given(file, options.header());
    CsvTable rows =
        SlurmRows.detects(file, header, dialect.isSacct())
            ? new CsvTable(file, header, options.notation(), new SlurmRows(file, header, records))
            : new CsvTable(file, header, options.notation());
    return read(file, header, rows, records, dialect);
  }

  /** Does the work of {@link TraceFormat#read} for records that a format has turned into rows. */
  public static boolean read(
      TextFile file, List<String> names, RowSource source, Records records, TableDialect dialect) {
    Header header = Header.of(names);
    CsvTable rows = new CsvTable(file, header, records.options().notation(), source);
    return read(file, header, rows, records, dialect);
  }

  private static boolean read(
      TextFile file, Header header, CsvTable rows, Records records, TableDialect dialect) {
    requireColumns(file, header, records.options());
    Map<Field, String> columns = columns(header.names(), records.options());
    List<Row> sample = new ArrayList<>();
    rows.forFirst(columns.containsKey(Field.DURATION) ? SAMPLE : SMALL_SAMPLE, sample::add);
    Optional<JobSize> size = new SizeColumns(header.names(), sample, dialect, records).find();
    if (size.isEmpty()) {
      return false;
    }
    columns.put(Field.SIZE, size.get().column());
    Stream.of(Field.START, Field.END, Field.SIZE)
        .filter(columns::containsKey)
        .map(columns::get)
        .forEach(rows::requireOnce);
    describe(columns, size.get(), records);
    JobTable table = new JobTable(rows, sample, columns, size.get(), dialect, records);
    List<String> unused =
        header.names().stream().filter(name -> !columns.containsValue(name)).toList();
    UnusedColumns doubts =
        new UnusedColumns(
            unused, sample.subList(0, Math.min(sample.size(), SMALL_SAMPLE)), records);
    doubts.besideTimes(columns, table.times);
    doubts.besideSize(size.get());
    rows.forEach(table::add);
    return true;
  }

  private static void requireColumns(TextFile file, Header header, ReadOptions options) {
    String choices = String.join(", ", header.names());
    for (Map.Entry<Field, String> named : options.columns().entrySet()) {
      boolean size = named.getKey() == Field.SIZE;
      String whole = named.getValue();
      for (String name :
          size && !header.names().contains(whole) ? SizeColumns.factors(whole) : List.of(whole)) {
        if (!header.names().contains(name)
            && !(size ? whole.contains("*") && NumberUtils.isParsable(name) : name.isEmpty())) {
          String problem =
              "there is no column '"
                  + name
                  + "'. Choose among "
                  + choices
                  + "."
                  + (name.contains("*") ? " Only the size can be a product." : "");
          throw InputException.at(file.name(), Math.max(1, header.line()), problem);
        }
      }
    }
    if (!hasTimes(header.names(), options)) {
      throw new InputException(
          (options.header().isEmpty() ? file.name() + " (" + choices + ")" : Setting.HEADER.to())
              + " lacks a column. "
              + remedy(options));
    }
    if (!options.protectBy().isEmpty() && !header.names().contains(options.protectBy())) {
      throw options.cannotProtect(file, header.names());
    }
  }

  /** The column of each field that the table has, by the user's word or else by its name. */
  private static Map<Field, String> columns(List<String> names, ReadOptions options) {
    Map<Field, String> columns = new EnumMap<>(Field.class);
    boolean plain = ColumnNames.arePlain(names);
    List<String> free =
        names.stream().filter(name -> !options.columns().containsValue(name)).toList();
    for (Field field : Field.values()) {
      Optional.ofNullable(options.columns().get(field))
          .or(
              () ->
                  ColumnNames.of(field, field == Field.SUBMIT ? names : free)
                      .filter(name -> !plain || field != Field.SUBMIT || name.equals("submit")))
          .filter(name -> !name.isEmpty() && names.contains(name))
          .ifPresent(name -> columns.put(field, name));
    }
    if (!columns.containsKey(Field.START) || !columns.containsKey(Field.END)) {
      ColumnNames.wallTime(free).ifPresent(name -> columns.putIfAbsent(Field.DURATION, name));
    }
    return columns;
  }

  private static boolean hasTimes(List<String> names, ReadOptions options) {
    if (names.size() < 2) {
      return false;
    }
    Predicate<Field> has = columns(names, options)::containsKey;
    return has.test(Field.DURATION)
        ? has.test(Field.START) || has.test(Field.SUBMIT) || has.test(Field.END)
        : has.test(Field.START) && has.test(Field.END);
  }

  private static String remedy(ReadOptions options) {
    return "A trace needs a start, an end or a duration, and a size, as in start,end,resources"
        + (options.columns().isEmpty() ? "" : "; you named " + options.columns().values())
        + ". Export those, name yours with %s, or give a missing header row with %s.%s"
            .formatted(Setting.COLUMN.to(Field.START, "NAME"), Setting.HEADER, Listings.WAY_OUT);
  }

  private static void describe(Map<Field, String> columns, JobSize size, Records records) {
    Map<Field, String> shown = new EnumMap<>(columns);
    shown.put(Field.SIZE, size.description());
    StringJoiner text = new StringJoiner(", ");
    shown.forEach((field, name) -> text.add(field.name().toLowerCase(Locale.ROOT) + " = " + name));
    records.noteColumns(text.toString());
    if (Stream.of(Field.START, Field.WAIT, Field.END).noneMatch(columns::containsKey)) {
      records.noteLacksStarts();
    }
    String duration = columns.getOrDefault(Field.DURATION, "");
    if (!records.options().columns().containsKey(Field.DURATION)
        && ColumnNames.wallTime(List.of(duration)).isPresent()) {
      records.remark(
          duration
              + " was taken for the time that a job ran. If it is the limit that the job asked for,"
              + " export the run time or the end too.");
    }
  }

  private void add(Row row) {
    Cell id = row.get(idColumn);
    if (row.part() != part) {
      part = row.part();
      records.noteNextExport();
    }
    Optional<String> reason =
        Cell.namesATotal(id.text()) ? Optional.of("total_row") : reasonToSkip.apply(row);
    if (reason.isPresent()) {
      records.skip(reason.get(), id.line());
      return;
    }
    double submit = times.time(row, Field.SUBMIT);
    RunInterval run = times.run(row, submit);
    boolean stopped = NOT_RUNNING.matcher(row.orEmpty(stateColumn).text()).matches();
    boolean unfinished = dialect.isIntermediate(row);
    if (Double.isNaN(run.start())
        && dialect.omitsTimesBeforeLog()
        && times.omits(row, Field.START)) {
      run = new RunInterval(Double.NaN, times.time(row, Field.END));
      unfinished =
          times.omits(row, Field.SUBMIT)
              && !(stopped && Double.isNaN(run.end()))
              && !Cell.namesATotal(row.get(0).text());
      if (!unfinished && run.end() > 0 && Double.isNaN(submit) && stateColumn.isEmpty()) {
        records.assume(
            "a job with an end but no start was taken never to have run; if it was already running"
                + " when the log began, fill in that time",
            id.line());
      }
    } else if (Double.isNaN(run.end()) && !Double.isNaN(run.start()) && !records.lacksStarts()) {
      double soFar = times.runTime(row);
      run =
          new RunInterval(
              run.start(), soFar > 0 || dialect.isSacct() ? run.start() + soFar : Double.NaN);
      unfinished = !stopped;
    }
    Records.Run whole =
        new Records.Run(
            id.isAbsent() || id.text().endsWith("+") ? "" : wholeId(id, row),
            dialect.isIntermediate(row) ? "" : scope(row),
            submit,
            run.start(),
            run.end(),
            unfinished || !Double.isNaN(run.start()) ? size.of().applyAsDouble(row) : 0,
            records.options().protects(row.get(records.options().protectBy()).text()));
    if (unfinished) {
      records.addUnfinished(id.line(), whole, Double.NaN);
    } else {
      records.add(id.line(), whole);
    }
    // HTCondor keeps the times of a job's last run only, and the total of all runs.
    double earlier = NumberUtils.toDouble(row.orEmpty("remotewallclocktime").text()) - run.length();
    if (earlier > RunInterval.SLACK && whole.size() > 0) {
      records.skip("earlier_run", id.line(), earlier, whole.size());
    }
  }

  /** The id with the task of an array, as HTCondor, Grid Engine and LSF write it. */
  private String wholeId(Cell id, Row row) {
    Cell task = row.orEmpty(taskColumn);
    if (!StringUtils.isNumeric(task.text())
        || (task.text().equals("0") && !taskColumn.equals("procid"))) {
      return id.text();
    }
    return id.text()
        + (taskColumn.equals("arrayindex") ? "[" + task.text() + "]" : "." + task.text());
  }

  private String scope(Row row) {
    StringBuilder scope = new StringBuilder();
    restOfId.forEach(column -> scope.append('/').append(row.orEmpty(column).text()));
    return scope.toString();
  }
}
