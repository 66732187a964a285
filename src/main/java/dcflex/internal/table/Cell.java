package dcflex.internal.table;

import dcflex.InputException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One value of a file, which knows where it stands.
 *
 * @param decimalComma whether the file's separator leaves the comma free for decimals
 */
public record Cell(String file, long line, String column, String text, boolean decimalComma) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?");
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern TIME =
      Pattern.compile(
          "(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)(?:[T"
              + " ](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?)?"
              + " ?(Z|UTC|[+-]\\d\\d(?::?\\d\\d)?)?",
          Pattern.CASE_INSENSITIVE);
  private static final int SHOWN = 60;

  /** The value of a command-line option. */
  public static Cell option(String name, String text) {
    return new Cell("", 0, name, text, false);
  }

  /** The same place with a tidied value. */
  public Cell withText(String other) {
    return new Cell(file, line, column, other, decimalComma);
  }

  public boolean isEmpty() {
    return text.isEmpty();
  }

  /** An error about this value. */
  public InputException error(String problemAndRemedy) {
    String shown = text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text;
    String message =
        "%s '%s' %s".formatted(column, shown.replaceAll("\\p{Cntrl}", "?"), problemAndRemedy);
    return file.isEmpty() ? new InputException(message) : InputException.at(file, line, message);
  }

  private boolean mayHaveThousands() {
    return decimalComma && THOUSANDS.matcher(text).matches();
  }

  /** Settles 1.234 or 1,234 as a decimal where another value in its row can only be one. */
  Cell amid(String[] row) {
    if (!mayHaveThousands()) {
      return this;
    }
    String decimal = "\\d+[" + text.charAt(text.length() - 4) + "]\\d+";
    boolean settled =
        Arrays.stream(row)
            .anyMatch(other -> other.matches(decimal) && !THOUSANDS.matcher(other).matches());
    return settled ? new Cell(file, line, column, text.replace(',', '.'), false) : this;
  }

  public double number() {
    if (mayHaveThousands()) {
      throw error(
          "may have a thousands separator or decimals. Remove the separator, or add a 0 to the"
              + " decimals.");
    }
    String plain = (decimalComma ? text.replace(',', '.') : text).replace('\u2212', '-');
    if (!NUMBER.matcher(plain).matches()) {
      throw error(
          "is no number. Write it like 1024 or 0.5, with no unit and no thousands separator.");
    }
    return Double.parseDouble(plain);
  }

  /** A time with the year first; {@code zone} applies where it names none. */
  public Instant time(ZoneId zone) {
    Matcher time = TIME.matcher(text);
    if (!time.matches()) {
      throw error(
          "is no ISO 8601 time. Write it like 2024-03-04T13:30:00Z, year first, on a 24-hour"
              + " clock.");
    }
    try {
      int nanos =
          time.group(7) == null
              ? 0
              : Integer.parseInt((time.group(7) + "00000000").substring(0, 9));
      LocalDateTime local =
          LocalDateTime.of(
              part(time, 1),
              part(time, 2),
              part(time, 3),
              part(time, 4),
              part(time, 5),
              part(time, 6),
              nanos);
      String offset = time.group(8);
      if (offset == null) {
        return inZone(local, zone);
      }
      return local.toInstant(
          Character.isLetter(offset.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(offset));
    } catch (DateTimeException e) {
      throw error("is no time (" + e.getMessage() + "). Write year, month, day in that order.");
    }
  }

  private Instant inZone(LocalDateTime local, ZoneId zone) {
    List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
    if (offsets.size() != 1) {
      throw error(
          "%s in %s, where the clocks change. Add its offset, such as +01:00, or check --timezone."
              .formatted(offsets.isEmpty() ? "does not exist" : "occurs twice", zone));
    }
    return local.toInstant(offsets.get(0));
  }

  private static int part(Matcher time, int group) {
    return time.group(group) == null ? 0 : Integer.parseInt(time.group(group));
  }
}
