package dcflex.internal.series;

import dcflex.InputException;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable;
import dcflex.internal.parse.CsvTable.Row;
import dcflex.internal.parse.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file as a table: its title, its columns with their units, and its rows. */
final class SeriesTable {
  private static final int SAMPLED_ROWS = 200;
  private static final int MOST_UNIT_ROWS = 2;
  private static final Pattern DATUM = Pattern.compile("^[-+\u2212]?\\d|\\d[-/.:]\\d|\\d{4}");

  final SeriesOptions options;
  final Assumptions assumptions;
  final String file;
  final Publisher publisher;
  final List<Column> columns;

  /** The lines above the header, in lower case. */
  final String title;

  private final Header header;
  private final CsvTable table;

  SeriesTable(TextFile text, SeriesOptions options, Assumptions assumptions) {
    this.assumptions = assumptions;
    this.options = options;
    file = text.name();
    header = header(text, options.measure);
    table = new CsvTable(text, header, options.notation);
    title = String.join(" ", text.head((int) header.line() - 1)).toLowerCase(Locale.ROOT);
    publisher = Publisher.of(title, header.names());
    List<Row> sample = new ArrayList<>();
    table.forFirst(SAMPLED_ROWS, sample::add);
    List<Row> units = sample.stream().limit(MOST_UNIT_ROWS).takeWhile(this::holdsNoData).toList();
    List<Row> data = sample.subList(units.size(), sample.size());
    if (data.isEmpty() && units.isEmpty()) {
      throw error(
          "the file has a header but holds no {value}. Leave it out, or export a period that has"
              + " {value}s.");
    }
    columns =
        IntStream.range(0, header.names().size())
            .mapToObj(
                i ->
                    new Column(
                        i,
                        header.names().get(i),
                        Header.tidy(values(units, i).collect(Collectors.joining(" "))),
                        values(data, i).toList()))
            .toList();
  }

  /** The first line that names a time and a value; failing that, one that names either. */
  private static Header header(TextFile text, Measure measure) {
    Predicate<List<String>> table =
        names ->
            names.stream().filter(name -> !name.isEmpty()).count()
                    > (names.size() > 1 && names.get(0).isEmpty() ? 0 : 1)
                && names.stream().noneMatch(TimeColumn::looksDated);
    Predicate<List<String>> time = names -> names.stream().anyMatch(TimeColumn::namesATime);
    Predicate<List<String>> value = names -> names.stream().anyMatch(measure::isNamedBy);
    return Header.search(text, table.and(time).and(value))
        .or(() -> Header.search(text, table.and(time)))
        .orElseGet(
            () ->
                Header.find(
                    text,
                    table.and(value).or(List.of("", "0")::equals),
                    "The header must name a time and a %s, as time,%s does."
                        .formatted(measure.noun, measure.name().toLowerCase(Locale.ROOT))));
  }

  private boolean holdsNoData(Row row) {
    return IntStream.range(0, Math.min(row.size(), header.names().size()))
        .noneMatch(i -> DATUM.matcher(row.get(i).text()).find());
  }

  private static Stream<String> values(List<Row> rows, int index) {
    return rows.stream()
        .filter(row -> index < row.size())
        .map(row -> row.get(index))
        .filter(cell -> !Column.isMissing(cell))
        .map(Cell::text);
  }

  /** The columns whose whole name matches a pattern, in which _ also stands for a space. */
  List<Column> named(String pattern) {
    Predicate<String> matches = Pattern.compile(pattern).asMatchPredicate();
    return columns.stream()
        .filter(
            column -> matches.test(column.name()) || matches.test(column.name().replace(' ', '_')))
        .toList();
  }

  /** Reads the file again, and passes on each row below the header. */
  void forEach(Consumer<Row> action) {
    table.forEach(action);
  }

  /** An error about the header, worded by {@link SeriesOptions#say}. */
  InputException error(String template, Object... parts) {
    return InputException.at(file, header.line(), options.say(template, parts));
  }

  InputException error(SeriesRow row, String template, Object... parts) {
    return InputException.at(row.file(), row.line(), options.say(template, parts));
  }
}
