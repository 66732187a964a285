package dcflex.solver.internal;

import dcflex.internal.concurrent.Parallel;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The threads that share one solve. Each item of work writes to its own memory, and sums are taken
 * afterwards in a fixed order, so the result is the same to the last bit on any number of threads.
 */
public record Workers(int size) {
  public static final Workers ALONE = new Workers(1);

  private static final ExecutorService POOL = Executors.newCachedThreadPool(Parallel::daemon);

  /** Work on one item; {@code member} numbers the thread, for choosing its scratch arrays. */
  public interface Work {
    void on(int item, int member);
  }

  /** Does items 0 to {@code count - 1} and returns when all are done. */
  public void forEach(int count, Work work) {
    if (size == 1 || count < 2) {
      for (int item = 0; item < count; item++) {
        work.on(item, 0);
      }
      return;
    }
    Round round = new Round(count, work);
    for (int member = 1; member < size; member++) {
      int index = member;
      POOL.execute(() -> round.join(index));
    }
    round.join(0);
    round.await();
  }

  /**
   * One parallel loop. The caller waits for the items, so a thread that starts late delays nothing.
   */
  private static final class Round {
    private final int count;
    private final Work work;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger done = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Round(int count, Work work) {
      this.count = count;
      this.work = work;
    }

    void join(int member) {
      for (int item = next.getAndIncrement(); item < count; item = next.getAndIncrement()) {
        try {
          work.on(item, member);
        } catch (RuntimeException | Error e) {
          failure.set(e);
        } finally {
          done.incrementAndGet();
        }
      }
    }

    @SuppressWarnings("ThreadPriorityCheck") // The wait is microseconds: parking would cost more.
    void await() {
      while (done.get() < count) {
        Thread.yield();
      }
      Throwable thrown = failure.get();
      if (thrown != null) {
        throw new IllegalStateException("A solver thread failed: " + thrown, thrown);
      }
    }
  }
}
