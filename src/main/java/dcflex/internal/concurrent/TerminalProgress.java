package dcflex.internal.concurrent;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;

/** Progress on standard error: one line rewritten on a terminal, a line now and then in a log. */
public final class TerminalProgress implements Progress.Display {
  private static final long LOG_INTERVAL_NANOS = Duration.ofSeconds(10).toNanos();

  private final PrintWriter err;
  private final boolean terminal;
  private long logged = System.nanoTime();

  public TerminalProgress(PrintWriter err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  @Override
  public synchronized void show(Progress task) {
    if (terminal) {
      err.print("\r\033[K" + (task.closed() ? "" : describe(task)));
      err.flush();
    } else if (System.nanoTime() - logged >= LOG_INTERVAL_NANOS) {
      logged = System.nanoTime();
      err.println(describe(task));
    }
  }

  @Override
  public synchronized void warn(String message) {
    err.println((terminal ? "\r\033[K" : "") + "Warning: " + message);
  }

  private static String describe(Progress task) {
    String left = task.remaining().map(time -> ", " + clock(time) + " left").orElse("");
    return "%s: %d of %d, %s so far%s"
        .formatted(task.label(), task.done(), task.total(), clock(task.elapsed()), left);
  }

  private static String clock(Duration time) {
    return String.format(
        Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart());
  }
}
