package dcflex.internal.parse;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjLongConsumer;

/**
 * Splits the rows of a fixed-width table. Short lines that together have exactly the width of the
 * header's rule are one row, with line breaks in a value.
 */
final class FixedWidthRows {
  private final Header header;
  private final int width;
  private final ObjLongConsumer<List<String>> action;

  /** Lines that may be the pieces of one row, and their length with the breaks between them. */
  private final List<String> pieces = new ArrayList<>();

  private int length = -1;

  /** The last line that was passed on. */
  private long line;

  FixedWidthRows(Header header, String rule, ObjLongConsumer<List<String>> action) {
    this.header = header;
    this.action = action;
    width = rule.length();
    line = header.line();
  }

  /** The text has been read up to and including the rule. */
  void read(BufferedReader text) throws IOException {
    for (String next = text.readLine(); next != null; next = text.readLine()) {
      pieces.add(next);
      length += next.length() + 1;
      while (length > width || (!pieces.isEmpty() && pieces.get(0).isBlank())) {
        pass(1);
      }
      if (length == width) {
        pass(pieces.size());
      }
    }
    while (!pieces.isEmpty()) {
      pass(1);
    }
  }

  private void pass(int count) {
    List<String> first = pieces.subList(0, count);
    String row = String.join(" ", first);
    first.clear();
    length -= row.length() + 1;
    action.accept(Header.cut(row, header.starts()), line + 1);
    line += count;
  }
}
