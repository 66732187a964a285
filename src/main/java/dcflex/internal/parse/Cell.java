package dcflex.internal.parse;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.Notation.Dates;
import dcflex.Notation.RepeatedHour;
import dcflex.internal.Setting;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** One value of a file, with its line and column so that an error can point to it. */
public record Cell(
    String file, long line, String column, String text, FileConventions conventions) {
  private static final int SHOWN = 60;
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(total|sum)\\W*");
  private static final Set<String> ABSENT =
      Set.of("", "-", "unknown", "none", "null", "n/a", "na", "nat", "(null)", "<na>", "\\n");
  private static final Pattern MINUS_ONE = Pattern.compile("-1([.,]0+)?");
  private static final Pattern ZERO = Pattern.compile("0([.,]0+)?");

  /** A value in a format whose dates and numbers are never ambiguous. */
  public Cell(String file, long line, String column, String text) {
    this(file, line, column, text, FileConventions.PLAIN);
  }

  /** The value of a command-line option. */
  public static Cell option(String name, String text, Notation notation) {
    return new Cell(
        "",
        0,
        name,
        text,
        new FileConventions(notation, ' ', action -> action.accept(new Cell("", 0, "", text))));
  }

  /** Whether this is the word with which a spreadsheet's row of totals begins. */
  public static boolean namesATotal(String text) {
    return TOTAL.matcher(text).matches();
  }

  /** The same cell with other text. */
  public Cell withText(String other) {
    return new Cell(file, line, column, other, conventions);
  }

  /**
   * This cell, with an order of day and month to use if neither the user nor the file settles it.
   */
  public Cell usually(Dates order) {
    return conventions.dates().isEmpty()
        ? new Cell(file, line, column, text, conventions.with(order))
        : this;
  }

  public boolean isEmpty() {
    return text.isEmpty();
  }

  /** Whether the value is empty, or a word such as "Unknown" or "N/A". */
  public boolean isAbsent() {
    return text.length() < 8 && ABSENT.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Whether the value is -1, with which many logs mark an unknown time. */
  boolean isMinusOne() {
    return text.startsWith("-1") && MINUS_ONE.matcher(text).matches();
  }

  /**
   * Whether the value marks a missing time: it is absent, -1, NaN, MySQL's date of zeros, or 0 in a
   * column of Unix times.
   */
  public boolean isNoTime() {
    return isAbsent()
        || isMinusOne()
        || text.equalsIgnoreCase("nan")
        || text.startsWith("0000-00-00")
        || (text.startsWith("0")
            && ZERO.matcher(text).matches()
            && conventions.positives(column).getMin() >= Times.DATED
            && conventions.positives(column).getCount() > 0);
  }

  /** An error about this value. */
  public InputException error(String problemAndRemedy) {
    String shown = text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text;
    String message =
        "%s '%s' %s".formatted(column, shown.replaceAll("\\p{Cntrl}", "?"), problemAndRemedy);
    return file.isEmpty() ? new InputException(message) : InputException.at(file, line, message);
  }

  /** The value as a number, in any notation that {@link Numbers} reads. */
  public double number() {
    return Numbers.of(this);
  }

  /** The instants that the value may mean: one, or two where a clock change repeats an hour. */
  public List<Instant> times(ZoneId zone) {
    return Times.of(this, zone);
  }

  /** The instant that the value means. {@code zone} applies if the value names no zone. */
  public Instant time(ZoneId zone) {
    List<Instant> times = times(zone);
    return times.size() == 1
        ? times.get(0)
        : times.get(repeatedHour(zone) == RepeatedHour.FIRST ? 0 : 1);
  }

  /** The user's choice for a time that occurs twice. */
  public RepeatedHour repeatedHour(ZoneId zone) {
    return conventions
        .notation()
        .choice(RepeatedHour.class)
        .orElseThrow(
            () ->
                error(
                    "occurs twice in %s, where the clocks change. Add its offset, such as +01:00, or use %s or %s."
                        .formatted(
                            zone,
                            Setting.REPEATED_HOUR.to(RepeatedHour.FIRST),
                            Setting.REPEATED_HOUR.to(RepeatedHour.SECOND))));
  }
}
