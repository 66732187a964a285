package dcflex.internal.concurrent;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * One long task's progress. The library reports here without knowing who listens; the command line
 * and the notebook layer each install a {@link Display}.
 */
public final class Progress implements AutoCloseable {
  /** Shows progress. Calls come from any thread, a few a second at most. */
  public interface Display {
    /** Shows a task's state. A task that ends within its first half second is never shown. */
    default void show(Progress task) {}

    /** Shows a warning that belongs to no task. */
    void warn(String message);
  }

  private static final long QUIET_NANOS = 500_000_000;

  /** The pace is trusted once a tenth is done, or this many units in this much time. */
  private static final int ENOUGH_UNITS = 30;

  private static final long ENOUGH_NANOS = 20_000_000_000L;

  /** How long a unit is assumed to take until one has finished. */
  private static final double FIRST_UNIT_NANOS = 10e9;

  private static volatile Display display = message -> System.err.println("Warning: " + message);

  private final String label;
  private final long total;
  private final LongSupplier clock;
  private final long began;

  /** A task that a worker begins is part of a larger one, which alone is shown. */
  private final boolean nested = Thread.currentThread().getName().equals(Parallel.WORKER);

  private int workers = 1;
  private Duration limit = ChronoUnit.FOREVER.getDuration();
  private Optional<Duration> atMost = Optional.empty();
  private long paceBegan;
  private long lastFinished;
  private long shown;
  private long done;
  private boolean closed;

  /** Takes a clock that counts nanoseconds. */
  Progress(String label, long total, LongSupplier clock) {
    this.label = label;
    this.total = total;
    this.clock = clock;
    began = clock.getAsLong();
    paceBegan = began;
    lastFinished = began;
    shown = began;
  }

  /** Sends all later progress and warnings to {@code next}. */
  public static void displayOn(Display next) {
    display = next;
  }

  /** Tells the user something that does not stop the work. */
  public static void warn(String message) {
    display.warn(message);
  }

  /** Begins a task of {@code total} units of work. */
  public static Progress start(String label, long total) {
    return new Progress(label, total, System::nanoTime);
  }

  /** Says that this many units are worked on at a time. */
  public synchronized Progress sharedBy(int threads) {
    workers = (int) Math.max(1, Math.min(threads, total));
    return this;
  }

  /** Says that no unit is begun after this much time, so that the rest will be skipped. */
  public synchronized Progress endingAfter(Duration time) {
    limit = time;
    return this;
  }

  /** Gives the most time that is left, for a task whose pace says nothing about its end. */
  public synchronized void endsWithin(Duration time) {
    atMost = Optional.of(time);
  }

  /** Leaves the time so far out of the pace. For a task that has only been waiting. */
  public synchronized void restartPace() {
    paceBegan = clock.getAsLong();
    lastFinished = paceBegan;
  }

  /** Records finished units without showing them, so a worker thread may call it. */
  public synchronized void count(long units) {
    if (units > 0) {
      done += units;
      lastFinished = clock.getAsLong();
    }
  }

  /** Records finished units and refreshes the display; with 0 it only does the latter. */
  public synchronized void advance(long units) {
    count(units);
    long now = clock.getAsLong();
    if (!nested && !closed && now - shown >= QUIET_NANOS) {
      shown = now;
      display.show(this);
    }
  }

  public String label() {
    return label;
  }

  public long total() {
    return total;
  }

  public synchronized long done() {
    return done;
  }

  /**
   * Where a bar should stand, from 0 to {@link #total()}: the finished units, and a part of the
   * next that grows with time. So the bar moves during a long unit, and never backwards.
   */
  public synchronized double position() {
    double usual =
        done == 0 ? FIRST_UNIT_NANOS : (double) (lastFinished - paceBegan) / (double) done;
    double waited = (double) (clock.getAsLong() - lastFinished);
    return Math.min((double) total, (double) done + waited / (waited + usual + 1));
  }

  /** Whether the task has ended, finished or not. */
  public synchronized boolean closed() {
    return closed;
  }

  public Duration elapsed() {
    return Duration.ofNanos(clock.getAsLong() - began);
  }

  /**
   * The time left at the pace so far; empty while too little is done to tell. It is right only if
   * the units so far are typical of the rest, which {@link Parallel#spread} sees to.
   */
  public synchronized Optional<Duration> remaining() {
    long spent = clock.getAsLong() - paceBegan;
    boolean enough = 10 * done >= total || (done >= ENOUGH_UNITS && spent >= ENOUGH_NANOS);
    if (done == 0 || done > total || !enough) {
      return Optional.empty();
    }
    // The other workers' units are half done on average, and the last one cannot be shared.
    double worked =
        Math.min((double) total, position() + (double) Math.min(workers - 1, total - done) / 2);
    double pace = (double) spent / worked;
    double lastUnit = done == total ? 0 : pace * workers / 2;
    double allowed = 1e9 * (double) limit.toSeconds() - (double) elapsed().toNanos();
    return Optional.of(
        Duration.ofNanos(
            Math.round(Math.max(lastUnit, Math.min(allowed, pace * ((double) total - worked))))));
  }

  /** The state as one line, which changes every second. */
  @Override
  public synchronized String toString() {
    return "%s: %d of %d, %s so far%s"
        .formatted(
            label,
            done,
            total,
            onAClock(elapsed()),
            atMost
                .map(time -> ", up to " + onAClock(time) + " left")
                .or(() -> remaining().map(time -> ", about " + onAClock(time) + " left"))
                .orElse(""));
  }

  private static String onAClock(Duration time) {
    return String.format(
        Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart());
  }

  @Override
  public synchronized void close() {
    boolean visible = !closed && shown != began;
    closed = true;
    if (visible) {
      display.show(this);
    }
  }
}
