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
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/**
 * Streams the rows of a table. It passes over empty rows, and over the header where joined exports
 * repeat it.
 */
public final class CsvTable {
  private final TextFile file;
  private final Header header;
  private final FileConventions conventions;
  private final Map<String, Integer> indices = new HashMap<>();

  /**
   * The index of JobName in a table separated by bars, or -1. Slurm quotes nothing, so that column
   * may hold quotation marks and bars.
   */
  private final int jobNameColumn;

  public CsvTable(TextFile file, Header header, Notation notation) {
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
    jobNameColumn = header.separator() == '|' ? header.names().indexOf("jobname") : -1;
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
      TextFile file, List<String> required, Notation notation, Consumer<Row> action) {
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

  /** Refuses a table in which two columns have this name. */
  public void requireOnce(String column) {
    if (Header.places(header.names(), column).size() > 1) {
      throw InputException.at(
          file.name(),
          header.line(),
          "the column '" + column + "' stands twice. Remove or rename one.");
    }
  }

  /** Reads the file from its start, and passes each row to {@code action}. */
  public void forEach(Consumer<Row> action) {
    file.read(
        text -> {
          for (long skipped = 0; skipped < header.line(); skipped++) {
            text.readLine();
          }
          if (header.starts().isEmpty() && jobNameColumn < 0) {
            new DelimitedRows(file.name(), header, text)
                .forEach((values, line) -> offer(values, line, action));
            return;
          }
          long number = header.line();
          for (String line = text.readLine(); line != null; line = text.readLine()) {
            offer(
                header.starts().isEmpty() ? splitAtBars(line) : Header.cut(line, header.starts()),
                ++number,
                action);
          }
        });
  }

  /**
   * Splits a line that Slurm wrote, and takes any surplus bars for part of the job's name. Where
   * the table has Constraints, which may hold bars too, the surplus is left, and the row is
   * refused.
   */
  private List<String> splitAtBars(String line) {
    List<String> values = new ArrayList<>(Arrays.asList(line.split("\\|", -1)));
    int extra = values.size() - header.names().size();
    if (extra > 0
        && !header.names().contains("constraints")
        && !(extra == 1
            && line.endsWith("|")
            && !header.names().get(header.names().size() - 1).isEmpty())) {
      values.subList(jobNameColumn + 1, jobNameColumn + 1 + extra).clear();
    }
    values.replaceAll(
        value ->
            value.length() > 1 && value.startsWith("\"") && value.endsWith("\"")
                ? value.substring(1, value.length() - 1)
                : value);
    return values;
  }

  /** Passes on a row that holds data, and refuses one with more values than columns. */
  private void offer(List<String> values, long line, Consumer<Row> action) {
    Parallel.stopIfInterrupted();
    int filled = values.size();
    while (filled > 0 && Header.trim(values.get(filled - 1)).isEmpty()) {
      filled--;
    }
    if (filled > header.names().size()) {
      throw new Cell(file.name(), line, "the value", values.get(filled - 1))
          .error(
              "stands beyond the header's "
                  + header.names().size()
                  + " columns. Quote values that hold the separator.");
    }
    if (filled > 0 && !repeatsHeader(values.subList(0, filled))) {
      action.accept(new Row(values, line));
    }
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

    private Row(List<String> values, long line) {
      this.values = values;
      this.line = line;
    }

    /** The value in a column; empty if the table has no such column. */
    public Cell get(String column) {
      int index = indexOf(column);
      return index < 0 ? new Cell(file.name(), line, column, "", conventions) : get(index);
    }

    /** The number of values; a row may have fewer than the header has columns. */
    public int size() {
      return values.size();
    }

    /** The value in the column at this index, for tables whose names are empty or repeat. */
    public Cell get(int index) {
      if (index >= values.size()) {
        String column = header.names().get(index);
        throw new Cell(
                file.name(),
                line,
                "the row",
                String.join(String.valueOf(header.separator()), values))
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
