package dcflex.internal.results;

import dcflex.InputException;
import dcflex.internal.Html;
import dcflex.internal.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.lang3.StringUtils;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tech.tablesaw.selection.Selection;

/** Selects from tables by column name, and writes them. */
public final class Tables {

  private static final Pattern FORMULA = Pattern.compile("(?s)\\s*[=+@-].*");

  private Tables() {}

  /** A column's values in the order in which they first stand. */
  public static List<String> names(Table table, String column) {
    return table.stringColumn(column).asList().stream().distinct().toList();
  }

  /** A column's values from the smallest up. */
  public static List<Double> levels(Table table, String column) {
    return Arrays.stream(numbers(table, column)).distinct().sorted().boxed().toList();
  }

  public static double[] numbers(Table table, String column) {
    return table.numberColumn(column).asDoubleArray();
  }

  /** NaN for no rows. */
  public static double mean(Table table, String column) {
    return Arrays.stream(numbers(table, column)).average().orElse(Double.NaN);
  }

  public static Table where(Table table, String column, String value) {
    return table.where(table.stringColumn(column).isEqualTo(value));
  }

  public static Table where(Table table, String column, DoublePredicate test) {
    double[] values = numbers(table, column);
    return table.where(
        Selection.with(
            IntStream.range(0, values.length).filter(row -> test.test(values[row])).toArray()));
  }

  /**
   * The rows that agree in these columns, group by group, in the order in which they first stand.
   */
  public static List<Table> groups(Table table, String... columns) {
    IntFunction<List<String>> key =
        row ->
            Stream.of(columns).map(name -> table.column(name).getUnformattedString(row)).toList();
    return groups(IntStream.range(0, table.rowCount()).boxed().toList(), key::apply).stream()
        .map(group -> table.rows(group.stream().mapToInt(Integer::intValue).toArray()))
        .toList();
  }

  /** The items that share a key, group by group, in the order in which the keys first occur. */
  public static <T> List<List<T>> groups(List<T> items, Function<T, ?> key) {
    Map<Object, List<T>> groups = new LinkedHashMap<>();
    items.forEach(
        item -> groups.computeIfAbsent(key.apply(item), each -> new ArrayList<>()).add(item));
    return List.copyOf(groups.values());
  }

  /** Refuses a table that is empty or lacks one of these columns. */
  public static void require(Table table, List<? extends ResultColumn> columns) {
    require(table, columns.stream().map(ResultColumn::name).toArray(String[]::new));
  }

  public static void require(Table table, String... columns) {
    if (table.isEmpty() || !table.columnNames().containsAll(List.of(columns))) {
      throw new InputException(
          "The table has %d rows and the columns %s. This needs a row at least, and %s."
              .formatted(table.rowCount(), table.columnNames(), List.of(columns)));
    }
  }

  /** Refuses a table that lacks one of these columns; it may have no rows. */
  public static void requireColumns(Table table, List<? extends ResultColumn> columns) {
    List<String> lacking =
        columns.stream().filter(column -> !column.isIn(table)).map(ResultColumn::name).toList();
    if (!lacking.isEmpty()) {
      throw new InputException(
          "The table lacks the columns %s, and has %s. Keep those columns when you select others."
              .formatted(lacking, table.columnNames()));
    }
  }

