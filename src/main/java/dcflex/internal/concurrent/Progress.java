package dcflex.internal.concurrent;

import java.time.Duration;
import java.util.Optional;

/**
 * One long task's progress. The library reports here without knowing who listens; the command line
 * and the notebook layer each install a {@link Display}.
 */
public final class Progress implements AutoCloseable {
  /** Shows progress. Calls come from any thread, a few a second at most. */
  public interface Display {
    /** Shows a task's state. A task that ends within its first half second is never shown. */
    void show(Progress task);

    /** Shows a warning that belongs to no task. */
    void warn(String message);
  }

  private static final long QUIET_NANOS = 500_000_000;

  private static volatile Display display =
      new Display() {
        @Override
        public void show(Progress task) {}

        @Override
        public void warn(String message) {
          System.err.println("Warning: " + message);
        }
      };

  private final String label;
  private final long total;
  private final long began = System.nanoTime();

  /** A task that a worker begins is part of a larger one, which alone is shown. */
  private final boolean nested = Thread.currentThread().getName().equals(Parallel.WORKER);

  private long shown = began;
  private long done;
  private boolean closed;

  private Progress(String label, long total) {
    this.label = label;
    this.total = total;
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
    return new Progress(label, total);
  }

  /** Records finished units; with 0 it only refreshes the display. */
  public synchronized void advance(long units) {
    done += units;
    long now = System.nanoTime();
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

  /** Whether the task has ended, finished or not. */
  public synchronized boolean closed() {
    return closed;
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - began);
  }

  /** The time left at the pace so far; empty until a unit is done. */
  public synchronized Optional<Duration> remaining() {
    return done == 0
        ? Optional.empty()
        : Optional.of(elapsed().dividedBy(done).multipliedBy(Math.max(0, total - done)));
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
