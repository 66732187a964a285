package dcflex;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How to read the times and numbers that a file leaves ambiguous. What is not set here is inferred
 * from the file; where the file does not settle it, reading stops with an error. Immutable.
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

  private Notation(ZoneId zone, List<Enum<?>> choices) {
    this.zone = zone;
    this.choices = choices;
  }

  /** A notation in which times that name no zone are in this zone. */
  public static Notation in(ZoneId zone) {
    return new Notation(zone, List.of());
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
    return new Notation(zone, Stream.concat(Stream.<Enum<?>>of(choice), choices.stream()).toList());
  }

  public ZoneId zone() {
    return zone;
  }

  /** The latest choice of one kind, such as {@code Dates.class}. */
  public <E extends Enum<E>> Optional<E> choice(Class<E> kind) {
    return choices.stream().filter(kind::isInstance).map(kind::cast).findFirst();
  }
}
