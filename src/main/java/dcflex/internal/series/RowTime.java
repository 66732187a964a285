package dcflex.internal.series;

/**
 * A row's time as the file writes it, before a time zone is applied.
 *
 * @param seconds since 1970; for a local time, as if it were in UTC
 * @param absolute whether the value gives its own offset from UTC, or is a Unix time
 * @param offset the seconds by which the clock that the value shows is ahead of UTC, if it says
 * @param endOfDay whether it is written as 24:00
 * @param length the seconds to the end that the row gives, or {@link #NO_LENGTH}
 * @param number the number of the hour or period within the day that begins at {@code seconds}
 * @param part the number of the interval within that hour, from 1; else 0
 */
record RowTime(
    long seconds,
    boolean absolute,
    int offset,
    boolean endOfDay,
    long length,
    Occurrence occurrence,
    int number,
    int part) {
  static final long NO_LENGTH = Long.MIN_VALUE;
  static final int HOUR = 3600;
  static final int DAY = 86_400;

  /** Which occurrence of the hour that a clock change repeats a row is marked as. */
  enum Occurrence {
    UNMARKED,
    FIRST,
    SECOND
  }

  static RowTime of(long seconds, boolean absolute, boolean endOfDay) {
    return new RowTime(seconds, absolute, 0, endOfDay, NO_LENGTH, Occurrence.UNMARKED, 0, 0);
  }

  RowTime lasting(long other) {
    return new RowTime(seconds, absolute, offset, endOfDay, other, occurrence, number, part);
  }

  RowTime in(Occurrence other) {
    return new RowTime(seconds, absolute, offset, endOfDay, length, other, number, part);
  }

  RowTime numbered(int hour, int interval) {
    return new RowTime(seconds, absolute, offset, endOfDay, length, occurrence, hour, interval);
  }

  /** The same reading of the clock, at an offset from UTC in seconds. */
  RowTime atOffset(int other) {
    return new RowTime(
        onTheClock() - other, true, other, endOfDay, length, occurrence, number, part);
  }

  /** The time that the value shows, as seconds since 1970 if it were in UTC. */
  long onTheClock() {
    return seconds + offset;
  }

  int secondOfDay() {
    return Math.floorMod(onTheClock(), DAY);
  }
}
