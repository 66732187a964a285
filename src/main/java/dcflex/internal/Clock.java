package dcflex.internal;

import java.time.Duration;

/** The model's conventions on time. */
public final class Clock {
  public static final double HOURS_A_YEAR = 8760;

  private Clock() {}

  public static double hours(Duration length) {
    return (double) length.toSeconds() / 3600;
  }

  /** The step nearest to so many seconds after step 0. Halves round up. */
  public static long nearestStep(double seconds, Duration step) {
    return (long) Math.floor(seconds / (double) step.toSeconds() + 0.5);
  }
}
