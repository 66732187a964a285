package dcflex.internal.table;

import dcflex.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.FilenameUtils;

/**
 * Streams a delimited table. The header is the first line that holds the required columns, in any
 * letter case; it also settles the separator. Lines above it are a title, and empty rows are no
 * rows.
 */
public final class CsvTable {
  private static final int TITLE_LINES = 20;

  private final String file;
  private final List<String> header;
  private final char separator;
  private final long headerLine;
  private final Map<String, Integer> place = new HashMap<>();

  private CsvTable(String file, List<String> header, char separator, long headerLine) {
    this.file = file;
    this.header = header;
    this.separator = separator;
    this.headerLine = headerLine;
  }

  /** The rows of a table that ships in the jar, by column name. */
  public static List<CSVRecord> shipped(String resource) {
    CSVFormat format =
        (resource.endsWith(".tsv") ? CSVFormat.TDF : CSVFormat.DEFAULT).builder().setHeader().get();
    try (CSVParser rows =
        CSVParser.parse(
            Objects.requireNonNull(CsvTable.class.getResource("/dcflex/" + resource)),
            StandardCharsets.UTF_8,
            format)) {
      return rows.getRecords();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a table that ships in the jar as if it were a user's. */
  public static void readShipped(String resource, List<String> required, Consumer<Row> action) {
    try (BufferedReader text =
        new BufferedReader(
            new InputStreamReader(
                Objects.requireNonNull(CsvTable.class.getResourceAsStream("/dcflex/" + resource)),
                StandardCharsets.UTF_8))) {
      findHeader(resource, text, required).readRows(text, action);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Passes each row to {@code action}. Column names are given in lower case; * stands for any text.
   */
  public static void read(TextFile file, List<String> required, Consumer<Row> action) {
    file.read(text -> findHeader(file.name(), text, required).readRows(text, action));
  }

  private static CsvTable findHeader(String file, BufferedReader text, List<String> required)
      throws IOException {
    String first = "";
    for (int number = 1; number <= TITLE_LINES; number++) {
      String line = text.readLine();
      if (line == null) {
        break;
      }
      first = number == 1 ? line : first;
      for (char separator : ",;\t|".toCharArray()) {
        List<String> names = names(line, separator);
        if (required.stream().allMatch(name -> !places(names, name).isEmpty())) {
          for (String name : required) {
            if (places(names, name).size() > 1) {
              throw InputException.at(
                  file, number, "the column '" + name + "' stands twice. Remove or rename one.");
            }
          }
          return new CsvTable(file, names, separator, number);
        }
      }
    }
    throw new Cell(file, 1, "the header", first, false)
        .error(
            "lacks a column. Save the file as CSV with the columns "
                + String.join(",", required)
                + ".");
  }

  private static List<Integer> places(List<String> header, String column) {
    return IntStream.range(0, header.size())
        .filter(i -> FilenameUtils.wildcardMatch(header.get(i), column))
        .boxed()
        .toList();
  }

  private static List<String> names(String line, char separator) throws IOException {
    List<String> names = new ArrayList<>();
    try (CSVParser parser = format(separator).parse(new StringReader(line))) {
      parser.forEach(
          record -> record.forEach(name -> names.add(trim(name).toLowerCase(Locale.ROOT))));
      return names;
    } catch (UncheckedIOException e) {
      // Broken quoting: this is not the separator, or not the header.
      return List.of();
    }
  }

  private static CSVFormat format(char separator) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(separator)
        .setIgnoreEmptyLines(false)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  /** Spreadsheets pad with no-break spaces, which {@code strip} keeps. */
  private static String trim(String text) {
    return text.replace('\u00a0', ' ').strip();
  }

  private void readRows(BufferedReader text, Consumer<Row> action) throws IOException {
    long line = headerLine + 1;
    try (CSVParser parser = format(separator).parse(text)) {
      for (CSVRecord record : parser) {
        int filled = record.size();
        while (filled > 0 && record.get(filled - 1).isBlank()) {
          filled--;
        }
        if (filled > header.size()) {
          throw new Cell(file, line, "the value", record.get(filled - 1), false)
              .error(
                  "stands beyond the header's "
                      + header.size()
                      + " columns. Quote values that hold the separator.");
        }
        if (filled > 0) {
          action.accept(new Row(record, line));
        }
        line = headerLine + parser.getCurrentLineNumber() + 1;
      }
    } catch (UncheckedIOException e) {
      throw InputException.at(
          file,
          line,
          "cannot read on ("
              + e.getMessage()
              + "). Check the quotation marks, and that the file is whole.");
    }
  }

  /** One row of the table. */
  public final class Row {
    private final CSVRecord record;
    private final long line;

    private Row(CSVRecord record, long line) {
      this.record = record;
      this.line = line;
    }

    /** The value in a column; empty if the table has no such column. */
    public Cell get(String column) {
      int index =
          place.computeIfAbsent(
              column, name -> places(header, name).stream().findFirst().orElse(-1));
      if (index >= record.size()) {
        throw new Cell(
                file,
                line,
                "the row",
                String.join(String.valueOf(separator), record.values()),
                false)
            .error("ends before the column '" + column + "'. Complete or remove it.");
      }
      return new Cell(
              file,
              line,
              index < 0 ? column : header.get(index),
              index < 0 ? "" : trim(record.get(index)),
              separator == ';')
          .amid(record.values());
    }
  }
}
