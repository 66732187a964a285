package dcflex.study.internal.sweep;

import dcflex.internal.concurrent.Parallel;
import dcflex.internal.concurrent.Progress;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * Continues the searches of costs that have a first answer, until each has closed its gap or had
 * its time. The next turn goes to the cost with the widest gap for the time that it has had, so a
 * run that is stopped early has spent its time where it was most needed.
 */
final class Refinement {
  /** A turn multiplies a search's time by this. Few turns are best, as each has to warm up. */
  private static final int GROWTH = 8;

  /**
   * A cost that waits for its next turn.
   *
   * @param time what it has had so far
   * @param allowance what it may have in all
   */
  private record Open(CostTask task, double gap, Duration time, Duration allowance) {
    double urgency() {
      return (gap - Effort.GAP) / (1 + (double) time.toMillis());
    }

    long millisLeft() {
      return allowance.minus(time).toMillis();
    }
  }

  private final Searcher searcher;
  private final Effort effort;
  private final PriorityQueue<Open> queue =
      new PriorityQueue<>(Comparator.comparingDouble(Open::urgency).reversed());

  /** The most search that the open costs may still get. */
  private long millisLeft;

  Refinement(Searcher searcher, Effort effort, List<CostTask> costs) {
    this.searcher = searcher;
    this.effort = effort;
    costs.forEach(this::offer);
  }

  /** Refines on this many threads. The bar counts the seconds of search that are due. */
  void run(int threads) {
    if (queue.isEmpty()) {
      return;
    }
    int workers = Math.min(threads, queue.size());
    try (Progress progress = Progress.start("Refining costs, seconds", secondsLeft())) {
      report(progress, workers);
      Parallel.map(
          progress,
          Collections.nCopies(workers, this),
          workers,
          self -> self.work(progress, workers));
    }
  }

  private Refinement work(Progress progress, int workers) {
    for (Optional<Open> next = take(); next.isPresent(); next = take()) {
      Parallel.stopIfInterrupted();
      Open open = next.get();
      Duration goal =
          Collections.max(List.of(open.time, effort.firstAnswer())).multipliedBy(GROWTH);
      boolean last = goal.multipliedBy(2).compareTo(open.allowance) > 0;
      boolean improvable =
          last
              ? searcher.search(open.task, open.allowance, open.allowance)
              : searcher.search(open.task, goal, goal.dividedBy(2));
      finish(open, improvable);
      report(progress, workers);
    }
    return this;
  }

  private synchronized Optional<Open> take() {
    return Optional.ofNullable(queue.poll());
  }

  private synchronized void finish(Open open, boolean improvable) {
    millisLeft -= open.millisLeft();
    if (improvable) {
      offer(open.task);
    }
  }

  private synchronized void offer(CostTask task) {
    if (!effort.isMet(searcher.store(), task)) {
      Search stored = searcher.store().find(task).orElseThrow();
      Open open = new Open(task, stored.gap(), stored.time(), effort.allowance(stored.gap()));
      queue.add(open);
      millisLeft += open.millisLeft();
    }
  }

  /** Nobody knows which gaps will close early, so the time left is given as an upper limit. */
  private synchronized void report(Progress progress, int workers) {
    progress.count(progress.total() - secondsLeft() - progress.done());
    progress.endsWithin(
        Duration.ofMillis(Math.round((double) millisLeft / workers / searcher.processorShare())));
  }

  private synchronized long secondsLeft() {
    return (millisLeft + 999) / 1000;
  }
}
