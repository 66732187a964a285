package dcflex.solver.internal.cost;

import dcflex.internal.concurrent.Deadline;
import dcflex.internal.concurrent.Parallel;
import dcflex.solver.internal.cost.Timetable.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Removes small overloads by augmenting paths. A job moves work out of an overloaded step into
 * another, where a second job may make way in turn, until a step has room. Moves within a job's
 * present run are free; a move past its end costs the added delay.
 */
final class Repair {
  /** The overload that counts as none, as a fraction of capacity. */
  private static final double NONE = 1e-9;

  /** A path must carry this share of a step's overload, which limits the number of paths. */
  private static final double LEAST_SHARE = 0.1;

  private static final int MAX_PATHS_PER_STEP = 30;

  /** Steps that cannot be relieved, after which the rest is left to a linear programme. */
  private static final int MAX_FAILURES = 20;

  /** A job's move of work from one step to a later or earlier one, reached at this cost. */
  private record Move(Entry entry, int from, int to, double cost, int hops) {}

  private final Timetable table;
  private final double speedUp;
  private final List<List<Entry>> covering = new ArrayList<>();
  private final double[] slowdownsLeft;
  private final Move[] arrival;
  private final double[] cost;
  private final boolean[] visited;

  private Repair(Timetable table) {
    this.table = table;
    speedUp = table.search.problem().rules().dynamicQuota();
    int jobs = table.search.problem().horizon().jobs().size();
    slowdownsLeft = new double[jobs];
    visited = new boolean[jobs];
    arrival = new Move[table.room.length];
    cost = new double[table.room.length];
    for (int t = 0; t < table.room.length; t++) {
      covering.add(new ArrayList<>());
    }
    for (Entry entry : table.entries) {
      slowdownsLeft[entry.index] = entry.slowdownsLeft();
      for (int k = 0; k < entry.rate.length; k++) {
        covering.get(entry.job.release() + k).add(entry);
      }
    }
  }

  /**
   * Returns whether no overload is left. If one is, the timetable is still a better draft than
   * before.
   */
  static boolean apply(Timetable table, Deadline deadline) {
    Repair repair = new Repair(table);
    double none = NONE * table.search.problem().horizon().capacity();
    int failures = 0;
    for (int t = 0; t < table.room.length && failures < MAX_FAILURES; t++) {
      Parallel.stopIfInterrupted();
      if (deadline.passed()) {
        return false;
      }
      failures += repair.relieve(t, none) ? 0 : 1;
    }
    return failures == 0;
  }

  /** Returns whether the step's overload could be brought down to {@code none}. */
  private boolean relieve(int step, double none) {
    double least = -LEAST_SHARE * table.room[step];
    int misses = 0;
    for (int paths = 0; table.room[step] < -none; paths++) {
      if (paths == MAX_PATHS_PER_STEP || misses == 3) {
        return false;
      }
      int end = search(step, Math.min(least, -table.room[step]));
      if (end < 0) {
        least /= 10;
        misses++;
      } else {
        augment(step, end);
      }
    }
    return true;
  }

  /**
   * Dijkstra's method over moves that can carry {@code least}. Returns the step with room, or -1.
   */
  private int search(int start, double least) {
    Arrays.fill(cost, Double.POSITIVE_INFINITY);
    Arrays.fill(visited, false);
    PriorityQueue<Move> queue =
        new PriorityQueue<>(Comparator.comparingDouble(Move::cost).thenComparingInt(Move::hops));
    cost[start] = 0;
    int step = start;
    int hops = 0;
    while (table.room[step] < least) {
      for (Entry entry : covering.get(step)) {
        if (!visited[entry.index] && release(entry, step) * entry.job.size() >= least) {
          visited[entry.index] = true;
          int found = expand(entry, step, hops + 1, least, queue);
          if (found >= 0) {
            return found;
          }
        }
      }
      Move next = queue.poll();
      while (next != null && next.cost > cost[next.to]) {
        next = queue.poll();
      }
      if (next == null) {
        return -1;
      }
      step = next.to;
      hops = next.hops;
    }
    return step;
  }

  /** Queues a job's moves out of a step. Returns a step with room that is free to reach, or -1. */
  private int expand(Entry entry, int from, int hops, double least, PriorityQueue<Move> queue) {
    double size = entry.job.size();
    for (int k = 0, to = entry.job.release(); k < entry.rate.length; k++, to++) {
      double reached = cost[from] + size * Math.max(0, k + 1 - entry.used);
      if (reached < cost[to] && absorb(entry, to) * size >= least) {
        cost[to] = reached;
        arrival[to] = new Move(entry, from, to, reached, hops);
        if (k < entry.used && table.room[to] >= least) {
          return to;
        }
        queue.add(arrival[to]);
      }
    }
    return -1;
  }

  /** Moves as much load as the path to {@code end} can carry. */
  private void augment(int start, int end) {
    List<Move> path = new ArrayList<>();
    for (int step = end; step != start; step = arrival[step].from) {
      path.add(0, arrival[step]);
    }
    // Borrowed resources do less work than a job's own, so the load changes along the path.
    double amount = -table.room[start];
    double gain = 1;
    for (Move move : path) {
      double size = move.entry.job.size();
      amount = Math.min(amount, release(move.entry, move.from) * size / gain);
      gain *= gain(move);
      amount = Math.min(amount, absorb(move.entry, move.to) * size / gain);
    }
    amount = Math.min(amount, table.room[end] / gain);
    for (Move move : path) {
      Entry entry = move.entry;
      double out = amount / entry.job.size();
      amount *= gain(move);
      boolean outOfQuota = releasesQuota(entry, move.from);
      change(entry, move.to, amount / entry.job.size(), absorbsQuota(entry, move.to));
      change(entry, move.from, -out, outOfQuota);
      entry.used = Math.max(entry.used, move.to + 1 - entry.job.release());
      slowdownsLeft[entry.index] = entry.slowdownsLeft();
    }
  }

  private void change(Entry entry, int step, double load, boolean quota) {
    int k = step - entry.job.release();
    double rate = Math.max(0, Math.min(1, entry.rate[k] + (quota ? 0 : load)));
    table.set(entry, k, rate, Math.max(0, Math.min(rate, entry.extra[k] + (quota ? load : 0))));
  }

  private double gain(Move move) {
    return (releasesQuota(move.entry, move.from) ? speedUp : 1)
        / (absorbsQuota(move.entry, move.to) ? speedUp : 1);
  }

  /** The load per unit of size that a job can take out of a step. */
  private double release(Entry entry, int step) {
    int k = step - entry.job.release();
    return Math.max(entry.extra[k], ownChange(entry, entry.rate[k] - entry.extra[k]));
  }

  private boolean releasesQuota(Entry entry, int step) {
    return speedUp > 0 && release(entry, step) == entry.extra[step - entry.job.release()];
  }

  /** The load per unit of size that a job can add to a step. */
  private double absorb(Entry entry, int step) {
    int k = step - entry.job.release();
    return Math.max(
        speedUp > 0 ? entry.rate[k] - entry.extra[k] : 0, ownChange(entry, 1 - entry.rate[k]));
  }

  private boolean absorbsQuota(Entry entry, int step) {
    int k = step - entry.job.release();
    return speedUp > 0 && absorb(entry, step) == entry.rate[k] - entry.extra[k];
  }

  /** Each end of a move may add its change of rate to the job's slowdowns. */
  private double ownChange(Entry entry, double possible) {
    return Math.min(possible, slowdownsLeft[entry.index] / 2);
  }
}
