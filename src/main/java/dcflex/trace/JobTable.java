package dcflex.trace;

import dcflex.InputException;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable;
import dcflex.internal.parse.CsvTable.Row;
import dcflex.internal.parse.Header;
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
import org.jspecify.annotations.Nullable;

/** Any table of jobs, Slurm's among them. */
final class JobTable {
  private static final Pattern CLOCK_ALONE = Pattern.compile("\\d\\d?:\\d\\d.*");
  private static final Pattern LENGTH =
      Pattern.compile(
          "(?:(\\d{1,5})(?:-| days?,? ))?(?:(\\d{1,6}):)?(\\d\\d?):(\\d\\d(?:\\.\\d+)?)");
  private static final Pattern UNIT = Pattern.compile(".*?(?:(ms)|(mins?|minutes)|(h|hrs?|hours))");

  private final Records records;
  private final ZoneId zone;
  private final List<String> names;
  private final Map<Field, String> columns = new EnumMap<>(Field.class);
  private final Map<Field, String> dates = new EnumMap<>(Field.class);
  private final Map<String, Double> secondsAUnit = new HashMap<>();
  private final boolean slurm;
  private final boolean tres;
  private @Nullable Boolean decimalIds;

  private JobTable(Records records, List<String> names) {
    this.records = records;
    this.names = names;
    Request request = records.request;
    zone = request.notation().zone();
    boolean plain = names.containsAll(List.of("start", "end", "resources"));
    slurm =
        request.format().map(format -> format == Format.SACCT).orElse(!plain && Slurm.wrote(names));
    for (Field field : Field.values()) {
      Optional.ofNullable(request.columns().get(field))
          .or(
              () ->
                  field
                      .in(names)
                      .filter(name -> !plain || field != Field.SUBMIT || name.equals("submit")))
          .filter(names::contains)
          .ifPresent(name -> columns.put(field, name));
      Field.first(names, Stream.of(Field.bare(column(field)).replaceFirst("time$", "") + "date"))
          .ifPresent(name -> dates.put(field, name));
    }
    Optional<String> count =
        slurm ? Slurm.sizeColumn(records.resource, names) : Field.count(records.resource, names);
    boolean wanted =
        !request.columns().containsKey(Field.SIZE) && (request.resource().isPresent() || !plain);
    count.filter(name -> wanted).ifPresent(name -> columns.put(Field.SIZE, name));
    if (count.isPresent() && wanted) {
      records.countsResource();
    }
    tres = Slurm.listsResources(column(Field.SIZE));
  }

