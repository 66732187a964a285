package dcflex.internal.parse;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.io.TextFile;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;

/**
 * Streams the rows of a table. It passes over empty rows, and over the header where joined exports
 * repeat it.
 */
public final class CsvTable {
  private final TextFile file;
  private final Header header;
  private final FileConventions conventions;
  private final Map<String, Integer> indices = new HashMap<>();

  private final RowSource source;

  public CsvTable(TextFile file, Header header, Notation notation) {
    this(file, header, notation, action -> split(file, header, action));
  }

  /** A table whose rows are split in some other way than the header describes. */
  public CsvTable(TextFile file, Header header, Notation notation, RowSource source) {
    this.source = source;
    this.file = file;
    this.header = header;
    conventions =
        new FileConventions(
            notation,
            header.separator(),
            action ->
                forEach(
                    row ->
                        IntStream.range(0, Math.min(header.names().size(), row.values.size()))
                            .mapToObj(row::at)
                            .forEach(action)));
  }

  /** The rows of a table that ships in the jar, by column name. */
  public static List<CSVRecord> shipped(String resource) {
    CSVFormat format =
        (resource.endsWith(".tsv") ? CSVFormat.TDF : CSVFormat.DEFAULT).builder().setHeader().get();
    List<CSVRecord> rows = new ArrayList<>();
    TextFile.shipped(resource).read(text -> format.parse(text).forEach(rows::add));
    return rows;
  }

  /**
   * Passes each row of a table that has the required columns to {@code action}. Column names are
   * given in lower case, and * in them stands for any text.
   */
  public static void read(TextFile file, List<String> required, Consumer<Row> action) {
    read(file, required, Notation.in(ZoneOffset.UTC), action);
  }

  public static void read(
      TextFile given, List<String> required, Notation notation, Consumer<Row> action) {
    TextFile file = given.with(notation);
    Header header =
        Header.find(
            file,
            names -> required.stream().noneMatch(name -> Header.places(names, name).isEmpty()),
            "Save the file as CSV with the columns " + String.join(",", required) + ".");
    CsvTable table = new CsvTable(file, header, notation);
    required.forEach(table::requireOnce);
    table.forEach(action);
  }

  /** The column names, in lower case. */
  public List<String> names() {
    return header.names();
  }

  /** A table with other columns, in which each row of this one becomes any number of rows. */
  public CsvTable reshaped(List<String> names, Function<List<String>, List<List<String>>> rows) {
    return new CsvTable(
        file,
        new Header(names, header.delimiter(), header.line(), List.of()),
        conventions.notation(),
        action ->
            forEach(row -> rows.apply(row.values).forEach(each -> action.accept(each, row.line))));
  }

  /** Refuses a table in which two columns have this name. */
  public void requireOnce(String column) {
    if (Header.places(header.names(), column).size() > 1) {
      throw InputException.at(
          file.name(),
          header.line(),
          "the column '" + column + "' appears twice. Remove or rename one.");
    }
  }

  /** Reads the file from its start, and passes each row to {@code action}. */
  public void forEach(Consumer<Row> action) {
    long[] part = {0};
    source.forEach(
        (values, line) -> {
          int filled = filled(values, line);
          if (filled > 0 && repeatsHeader(values.subList(0, filled))) {
            part[0] = line;
          } else if (filled > 0 && !isRule(values)) {
            action.accept(new Row(values, line, part[0]));
          }
        });
  }

  /** As {@link #forEach}, but stops after this many rows. */
  public void forFirst(int rows, Consumer<Row> action) {
    int[] left = {rows};
    try {
      forEach(
          row -> {
            action.accept(row);
            if (--left[0] == 0) {
              throw new Enough();
            }
          });
    } catch (Enough expected) {
      // The rest of the file is not needed.
    }
  }

  private static final class Enough extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static void split(TextFile file, Header header, ObjLongConsumer<List<String>> action) {
    file.read(
        text -> {
          String above = "";
          for (long skipped = 0; skipped < header.line(); skipped++) {
            above = text.readLine();
          }
          if (header.starts().isEmpty()) {
            new DelimitedRows(file.name(), header, text).forEach(action);
          } else {
            new FixedWidthRows(header, above, action).read(text);
          }
        });
  }

  /** Whether a row is a line of a frame, as MySQL, PostgreSQL and Markdown draw them. */
  private boolean isRule(List<String> values) {
    return header.separator() == '|'
        && values.stream().allMatch(value -> StringUtils.containsOnly(value, "-+: "))
        && String.join("", values).contains("---");
  }

  /** The number of values up to the last that is not empty. Refuses more values than columns. */
  private int filled(List<String> values, long line) {
    Parallel.stopIfInterrupted();
    int filled = values.size();
    while (filled > 0 && Header.trim(values.get(filled - 1)).isEmpty()) {
      filled--;
    }
    if (filled > header.names().size()) {
      throw new Cell(file.name(), line, "the value", values.get(filled - 1))
          .error(
              "lies beyond the header's "
                  + header.names().size()
                  + " columns. Quote values that hold the separator.");
    }
    return filled;
  }

  private boolean repeatsHeader(List<String> values) {
    for (int i = 0; i < values.size(); i++) {
      String value = Header.trim(values.get(i));
      if (!value.equalsIgnoreCase(header.names().get(i))
          && (header.starts().isEmpty() || !value.matches("--+"))) {
        return false;
      }
    }
    return true;
  }

  /** The index of the first column with this name, or -1. */
  private int indexOf(String column) {
    Integer index = indices.get(column);
    if (index == null) {
      List<Integer> found = column.isEmpty() ? List.of() : Header.places(header.names(), column);
      index = found.isEmpty() ? -1 : found.get(0);
      indices.put(column, index);
    }
    return index;
  }

  /** One row of the table. */
  public final class Row {
    private final List<String> values;
    private final long line;
    private final long part;

    private Row(List<String> values, long line, long part) {
      this.values = values;
      this.line = line;
      this.part = part;
    }

    /** In joined exports, the line of the last repeated header above this row; else 0. */
    public long part() {
      return part;
    }

    /** The value in a column; empty if the table has no such column. */
    public Cell get(String column) {
      int index = indexOf(column);
      return index < 0 ? new Cell(file.name(), line, column, "", conventions) : get(index);
    }

    /** As {@link #get(String)}, but the value is also empty if the row ends before it. */
    public Cell orEmpty(String column) {
      return get(indexOf(column) < values.size() ? column : "");
    }

    /** The number of values; a row may have fewer than the header has columns. */
    public int size() {
      return values.size();
    }

    /** The value in the column at this index, for tables whose names are empty or repeat. */
    public Cell get(int index) {
      if (index >= values.size()) {
        String column = header.names().get(index);
        throw new Cell(file.name(), line, "the row", String.join(header.delimiter(), values))
            .error("ends before the column '" + column + "'. Complete or remove it.");
      }
      return at(index);
    }

    /** The value in the first of these columns that the table has; it must have one. */
    public Cell first(String... columns) {
      return get(
          Arrays.stream(columns)
              .filter(column -> !Header.places(header.names(), column).isEmpty())
              .findFirst()
              .orElseThrow(
                  () ->
                      InputException.at(
                          file.name(),
                          header.line(),
                          "there is no column '" + columns[0] + "'. Save the file with it.")));
    }

    private Cell at(int index) {
      return new Cell(
          file.name(),
          line,
          header.names().get(index),
          Header.trim(values.get(index)),
          conventions);
    }
  }
}