  /** Right-aligned columns under their names, then the caption, for a terminal. */
  public static String text(Table table) {
    int[] widths = new int[table.columnCount()];
    List<List<String>> lines = lines(table, Column::name, Tables::shown);
    lines.forEach(line -> Arrays.setAll(widths, i -> Math.max(widths[i], line.get(i).length())));
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      text.append(
          IntStream.range(0, widths.length)
              .mapToObj(i -> StringUtils.leftPad(line.get(i), widths[i]))
              .collect(Collectors.joining("  ", "", "\n")));
    }
    return text + table.name();
  }

  /** The cells of the header, then those of each row. */
  private static List<List<String>> lines(
      Table table,
      Function<Column<?>, String> header,
      BiFunction<Column<?>, Integer, String> cell) {
    return IntStream.range(-1, table.rowCount())
        .mapToObj(
            row ->
                table.columns().stream()
                    .map(column -> row < 0 ? header.apply(column) : cell.apply(column, row))
                    .toList())
        .toList();
  }

  /** Text that a spreadsheet would run as a formula gets an apostrophe in front. */
  public static String csv(Table table) {
    return lines(table, column -> inert(column.name()), Tables::exact).stream()
        .map(line -> CSVFormat.DEFAULT.format(line.toArray()) + "\n")
        .collect(Collectors.joining());
  }

  private static String exact(Column<?> column, int row) {
    return column instanceof StringColumn
        ? inert(column.getString(row))
        : column.getUnformattedString(row);
  }

  private static String inert(String text) {
    return FORMULA.matcher(text).matches() ? "'" + text : text;
  }

  /**
   * A cell as a reader wants it: gaps and shares in percent, other numbers to four digits, or
   * whole.
   */
  public static String shown(Column<?> column, int row) {
    if (!(column instanceof DoubleColumn numbers) || numbers.isMissing(row)) {
      return column.getString(row);
    }
    double value = numbers.getDouble(row);
    if (Schema.isShare(column.name())) {
      return Words.percent(value);
    }
    return Math.abs(value) >= 10_000
        ? String.format(Locale.ROOT, "%,.0f", value)
        : Words.amount(value);
  }

  /**
   * A table with verdicts has rows that wrap where the screen is narrow, so that its last column
   * stays in sight. The styles are inline, and of the kinds that JupyterLab leaves in an untrusted
   * notebook.
   */
  public static String html(Table table) {
    boolean wraps = Schema.VERDICT.isIn(table);
    List<String> styles = table.columns().stream().map(column -> style(column, wraps)).toList();
    String rowStyle =
        wraps ? " style=\"display:flex;flex-wrap:wrap;border-bottom:1px solid #ccc\"" : "";
    StringBuilder html = new StringBuilder(wraps ? "<table style=\"width:100%\">" : "<table>");
    for (int row = -1; row < table.rowCount(); row++) {
      html.append(row < 0 ? "<thead>" : "").append("<tr").append(rowStyle).append('>');
      for (int i = 0; i < table.columnCount(); i++) {
        String text = row < 0 ? table.column(i).name() : shown(table.column(i), row);
        html.append(
            "<%s style=\"%s\">%s</%1$s>"
                .formatted(row < 0 ? "th" : "td", styles.get(i), Html.escape(text)));
      }
      html.append(row < 0 ? "</tr></thead><tbody>" : "</tr>");
    }
    return html + "</tbody></table>";
  }

  /** Where rows wrap, the cells of a column share one width, so that they still line up. */
  private static String style(Column<?> column, boolean wraps) {
    String align = "text-align:" + (column instanceof StringColumn ? "left" : "right");
    if (!wraps) {
      return align;
    }
    List<String> texts =
        Stream.concat(
                Stream.of(column.name()),
                IntStream.range(0, column.size()).mapToObj(row -> shown(column, row)))
            .toList();
    int longest = texts.stream().mapToInt(String::length).max().orElseThrow();
    int word =
        texts.stream()
            .flatMap(text -> Stream.of(text.split(" ")))
            .mapToInt(String::length)
            .reduce(1, Math::max);
    // A long text takes about four lines, and any room that is left over.
    int characters = Math.max(word, Math.min(21, longest / 4));
    int width = (int) Math.ceil(0.6 * characters) + 1;
    return "%s;flex:%d 1 %dem;min-width:0;border:0;overflow-wrap:break-word%s"
        .formatted(
            align,
            longest,
            width,
            column.name().equals(Schema.VERDICT.name()) ? ";font-weight:bold" : "");
  }
}
