package dcflex.trace.internal.catalogue;

import dcflex.internal.concurrent.Parallel;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Gives jobs start times on a machine: first come first served, with EASY backfilling on their true
 * run times. A job larger than the machine runs alone, so that no work is lost.
 */
public final class Replay {
  /** The tolerance on free resources, since fractions of a GPU do not add up exactly. */
  private static final double ROUNDING = 1e-6;

  private final double[] arrivals;
  private final double[] runTimes;
  private final double[] sizes;
  private final double capacity;
  private final double[] start;
  private final Deque<Integer> queue = new ArrayDeque<>();
  private final TreeSet<Integer> running;
  private double free;

  private Replay(double[] arrivals, double[] runTimes, double[] sizes, double capacity) {
    this.arrivals = arrivals;
    this.runTimes = runTimes;
    this.sizes = sizes;
    this.capacity = capacity;
    start = new double[arrivals.length];
    running =
        new TreeSet<>(
            Comparator.comparingDouble(this::end).thenComparing(Comparator.naturalOrder()));
    free = capacity;
  }

  /** The start of each job. Times are in seconds, and sizes in the unit of the capacity. */
  public static double[] starts(
      double[] arrivals, double[] runTimes, double[] sizes, double capacity) {
    return new Replay(arrivals, runTimes, sizes, capacity).run();
  }

  private double[] run() {
    int[] order =
        IntStream.range(0, arrivals.length)
            .boxed()
            .sorted(Comparator.comparingDouble(job -> arrivals[job]))
            .mapToInt(Integer::intValue)
            .toArray();
    int next = 0;
    while (next < order.length || !queue.isEmpty()) {
      Parallel.stopIfInterrupted();
      double now = next < order.length ? arrivals[order[next]] : Double.POSITIVE_INFINITY;
      now = running.isEmpty() ? now : Math.min(now, end(running.first()));
      while (!running.isEmpty() && end(running.first()) <= now) {
        free += size(running.first());
        running.pollFirst();
      }
      while (next < order.length && arrivals[order[next]] <= now) {
        queue.add(order[next++]);
      }
      while (!queue.isEmpty() && fits(queue.element(), free)) {
        begin(queue.remove(), now);
      }
      if (queue.size() > 1 && free > ROUNDING) {
        backfill(now);
      }
    }
    return start;
  }

  /** Starts the later jobs in the queue that can run now without delaying the first. */
  private void backfill(double now) {
    int head = queue.element();
    double reserved = now;
    double spare = free;
    for (int job : running) {
      if (fits(head, spare) && end(job) > reserved) {
        break;
      }
      reserved = end(job);
      spare += size(job);
    }
    spare -= size(head);
    for (Iterator<Integer> waiting = queue.iterator(); waiting.hasNext() && free > ROUNDING; ) {
      int job = waiting.next();
      boolean inTime = now + runTimes[job] <= reserved;
      if (fits(job, free) && (inTime || fits(job, spare))) {
        spare -= inTime ? 0 : size(job);
        waiting.remove();
        begin(job, now);
      }
    }
  }

  private void begin(int job, double now) {
    start[job] = now;
    free -= size(job);
    running.add(job);
  }

  private boolean fits(int job, double room) {
    return size(job) <= room + ROUNDING;
  }

  private double size(int job) {
    return Math.min(capacity, sizes[job]);
  }

  private double end(int job) {
    return start[job] + runTimes[job];
  }
}
