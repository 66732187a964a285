package dcflex.internal.parse;

import dcflex.Notation;
import dcflex.internal.io.TextFile;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** A file with one time a line. */
public final class TimeList {
  private static final Pattern TIME_LIKE = Pattern.compile("\\d[-/.:]\\d|\\d{5}|\\d.* \\d");

  private TimeList() {}

  /** Lines above the first time are a title or a header, if nothing in them looks like one. */
  public static List<Instant> read(TextFile file, String what, Notation notation) {
    List<Cell> cells = new ArrayList<>();
    FileConventions habits = new FileConventions(notation, ' ', cells::forEach);
    file.read(
        text -> {
          long number = 0;
          for (String line = text.readLine(); line != null; line = text.readLine()) {
            number++;
            String value = StringUtils.strip(Header.trim(line), "\",; \t");
            if (!value.isEmpty() && (!cells.isEmpty() || TIME_LIKE.matcher(value).find())) {
              cells.add(new Cell(file.name(), number, what, value, habits));
            }
          }
        });
    if (cells.isEmpty()) {
      throw new Cell(file.name(), 1, what, file.head(1).get(0))
          .error("is no time, and none follows. Write one a line, like 2024-03-04T13:30:00Z.");
    }
    return cells.stream().map(cell -> cell.time(notation.zone())).toList();
  }
}