  /** Returns false, and reads nothing, if the table has no column for the records' resource. */
  static boolean read(TextFile file, Records records) {
    Request request = records.request;
    Header header =
        request.header().isEmpty()
            ? Header.find(file, names -> hasTimes(names, request), remedy(request))
            : Header.given(file, request.header());
    for (String name : request.columns().values()) {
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
    if (!hasTimes(header.names(), request)) {
      throw new InputException("--header lacks a column. " + remedy(request));
    }
    if (!request.protectBy().isEmpty() && !header.names().contains(request.protectBy())) {
      throw request.cannotProtect(file, header.names());
    }
    JobTable table = new JobTable(records, header.names());
    if (!table.columns.containsKey(Field.SIZE)) {
      return false;
    }
    CsvTable rows = new CsvTable(file, header, request.notation());
    Stream.of(Field.START, Field.END, Field.SIZE)
        .filter(table.columns::containsKey)
        .map(table::column)
        .forEach(rows::requireOnce);
    records.begin(file, table.slurm ? Format.SACCT : Format.TABLE, table.understood());
    if (!table.columns.containsKey(Field.START)
        && !table.columns.containsKey(Field.WAIT)
        && !table.columns.containsKey(Field.END)) {
      records.lacksStarts();
    }
    rows.forEach(row -> table.add(row, rows));
    return true;
  }

  private static boolean hasTimes(List<String> names, Request request) {
    Predicate<Field> has =
        field ->
            request.columns().containsKey(field)
                ? names.contains(request.columns().get(field))
                : field.in(names).isPresent();
    return has.test(Field.DURATION)
        ? has.test(Field.START) || has.test(Field.SUBMIT) || has.test(Field.END)
        : has.test(Field.START) && has.test(Field.END);
  }

  private static String remedy(Request request) {
    return "A trace needs a start, an end or a duration, and a size, as in start,end,resources"
        + (request.columns().isEmpty() ? "" : "; you named " + request.columns().values())
        + ". Export those, name yours with --column start=NAME, or give a missing header row with"
        + " --header.";
  }

  private String understood() {
    return columns.entrySet().stream()
            .map(
                column ->
                    column.getKey().name().toLowerCase(Locale.ROOT) + " = " + column.getValue())
            .collect(Collectors.joining(", "))
        + (tres ? " (" + records.resource.word() + "s)" : "");
  }

  private String column(Field field) {
    return columns.getOrDefault(field, "");
  }

  /**
   * Whether every id ends in .0, as when they passed through a data frame. That marks no job step.
   */
  private boolean idsAreDecimals(Cell id, CsvTable rows) {
    if (decimalIds == null) {
      boolean[] all = {id.text().endsWith(".0")};
      if (all[0]) {
        rows.forEach(row -> all[0] &= row.get(column(Field.ID)).text().endsWith(".0"));
      }
      decimalIds = all[0];
    }
    return decimalIds;
  }

  private void add(Row row, CsvTable rows) {
    Cell id = row.get(column(Field.ID));
    if (slurm && !idsAreDecimals(id, rows) && Slurm.isStep(row, id, names, records)) {
      records.skip("job_step", id.line());
      return;
    }
    Cell submitted = moment(row, Field.SUBMIT);
    double submit = submitted.isNoTime() ? Double.NaN : Trace.seconds(submitted.times(zone).get(0));
    Span span = span(row, submit);
    boolean ran = !Double.isNaN(span.start() + span.end());
    String name =
        id.isAbsent() || id.text().endsWith("+") ? "" : row.get("cluster").text() + id.text();
    records.add(
        id.line(),
        new Records.Run(
            name,
            submit,
            span.start(),
            span.end(),
            ran ? size(row.get(column(Field.SIZE))) : 0,
            records.request.protects(row.get(records.request.protectBy()).text())));
  }

  private Span span(Row row, double submit) {
    Cell start = moment(row, Field.START);
    Cell end = moment(row, Field.END);
    DoubleSupplier duration = () -> seconds(row.get(column(Field.DURATION)));
    if (columns.containsKey(Field.START) && columns.containsKey(Field.END)) {
      return Span.between(start, end, submit, duration, slurm, records);
    }
    if (columns.containsKey(Field.END)) {
      double to = end.isNoTime() ? Double.NaN : Trace.seconds(end.time(zone));
      return new Span(to - duration.getAsDouble(), to);
    }
    double from =
        columns.containsKey(Field.START)
            ? (start.isNoTime() ? Double.NaN : Trace.seconds(start.time(zone)))
            : submit + (columns.containsKey(Field.WAIT) ? seconds(row.get(column(Field.WAIT))) : 0);
    return new Span(from, from + duration.getAsDouble());
  }

  /** A time of day takes its date from the column beside it. */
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
        tres ? Slurm.amount(cell, records.resource) : Slurm.count(slurm ? Slurm.whole(cell) : cell);
    if (size < 0) {
      throw cell.error("is negative. Give the GPUs, cores or nodes that the job held.");
    }
    return size;
  }

  /**
   * A length of time: [D-][HH:]MM:SS, or a number in the unit that the column's name ends with,
   * else in seconds.
   */
  private double seconds(Cell cell) {
    if (cell.isAbsent() || cell.text().equals("-1")) {
      return Double.NaN;
    }
    Matcher clock = LENGTH.matcher(cell.text());
    if (clock.matches()) {
      if (clock.group(2) == null && (!slurm || clock.group(1) != null)) {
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
    return number * secondsAUnit.computeIfAbsent(cell.column(), JobTable::unitOf);
  }

  private static double unitOf(String column) {
    Matcher unit = UNIT.matcher(Field.bare(column).replace("length", ""));
    return !unit.matches() ? 1 : unit.group(1) != null ? 1e-3 : unit.group(2) != null ? 60 : 3600;
  }
}
