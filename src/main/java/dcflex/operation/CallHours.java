package dcflex.operation;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;

/**
 * The local hours in which a contract's calls come.
 *
 * @param from the time after midnight at which they begin
 * @param length up to a day; they may run past midnight
 * @param weekdaysOnly whether they begin only from Monday to Friday
 */
record CallHours(Duration from, Duration length, boolean weekdaysOnly) {
  static final Duration DAY = Duration.ofDays(1);

  /** Whether the whole of a step lies within them. */
  boolean cover(ZonedDateTime begins, Duration step) {
    LocalDateTime shifted = begins.toLocalDateTime().minus(from);
    Duration until = Duration.ofNanos(shifted.toLocalTime().toNanoOfDay()).plus(step);
    return (length.equals(DAY) || until.compareTo(length) <= 0)
        && (!weekdaysOnly || shifted.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0);
  }

  int daysAYear() {
    return weekdaysOnly ? 261 : 365;
  }

  /** How many calls of this length fit into a year. */
  long room(Duration call) {
    int days = daysAYear();
    return length.equals(DAY)
        ? DAY.multipliedBy(days).dividedBy(call)
        : days * length.dividedBy(call);
  }

  @Override
  public String toString() {
    String days = weekdaysOnly ? " on weekdays" : "";
    return length.equals(DAY)
        ? "at any hour" + days
        : "between " + clock(from) + " and " + clock(from.plus(length)) + days;
  }

  private static String clock(Duration time) {
    return LocalTime.MIDNIGHT.plus(time).toString();
  }
}
