package dcflex.internal.series;

import dcflex.InputException;
import dcflex.Notation;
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

/** A price file as a table: its title, its columns with their units, and its rows. */
final class SeriesTable {
  private static final int SAMPLED_ROWS = 200;
  private static final int MOST_UNIT_ROWS = 2;
  private static final Pattern DATUM = Pattern.compile("^[-+\u2212]?\\d|\\d[-/.:]\\d|\\d{4}");

  private final String file;
  private final Header header;
  private final CsvTable table;
  private final String title;
  private final List<Column> columns;

  SeriesTable(TextFile text, Notation notation) {
    file = text.name();
    header = header(text);
    table = new CsvTable(text, header, notation);
    title = String.join(" ", text.head((int) header.line() - 1)).toLowerCase(Locale.ROOT);
    List<Row> sample = new ArrayList<>();
    table.forFirst(SAMPLED_ROWS, sample::add);
    List<Row> units = sample.stream().limit(MOST_UNIT_ROWS).takeWhile(this::holdsNoData).toList();
    List<Row> data = sample.subList(units.size(), sample.size());
    if (data.isEmpty() && units.isEmpty()) {
      throw InputException.at(
          file,
          header.line(),
          "the file has a header but holds no price. Leave it out, or export a period that has"
              + " prices.");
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

  /** The first line that names a time and a price; failing that, one that names either. */
  private static Header header(TextFile text) {
    Predicate<List<String>> table =
        names ->
            names.stream().filter(name -> !name.isEmpty()).count()
                    > (names.size() > 1 && names.get(0).isEmpty() ? 0 : 1)
                && names.stream().noneMatch(TimeColumn::looksDated);
    Predicate<List<String>> time = names -> names.stream().anyMatch(TimeColumn::namesATime);
    Predicate<List<String>> price = names -> names.stream().anyMatch(ValueColumn::namesAPrice);
    return Header.search(text, table.and(time).and(price))
        .or(() -> Header.search(text, table.and(time)))
        .orElseGet(
            () ->
                Header.find(
                    text,
                    table.and(price).or(List.of("", "0")::equals),
                    "A price file is a table whose header names a time and a price, as time,price"
                        + " does."));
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

  String file() {
    return file;
  }

  /** The lines above the header, in lower case. */
  String title() {
    return title;
  }

  List<Column> columns() {
    return columns;
  }

  /** The columns whose whole name matches a pattern, in which _ also stands for a space. */
  List<Column> named(String pattern) {
    Predicate<String> matches = Pattern.compile(pattern).asMatchPredicate();
    return columns.stream()
        .filter(
            column -> matches.test(column.name()) || matches.test(column.name().replace(' ', '_')))
        .toList();
  }

  Publisher publisher() {
    return Publisher.of(title, header.names());
  }

  /** Reads the file again, and passes on each row below the header. */
  void forEach(Consumer<Row> action) {
    table.forEach(action);
  }

  /** An error about the header. */
  InputException error(String problemAndRemedy) {
    return InputException.at(file, header.line(), problemAndRemedy);
  }
}
