package dcflex.trace.internal.format.slurm;

import dcflex.InputException;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.RowSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * Reads some columns of the tables in a dump by mysqldump whose names have one ending. Each row
 * opens with the rest of its table's name. The dump is only parsed, never run.
 */
final class SqlDump implements RowSource {
  private static final Pattern CREATE =
      Pattern.compile("CREATE TABLE (?:IF NOT EXISTS )?`([^`]+)`");
  private static final Pattern COLUMN = Pattern.compile("\\s+`([^`]+)` ");
  private static final Pattern INSERT =
      Pattern.compile(
          "(?:INSERT|REPLACE) +(?:IGNORE +)?INTO `([^`]+)` ?(?:\\(([^)]*)\\) ?)?VALUES");

  private final TextFile file;
  private final String ending;
  private final List<String> wanted;
  private boolean foundRows;

  SqlDump(TextFile file, String ending, List<String> wanted) {
    this.file = file;
    this.ending = ending;
    this.wanted = wanted;
  }

  /** Whether a reading has met a row of such a table. */
  boolean foundRows() {
    return foundRows;
  }

  @Override
  public void forEach(ObjLongConsumer<List<String>> action) {
    StatementParser parser = new StatementParser(action);
    file.forEachLine(parser::add);
    if (parser.inserting) {
      throw broken(parser.lastLine, "the dump ends within a statement");
    }
  }

  private InputException broken(long line, String problem) {
    return InputException.at(file.name(), line, problem + ". Dump the table again with mysqldump.");
  }

  /** The state of one pass. A dump escapes line breaks, so no row spans lines. */
  private final class StatementParser {
    private final ObjLongConsumer<List<String>> action;
    private String table = "";
    private List<String> columns = new ArrayList<>();
    private int[] places = {};
    private boolean inserting;
    private long lastLine;

    StatementParser(ObjLongConsumer<List<String>> action) {
      this.action = action;
    }

    void add(String text, long line) {
      lastLine = line;
      if (inserting) {
        readRows(text, 0, line);
        return;
      }
      Matcher statement = CREATE.matcher(text);
      if (statement.lookingAt()) {
        table = statement.group(1);
        columns = new ArrayList<>();
      } else if (statement.usePattern(COLUMN).lookingAt()) {
        columns.add(statement.group(1));
      } else if (statement.usePattern(INSERT).lookingAt() && statement.group(1).endsWith(ending)) {
        if (statement.group(2) != null) {
          columns = new ArrayList<>(List.of(StringUtils.split(statement.group(2), "`, ")));
        } else if (!table.equals(statement.group(1))) {
          throw broken(line, "no CREATE TABLE above these rows names their columns");
        }
        table = statement.group(1);
        places = wanted.stream().mapToInt(columns::indexOf).toArray();
        inserting = true;
        readRows(text, statement.end(), line);
      }
    }

    private void readRows(String text, int from, long line) {
      for (int at = from; at < text.length() && inserting; at++) {
        char next = text.charAt(at);
        if (next == '(') {
          at = readRow(text, at + 1, line);
        } else if (next == ';') {
          inserting = false;
        } else if (next != ',' && !Character.isWhitespace(next)) {
          throw broken(line, "'" + StringUtils.mid(text, at, 20) + "' stands between two rows");
        }
      }
    }

    /** Returns the position of the row's closing bracket. */
    private int readRow(String text, int first, long line) {
      List<String> values = new ArrayList<>(columns.size());
      boolean quoted = false;
      for (int from = first, at = first; at < text.length(); at++) {
        char next = text.charAt(at);
        if (next == '\\') {
          at++;
        } else if (next == '\'') {
          quoted = !quoted;
        } else if (!quoted && (next == ',' || next == ')')) {
          values.add(text.substring(from, at));
          from = at + 1;
          if (next == ')') {
            pass(values, line);
            return at;
          }
        }
      }
      throw broken(line, "a row is cut off");
    }

    private void pass(List<String> values, long line) {
      if (values.size() != columns.size()) {
        throw broken(
            line, "a row has %s values for %s columns".formatted(values.size(), columns.size()));
      }
      List<String> row = new ArrayList<>();
      row.add(StringUtils.stripEnd(table.substring(0, table.length() - ending.length()), "_"));
      for (int place : places) {
        row.add(place < 0 ? "" : StringUtils.strip(values.get(place), "' "));
      }
      foundRows = true;
      action.accept(row, line);
    }
  }
}
