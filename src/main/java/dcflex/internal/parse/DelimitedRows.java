package dcflex.internal.parse;

import dcflex.InputException;
import dcflex.internal.io.TextFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;

/**
 * Splits the rows of a table whose values may be quoted. A line with no quotation mark is split
 * here, which is quick. Any other goes to Commons CSV, which may take further lines for the same
 * row, up to {@link TextFile#LONGEST_RECORD} characters.
 */
final class DelimitedRows {
  private final String file;
  private final Header header;
  private final BufferedReader text;

  /** The last line that was read, and the line in which the current row begins. */
  private long line;

  private long firstLine;

  /** The text has been read up to and including the header. */
  DelimitedRows(String file, Header header, BufferedReader text) {
    this.file = file;
    this.header = header;
    this.text = text;
    line = header.line();
  }

  /** Passes each row's values, and the line in which it begins, to {@code action}. */
  void forEach(ObjLongConsumer<List<String>> action) throws IOException {
    QuotedRow source = new QuotedRow();
    try (CSVParser parser = Header.format(header.separator()).parse(source)) {
      Iterator<CSVRecord> records = parser.iterator();
      for (String next = text.readLine(); next != null; next = text.readLine()) {
        firstLine = ++line;
        action.accept(
            next.indexOf('"') < 0 || !header.hasUsualDelimiter()
                ? split(next)
                : source.parse(next, records),
            firstLine);
      }
    }
  }

  /**
   * Beyond the header's columns only the first value is kept, which is enough to refuse the row.
   */
  private List<String> split(String row) {
    int columns = header.names().size();
    List<String> values = new ArrayList<>(columns);
    for (int from = 0; from <= row.length() && values.size() <= columns; ) {
      int separator = row.indexOf(header.delimiter(), from);
      int to = separator < 0 ? row.length() : separator;
      String value = row.substring(from, to);
      if (values.size() < columns || !Header.trim(value).isEmpty()) {
        values.add(value);
      }
      from = to + header.delimiter().length();
    }
    return values;
  }

  /** Hands the parser one line at a time, so that it never reads beyond the row that it is on. */
  private final class QuotedRow extends Reader {
    private String pending = "";
    private int position;
    private long length;

    /** Whether each line of the row so far would be a whole row by itself. */
    private boolean linesAreRows;

    List<String> parse(String first, Iterator<CSVRecord> records) {
      length = 0;
      linesAreRows = header.names().size() > 2;
      offer(first);
      List<String> values;
      try {
        values = records.next().toList();
      } catch (UncheckedIOException e) {
        if (!(e.getCause() instanceof CSVException)) {
          throw e;
        }
        throw error("a quoted value is followed by more text before the next separator");
      }
      if (line > firstLine && linesAreRows) {
        throw error(
            "a quotation mark opens here and closes only in line "
                + line
                + ", which would make one row of many");
      }
      return values;
    }

    private void offer(String next) {
      pending = next + "\n";
      position = 0;
      length += next.length() + 1;
      linesAreRows &=
          StringUtils.countMatches(next, header.separator()) == header.names().size() - 1;
    }

    @Override
    public int read(char[] into, int from, int most) throws IOException {
      if (position == pending.length()) {
        // The parser asks for a further line only from inside a quoted value.
        if (length > TextFile.LONGEST_RECORD) {
          throw error(
              "a quotation mark opens here and does not close within "
                  + TextFile.LONGEST_RECORD
                  + " characters, the limit for a record");
        }
        String next = text.readLine();
        if (next == null) {
          throw error("a quotation mark opens here and never closes");
        }
        line++;
        offer(next);
      }
      int count = Math.min(most, pending.length() - position);
      pending.getChars(position, position + count, into, from);
      position += count;
      return count;
    }

    private InputException error(String problem) {
      return InputException.at(
          file, firstLine, problem + ". Check the quotation marks, and that the file is whole.");
    }

    /** The text belongs to the caller, who closes it. */
    @Override
    public void close() {}
  }
}
