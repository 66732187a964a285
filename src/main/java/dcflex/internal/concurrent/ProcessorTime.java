package dcflex.internal.concurrent;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * Counts the processor time of one thread and of the threads that it starts through {@link
 * Parallel#daemon}. Unlike the clock on the wall, that does not run while other programs have the
 * processor. Where Java cannot measure it, the wall clock stands in.
 */
public final class ProcessorTime implements AutoCloseable {
  private static final ThreadLocal<ProcessorTime> COUNTING = new ThreadLocal<>();

  /** Loading the management classes takes a moment, so it waits until something is counted. */
  private static final class Threads {
    static final ThreadMXBean BEAN = ManagementFactory.getThreadMXBean();
    static final boolean TIMED = BEAN.isThreadCpuTimeSupported() && BEAN.isThreadCpuTimeEnabled();
  }

  private final List<LongSupplier> started = new CopyOnWriteArrayList<>();
  private final long wallBegan = System.nanoTime();
  private final long began = ownNanos();

  private ProcessorTime() {}

  /** Begins to count on the current thread, which must also read and close the count. */
  public static ProcessorTime start() {
    ProcessorTime time = new ProcessorTime();
    COUNTING.set(time);
    return time;
  }

  /** A new thread, whose time joins the current thread's count if there is one. */
  static Thread thread(Runnable work, String name) {
    ProcessorTime time = COUNTING.get();
    if (time == null || !Threads.TIMED) {
      return new Thread(work, name);
    }
    // Java forgets a thread's time when the thread ends.
    AtomicLong atEnd = new AtomicLong();
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } finally {
                atEnd.set(ownNanos());
              }
            },
            name);
    time.started.add(() -> Math.max(Threads.BEAN.getThreadCpuTime(thread.getId()), atEnd.get()));
    return thread;
  }

  private static long ownNanos() {
    return Threads.TIMED ? Threads.BEAN.getCurrentThreadCpuTime() : System.nanoTime();
  }

  /** The processor time so far. */
  public Duration used() {
    return Duration.ofNanos(
        ownNanos() - began + started.stream().mapToLong(LongSupplier::getAsLong).sum());
  }

  /** The time on the wall clock so far. */
  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - wallBegan);
  }

  @Override
  public void close() {
    COUNTING.remove();
  }
}
