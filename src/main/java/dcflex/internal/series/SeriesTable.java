package dcflex.internal.series;

import dcflex.InputException;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable;
import dcflex.internal.parse.CsvTable.Row;
import dcflex.internal.parse.Header;
import dcflex.internal.series.SeriesOptions.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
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

  /** The name of its sheet, where the workbook has several; else empty. */
  final String sheet;

  private final TextFile whole;
  private final long headerLine;

  /** The header as the file spells it. */
  private final String spelling;

  private final CsvTable table;

  /** {@code text} is {@code whole}, or one of its sheets. */
  SeriesTable(TextFile whole, TextFile text, SeriesOptions options, Assumptions assumptions) {
    this.assumptions = assumptions;
    this.options = options;
    file = text.name();
    this.whole = whole;
    sheet = text.sheet();
    if (JsonRecords.isJson(text)) {
      JsonRecords records = new JsonRecords(text, options, assumptions);
      headerLine = 1;
      title = "";
      spelling = String.join(",", records.names());
      table =
          Reshaping.of(
              new CsvTable(text, Header.of(records.names()), options.notation, records),
              title,
              options);
    } else {
      Header header = options.header.isEmpty() ? header(text) : givenHeader(text);
      headerLine = Math.max(1, header.line());
      List<String> lines = text.head((int) headerLine);
      int above = (int) header.line() - (options.header.isEmpty() ? 1 : 0);
      title = String.join(" ", lines.subList(0, above)).toLowerCase(Locale.ROOT);
      spelling = lines.get(lines.size() - 1) + options.header;
      table = Reshaping.of(new CsvTable(text, header, options.notation), title, options);
    }
    publisher = Publisher.of(title, table.names());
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
        IntStream.range(0, table.names().size())
            .mapToObj(
                i ->
                    new Column(
                        i,
                        table.names().get(i),
                        Header.tidy(values(units, i).collect(Collectors.joining(" "))),
                        values(data, i).toList()))
            .toList();
  }

  /** The first line that names a time and a value; failing that, one that names either. */
  private Header header(TextFile text) {
    Measure measure = options.measure;
    Predicate<List<String>> table =
        names ->
            names.stream().filter(name -> !name.isEmpty()).count()
                    > (names.size() > 1 && names.get(0).isEmpty() ? 0 : 1)
                && names.stream().noneMatch(TimeColumn::looksDated);
    List<String> chosen =
        options.time.stream()
            .flatMap(name -> Stream.of(name.split(",")))
            .map(Header::tidy)
            .toList();
    Predicate<List<String>> time =
        names ->
            names.stream().anyMatch(name -> TimeColumn.namesATime(name) || chosen.contains(name))
                || Reshaping.hasHourColumns(names);
    Predicate<List<String>> value = names -> names.stream().anyMatch(measure::isNamedBy);
    return Header.search(text, table.and(time).and(value))
        .or(() -> Header.search(text, table.and(time)))
        .or(() -> Header.search(text, table.and(value).or(List.of("", "0")::equals)))
        .orElseThrow(
            () ->
                unreadable(
                    "the header lacks a column of times or of {value}s. If the file has no header"
                        + " row, name its columns with %s. If it has one, choose among them with %s"
                        + " and %s.",
                    Option.HEADER, Option.TIME, Option.COLUMN));
  }

  /** The rows begin at the first line that holds data in as many fields as the user named. */
  private Header givenHeader(TextFile text) {
    int count = options.header.size();
    Header first =
        Header.search(
                text,
                fields ->
                    fields.size() >= count
                        && String.join("", fields.subList(count, fields.size())).isEmpty()
                        && fields.stream().filter(DATUM.asPredicate()).count() > 1)
            .orElseThrow(
                () ->
                    unreadable(
                        "no row at the top has %s fields. Name every column in %s.",
                        count, Option.HEADER));
    return new Header(
        Header.of(options.header).names(), first.delimiter(), first.line() - 1, List.of());
  }

  /** A column's name with a space at each capital, so that the unit in priceAmountGBP shows. */
  String inWords(Column column) {
    Matcher name =
        Pattern.compile("(?iu)(?<!\\p{L})" + Pattern.quote(column.name()) + "(?!\\p{L})")
            .matcher(spelling);
    return name.find()
        ? name.group().replaceAll("(?<=\\p{Ll})(?=\\p{Lu})(?!(?<=k)W)", " ")
        : column.name();
  }

  private boolean holdsNoData(Row row) {
    return IntStream.range(0, Math.min(row.size(), table.names().size()))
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
    return InputException.at(
        file, Math.max(1, headerLine), options.say(template, parts) + whole.alternatives());
  }

  /** As {@link #error}, for a layout that the reader may not know. */
  InputException unreadable(String template, Object... parts) {
    return new InputException(error(template, parts).getMessage() + options.wayOut());
  }

  InputException error(SeriesRow row, String template, Object... parts) {
    return InputException.at(row.file(), row.line(), options.say(template, parts));
  }
}
