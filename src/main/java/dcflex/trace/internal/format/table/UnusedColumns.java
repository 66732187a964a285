package dcflex.trace.internal.format.table;

import dcflex.internal.Setting;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable.Row;
import dcflex.trace.Field;
import dcflex.trace.Resource;
import dcflex.trace.internal.JobColumns;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.RunInterval;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;

/** Points out the columns that were not used, and could change the answer. */
record UnusedColumns(List<String> names, List<Row> sample, Records records) {
  private static final Pattern DAY_ALONE = Pattern.compile("\\d+[-/.]\\w+[-/.]\\d+|(19|20)\\d{6}");
  private static final double LONGEST_RUN = 100 * 86_400;

  /** Names any other start or end that differs from the one in use. */
  void besideTimes(Map<Field, String> columns, TimeColumns times) {
    for (Field field : List.of(Field.START, Field.END)) {
      String used = columns.get(field);
      if (used == null
          || records.options().columns().containsKey(field)
          || used.matches(".*(current|last|latest).*")) {
        continue;
      }
      for (String other : ColumnNames.all(names, ColumnNames.patterns(field, names))) {
        if (rows(row -> Math.abs(time(row, other) - times.time(row, field)) > RunInterval.SLACK)
            > 0) {
          advise(
              "%s differs from %s. If it is the true %s"
                  .formatted(other, used, field.name().toLowerCase(Locale.ROOT)),
              field,
              other);
        }
      }
    }
    if (columns.containsKey(Field.START) && !columns.containsKey(Field.END)) {
      names.stream()
          .filter(other -> 10 * rows(row -> mayEnd(row, other, times)) > 8L * sample.size())
          .forEach(
              other ->
                  advise(
                      "%s lies after the start, but not by %s, which may be a time limit. If it is the end"
                          .formatted(other, columns.get(Field.DURATION)),
                      Field.END,
                      other));
    }
  }

  private boolean mayEnd(Row row, String column, TimeColumns times) {
    double start = times.time(row, Field.START);
    boolean mayBeTime =
        start > 1e8
            ? row.orEmpty(column).text().length() >= 9
            : column.matches(".*(time|date|_at)|t_.*");
    double length = mayBeTime ? time(row, column) - start : Double.NaN;
    return length > 0
        && length < LONGEST_RUN
        && Math.abs(length - times.runTime(row)) > RunInterval.SLACK;
  }

  /** Names a count of workers that the size may be for each of, and GPUs that were passed over. */
  void besideSize(JobSize size) {
    if (records.options().columns().containsKey(Field.SIZE)) {
      return;
    }
    if (records.resource() != Resource.GPU && records.options().resource().isEmpty()) {
      ColumnNames.all(
              names, Stream.of("(?!.*(util|mem|hour|time|sec|power|eff|type|model|id)).*gpu.*"))
          .stream()
          .filter(column -> rows(row -> number(row, column) > 0) > 0)
          .forEach(records::remarkOnUnusedGpus);
    }
    if (size.description().replace(" x any MIG", "").contains(" x ")) {
      return;
    }
    for (String part : List.of("(worker|replica|inst(ance)?|pod)", "node")) {
      // A total is at least the number of nodes, so only a smaller size raises a doubt about them.
      ColumnNames.countOf(part, names)
          .filter(
              count ->
                  rows(
                          row ->
                              number(row, size.column()) > 0
                                  && number(row, count)
                                      > (part.equals("node")
                                          ? Math.max(1, number(row, size.column()))
                                          : 1))
                      > 0)
          .ifPresent(
              count ->
                  advise(
                      "%s was taken for the job's total. If it is for each of %s"
                          .formatted(size.column(), count),
                      Field.SIZE,
                      size.column() + "*" + count));
    }
  }

  private void advise(String doubt, Field field, String column) {
    records.remark(doubt + ", use " + Setting.COLUMN.to(field, column) + ".");
  }

  /** Counts the rows that pass a test. A value that cannot be read fails it. */
  private long rows(Predicate<Row> test) {
    return sample.stream()
        .filter(row -> TimeColumns.orNaN(() -> test.test(row) ? 1 : 0) == 1)
        .count();
  }

  private double time(Row row, String column) {
    Cell cell = row.orEmpty(column);
    return DAY_ALONE.matcher(cell.text()).matches() || cell.isNoTime()
        ? Double.NaN
        : JobColumns.seconds(cell.time(records.options().notation().zone()));
  }

  private static double number(Row row, String column) {
    return NumberUtils.toDouble(row.orEmpty(column).text());
  }
}
