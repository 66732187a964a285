package dcflex.internal.concurrent;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * Shares time among searches that have a first answer, until each has closed its optimality gap or
 * had its time. The next turn goes to the widest gap for the time that it has had, so a run that is
 * stopped early has spent its time where it was most needed. Under a deadline, each search gets a
 * share of the time in proportion to its gap.
 */
public final class SearchScheduler {
  /** A search that can be continued. One thread at a time works on it. */
  public interface Resumable {
    /** How far its gap lies above the one at which it ends; 0 if it is due no more time. */
    double openGap();

    /** The time that it has had. */
    Duration time();

    /** The most time that it may have in all, whatever the deadline. */
    Duration allowance();

    /** Searches until it has had about {@code goal} in all, and {@code least} at any rate. */
    void resume(Duration goal, Duration least);

    /** The share of the clock's time that counts as its own. */
    default double pace() {
      return 1;
    }
  }

  /** A turn multiplies a search's time by this. Few turns are best, as each has to warm up. */
  private static final int GROWTH = 8;

  /** A shorter turn would only repeat the start of the search. */
  private static final long SHORTEST_MILLIS = 100;

  /** Searches that close their gaps leave time, which further rounds pass on to the others. */
  private static final int ROUNDS = 3;

  /** A search that waits, with the milliseconds that it has had and those that it may have. */
  private record Turn(Resumable search, double gap, long had, long limit) {
    double urgency() {
      return gap / (1 + (double) had);
    }
  }

  private final PriorityQueue<Turn> queue =
      new PriorityQueue<>(Comparator.comparingDouble(Turn::urgency).reversed());
  private final Optional<Deadline> deadline;
  private long millisLeft;

  private SearchScheduler(
      List<? extends Resumable> searches, int threads, Optional<Deadline> deadline) {
    this.deadline = deadline;
    double millisPerGap =
        1000 * secondsLeft() * threads / searches.stream().mapToDouble(Resumable::openGap).sum();
    for (Resumable search : searches) {
      long share = Math.round(millisPerGap * search.openGap());
      if (share >= SHORTEST_MILLIS) {
        offer(search, search.time().toMillis() + share);
      }
    }
  }

  /** Continues the searches on this many threads. The bar counts the seconds that are due. */
  public static void run(
      String label, List<? extends Resumable> searches, int threads, Optional<Deadline> deadline) {
    for (int round = 0; round < ROUNDS; round++) {
      SearchScheduler due = new SearchScheduler(searches, threads, deadline);
      int workers = Math.min(threads, due.queue.size());
      if (workers == 0) {
        return;
      }
      try (Progress progress = Progress.start(label + ", seconds", (due.millisLeft + 999) / 1000)) {
        Parallel.map(
            progress,
            Collections.nCopies(workers, due),
            workers,
            self -> self.work(progress, workers));
      }
    }
  }

  /** With no deadline, more than any share of it could use. */
  private double secondsLeft() {
    return deadline.map(Deadline::secondsLeft).orElse(1e12);
  }

  private SearchScheduler work(Progress progress, int workers) {
    for (Optional<Turn> next = take(); next.isPresent(); next = take()) {
      Parallel.stopIfInterrupted();
      Turn turn = next.get();
      report(progress, workers * turn.search.pace());
      long grown = GROWTH * Math.max(turn.had, SHORTEST_MILLIS);
      long most = Math.min(turn.limit, turn.had + Math.round(1000 * secondsLeft()));
      boolean last = 2 * grown > most;
      turn.search.resume(
          Duration.ofMillis(last ? most : grown), Duration.ofMillis(last ? most : grown / 2));
      finish(turn);
    }
    return this;
  }

  private synchronized Optional<Turn> take() {
    return 1000 * secondsLeft() < SHORTEST_MILLIS
        ? Optional.empty()
        : Optional.ofNullable(queue.poll());
  }

  private synchronized void finish(Turn turn) {
    millisLeft -= turn.limit - turn.had;
    offer(turn.search, turn.limit);
  }

  private synchronized void offer(Resumable search, long most) {
    double gap = search.openGap();
    long had = search.time().toMillis();
    long limit = gap > 0 ? Math.min(most, search.allowance().plusNanos(999_999).toMillis()) : had;
    if (had < limit) {
      queue.add(new Turn(search, gap, had, limit));
      millisLeft += limit - had;
    }
  }

  /** Nobody knows which gaps will close early, so the time left is given as an upper limit. */
  private synchronized void report(Progress progress, double speed) {
    progress.count(progress.total() - (millisLeft + 999) / 1000 - progress.done());
    progress.endsWithin(Duration.ofMillis(Math.round((double) millisLeft / speed)));
  }
}
