package dcflex.internal.concurrent;

import java.io.PrintWriter;
import java.time.Duration;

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
      err.print("\r\033[K" + (task.closed() ? "" : task.toString()));
      err.flush();
    } else if (System.nanoTime() - logged >= LOG_INTERVAL_NANOS) {
      logged = System.nanoTime();
      err.println(task);
    }
  }

  @Override
  public synchronized void warn(String message) {
    err.println((terminal ? "\r\033[K" : "") + "Warning: " + message);
  }
}
