package dcflex;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Settles what a file may leave in doubt about its times and numbers. Whatever is not set is taken
 * from the file, or asked for. Immutable.
 */
public final class Notation {
  /** Whether 01/02/2024 is the first of February. */
  public enum Dates {
    DAY_FIRST,
    MONTH_FIRST
  }

  /** What a bare number counts: seconds or milliseconds since 1970, or a spreadsheet's days. */
  public enum TimeUnit {
    S,
    MS,
    SPREADSHEET
  }

  /** Which is meant where a local time occurs twice. */
  public enum RepeatedHour {
    FIRST,
    SECOND
  }

  /** Whether 1,024 is a little over one. */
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

  /** Times that name no zone are in this one. */
  public static Notation in(ZoneId zone) {
    return new Notation(zone, List.of());
  }

  public Notation with(Dates order) {
    return plus(order);
  }

  public Notation with(TimeUnit unit) {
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
