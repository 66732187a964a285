package dcflex.internal.parse;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.internal.io.TextFile;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Reads a file with one time a line. */
public final class TimeList {
  private static final Pattern TIME_LIKE = Pattern.compile("\\d[-/.:]\\d|\\d{5}|\\d.* \\d");

  /** Far more than any grid calls; a longer file is most likely a trace given by mistake. */
  private static final int MOST_TIMES = 1_000_000;

  private TimeList() {}

  /**
   * Lines at the top in which nothing looks like a time are taken for a title or a header.
   *
   * @param what the name that an error gives to a value
   */
  public static List<Instant> read(TextFile file, String what, Notation notation) {
    List<Cell> cells = new ArrayList<>();
    FileConventions conventions = new FileConventions(notation, ' ', cells::forEach);
    file.with(notation)
        .forEachLine(
            (line, number) -> {
              String value = StringUtils.strip(Header.trim(line), "\",; \t");
              if (!value.isEmpty() && (!cells.isEmpty() || TIME_LIKE.matcher(value).find())) {
                cells.add(new Cell(file.name(), number, what, value, conventions));
              }
              if (cells.size() > MOST_TIMES) {
                throw InputException.at(
                    file.name(),
                    number,
                    "the file lists over %s times, the limit. Check that it is the right file."
                        .formatted(MOST_TIMES));
              }
            });
    if (cells.isEmpty()) {
      throw new Cell(file.name(), 1, what, file.head(1).get(0))
          .error(
              "is not a time, and the file holds no time after it. Write one a line, like"
                  + " 2024-03-04T13:30:00Z.");
    }
    return cells.stream().map(cell -> cell.time(notation.zone())).toList();
  }
}
