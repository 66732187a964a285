package dcflex.internal.concurrent;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.function.Failable;

/** Runs independent tasks side by side, with a progress bar, and stops them on an interrupt. */
public final class Parallel {
  /** The name of the threads that do the work. */
  static final String WORKER = "dcflex-worker";

  private Parallel() {}

  /** The threads to use unless the user says otherwise. */
  public static int processors() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Ends the current computation if its thread was interrupted. Long loops call this. */
  public static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw interrupted();
    }
  }

  /** What an interrupted computation throws. */
  public static CancellationException interrupted() {
    return new CancellationException("Interrupted before the computation finished.");
  }

  /** Applies {@code work} to every item and returns the answers in the items' order. */
  public static <T, R> List<R> map(String label, List<T> items, int threads, Function<T, R> work) {
    try (Progress progress = Progress.start(label, items.size()).sharedBy(threads)) {
      return map(
          progress,
          items,
          threads,
          item -> {
            R answer = work.apply(item);
            progress.count(1);
            return answer;
          });
    }
  }

  /**
   * As {@link #map(String, List, int, Function)}, for work that counts its own units on {@code
   * progress}. The display is refreshed every second.
   */
  public static <T, R> List<R> map(
      Progress progress, List<T> items, int threads, Function<T, R> work) {
    ExecutorService pool = Executors.newFixedThreadPool(threads, Parallel::daemon);
    try {
      CompletionService<R> finished = new ExecutorCompletionService<>(pool);
      List<Future<R>> futures = new ArrayList<>();
      items.forEach(item -> futures.add(finished.submit(() -> work.apply(item))));
      int left = items.size();
      while (left > 0) {
        Future<R> next = finished.poll(1, TimeUnit.SECONDS);
        if (next != null) {
          next.get();
          left--;
        }
        progress.advance(0);
      }
      return futures.stream().map(Failable.asFunction(Future::get)).toList();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw interrupted();
    } catch (ExecutionException e) {
      // A task's failure goes on as it was thrown.
      throw ExceptionUtils.asRuntimeException(e.getCause());
    } finally {
      pool.shutdownNow();
    }
  }

  /**
   * Reorders items so that any first part is spread evenly over the whole list, by multiples of the
   * golden ratio. Where similar items stand together, the pace so far is then typical of the rest.
   */
  public static <T> List<T> spread(List<T> items) {
    double golden = (Math.sqrt(5) - 1) / 2;
    return IntStream.range(0, items.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> (i * golden) % 1))
        .map(items::get)
        .toList();
  }

  /** A thread that does not keep the program alive. */
  public static Thread daemon(Runnable work) {
    Thread thread = ProcessorTime.thread(work, WORKER);
    thread.setDaemon(true);
    return thread;
  }
}
