package dcflex.internal.concurrent;

import java.util.ArrayList;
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
    ExecutorService pool = Executors.newFixedThreadPool(threads, Parallel::daemon);
    try (Progress progress = Progress.start(label, items.size())) {
      CompletionService<R> finished = new ExecutorCompletionService<>(pool);
      List<Future<R>> futures = new ArrayList<>();
      items.forEach(item -> futures.add(finished.submit(() -> work.apply(item))));
      while (progress.done() < items.size()) {
        Future<R> next = finished.poll(1, TimeUnit.SECONDS);
        if (next != null) {
          await(next);
        }
        progress.advance(next == null ? 0 : 1);
      }
      return futures.stream().map(Parallel::await).toList();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw interrupted();
    } finally {
      pool.shutdownNow();
    }
  }

  /** Waits for a task and rethrows its failure as it was thrown. */
  public static <R> R await(Future<R> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw interrupted();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  /** A thread that does not keep the program alive. */
  public static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, WORKER);
    thread.setDaemon(true);
    return thread;
  }
}
