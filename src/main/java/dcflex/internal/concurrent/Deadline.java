package dcflex.internal.concurrent;

import dcflex.InputException;
import dcflex.internal.Words;
import java.time.Duration;

/** The moment at which a search must stop, on the clock of {@link System#nanoTime()}. */
public record Deadline(long nanos) {
  private static final Duration FAR = Duration.ofDays(365);

  public static Deadline after(Duration time) {
    return new Deadline(System.nanoTime() + (time.compareTo(FAR) < 0 ? time : FAR).toNanos());
  }

  public static Deadline none() {
    return after(FAR);
  }

  public double secondsLeft() {
    return Math.max(0, (nanos - System.nanoTime()) / 1e9);
  }

  public boolean passed() {
    return secondsLeft() == 0;
  }

  /** The earlier of this deadline and {@code seconds} from now. */
  public Deadline within(double seconds) {
    return seconds >= secondsLeft()
        ? this
        : new Deadline(System.nanoTime() + (long) (seconds * 1e9));
  }

  /** The moment when this share of the time left has passed. */
  public Deadline share(double fraction) {
    return within(fraction * secondsLeft());
  }

  /** Refuses a user's time limit that leaves no time. */
  public static Duration requirePositive(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new InputException("The time limit is " + Words.of(limit) + ". Give a positive time.");
    }
    return limit;
  }
}
