package dcflex.trace;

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
final class Replay {
  /** Fractions of a GPU do not add up exactly. */
  private static final double ROUNDING = 1e-6;

  private final Trace trace;
  private final double capacity;
  private final double[] start;
  private final Deque<Integer> queue = new ArrayDeque<>();
  private final TreeSet<Integer> running;
  private double free;

  private Replay(Trace trace, double capacity) {
    this.trace = trace;
    this.capacity = capacity;
    start = new double[trace.size()];
    running =
        new TreeSet<>(
            Comparator.comparingDouble(this::end).thenComparing(Comparator.naturalOrder()));
    free = capacity;
  }

  static Trace of(Trace trace, double capacity) {
    return trace.startedAt(new Replay(trace, capacity).run());
  }

  private double[] run() {
    int[] order =
        IntStream.range(0, trace.size())
            .boxed()
            .sorted(Comparator.comparingDouble(trace::arrival))
            .mapToInt(Integer::intValue)
            .toArray();
    int next = 0;
    while (next < order.length || !queue.isEmpty()) {
      Parallel.stopIfInterrupted();
      double now = next < order.length ? trace.arrival(order[next]) : Double.POSITIVE_INFINITY;
      now = running.isEmpty() ? now : Math.min(now, end(running.first()));
      while (!running.isEmpty() && end(running.first()) <= now) {
        free += size(running.first());
        running.pollFirst();
      }
      while (next < order.length && trace.arrival(order[next]) <= now) {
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

  /** Starts later jobs that do not hold up the first in the queue. */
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
      boolean inTime = now + runTime(job) <= reserved;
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
    return Math.min(capacity, trace.resources(job));
  }

  private double runTime(int job) {
    return trace.end(job) - trace.start(job);
  }

  private double end(int job) {
    return start[job] + runTime(job);
  }
}
