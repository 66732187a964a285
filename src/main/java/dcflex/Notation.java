package dcflex;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to read the text, times and numbers that a file leaves ambiguous. What is not set here is
 * inferred from the file; where the file does not settle it, reading stops with an error.
 * Immutable.
 */
public final class Notation {
  /** The order of day and month: with DAY_FIRST, 01/02/2024 is the first of February. */
  public enum Dates {
    DAY_FIRST,
    MONTH_FIRST
  }

  /**
   * What a bare number in a column of times counts: seconds, milliseconds, microseconds or
   * nanoseconds since 1970, or a spreadsheet's days.
   */
  public enum TimeUnit {
    S,
    MS,
    SPREADSHEET,
    US,
    NS
  }

  /** What a bare number in a column of run times or waits counts, from nanoseconds to days. */
  public enum DurationUnit {
    NS(1e-9),
    US(1e-6),
    MS(1e-3),
    S(1),
    MIN(60),
    H(3600),
    D(86_400);

    private final double seconds;

    DurationUnit(double seconds) {
      this.seconds = seconds;
    }

    /** The unit's length in seconds. */
    public double seconds() {
      return seconds;
    }
  }

  /** Which is meant where a local time occurs twice. */
  public enum RepeatedHour {
    FIRST,
    SECOND
  }

  /** The decimal mark: with COMMA, 1,024 is a little over one. */
  public enum Decimals {
    POINT,
    COMMA
  }

  private final ZoneId zone;
  private final List<Enum<?>> choices;
  private final @Nullable Charset encoding;
  private final String sheet;

  private Notation(ZoneId zone, List<Enum<?>> choices, @Nullable Charset encoding, String sheet) {
    this.encoding = encoding;
    this.sheet = sheet;
    this.zone = zone;
    this.choices = choices;
  }

  /** A notation in which times that name no zone are in this zone. */
  public static Notation in(ZoneId zone) {
    return new Notation(zone, List.of(), null, "");
  }

  public Notation with(Dates order) {
    return plus(order);
  }

  public Notation with(TimeUnit unit) {
    return plus(unit);
  }

  public Notation with(DurationUnit unit) {
    return plus(unit);
  }

  public Notation with(RepeatedHour hour) {
    return plus(hour);
  }

  public Notation with(Decimals mark) {
    return plus(mark);
  }

  private Notation plus(Enum<?> choice) {
    List<Enum<?>> all = Stream.concat(Stream.<Enum<?>>of(choice), choices.stream()).toList();
    return new Notation(zone, all, encoding, sheet);
  }

  /** Sets the encoding, such as Shift_JIS, of text files that have no byte-order mark. */
  public Notation encoding(String name) {
    try {
      return new Notation(zone, choices, Charset.forName(name.strip()), sheet);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "There is no encoding '%s'. Give one such as UTF-8, latin1, windows-1250, Shift_JIS or GBK."
              .formatted(name),
          e);
    }
  }

  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  /** Chooses the sheet of a workbook, by its name in either case. Other files are unaffected. */
  public Notation sheet(String name) {
    return new Notation(zone, choices, encoding, name.strip());
  }

  /** The name of the chosen sheet, or empty text. */
  public String sheet() {
    return sheet;
  }

  public ZoneId zone() {
    return zone;
  }

  /** The latest choice of one kind, such as {@code Dates.class}. */
  public <E extends Enum<E>> Optional<E> choice(Class<E> kind) {
    return choices.stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }
}
