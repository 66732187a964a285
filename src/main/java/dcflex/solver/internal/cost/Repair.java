package dcflex.solver.internal.cost;

import dcflex.internal.concurrent.Deadline;
import dcflex.internal.concurrent.Parallel;
import dcflex.solver.internal.Modes;
import dcflex.solver.internal.cost.Timetable.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Removes small overloads by augmenting paths. A job moves work out of an overloaded step into
 * another, where a second job may make way in turn, until a step has room. Moves within a job's
 * present run are free; a move past its end costs the added delay. At each end of a move, a share
 * of the step goes to the next mode in speed.
 */
final class Repair {
  /** The overload that counts as none, as a fraction of capacity. */
  private static final double NONE = 1e-9;

  /** A path must carry this share of a step's overload, which limits the number of paths. */
  private static final double LEAST_SHARE = 0.1;

  private static final int MAX_PATHS_PER_STEP = 30;

  /** Steps that cannot be relieved, after which the rest is left to a linear programme. */
  private static final int MAX_FAILURES = 20;

  private static final double AFTER_A_FAILURE = 0.1;

  /** A job's move of work from one step to a later or earlier one, reached at this cost. */
  private record Move(Entry entry, int from, int to, double cost, int hops) {}

  /**
   * A change from one mode to another in a step of a job's window, and the most of it that fits.
   */
  private record Shift(int k, int from, int to, double loadPerShare, double share) {
    double load() {
      return share * loadPerShare;
    }
  }

  private final Timetable table;
  private final Modes modes;
  private final List<List<Entry>> covering = new ArrayList<>();
  private final double[] slowdownsLeft;
  private final Move[] arrival;
  private final double[] cost;
  private final boolean[] visited;

  /** The steps that the current search may yet reach more cheaply. */
  private final BitSet open = new BitSet();

  /** The step whose resources, rather than power, are being relieved; or -1. */
  private int overfilled = -1;

  private Repair(Timetable table) {
    this.table = table;
    modes = table.modes;
    int jobs = table.search.problem().horizon().jobs().size();
    slowdownsLeft = new double[jobs];
    visited = new boolean[jobs];
    arrival = new Move[table.room.length];
    cost = new double[table.room.length];
    for (int t = 0; t < table.room.length; t++) {
      covering.add(new ArrayList<>());
    }
    for (Entry entry : table.largestFirst()) {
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
    Deadline end = deadline;
    for (int t = 0; t < table.room.length && failures < MAX_FAILURES; t++) {
      Parallel.stopIfInterrupted();
      if (end.passed()) {
        return false;
      }
      boolean relieved = repair.relieve(t, table.room, none);
      if (table.modes.hasCaps()) {
        repair.overfilled = t;
        relieved &= repair.relieve(t, table.heldRoom, none);
        repair.overfilled = -1;
      }
      // After one failure the linear programme is needed in any case, and gets most of the time.
      if (!relieved && failures++ == 0) {
        end = deadline.share(AFTER_A_FAILURE);
      }
    }
    return failures == 0;
  }

  /** Returns whether the step's overload could be brought down to {@code none}. */
  private boolean relieve(int step, double[] room, double none) {
    double least = -LEAST_SHARE * room[step];
    int misses = 0;
    for (int paths = 0; room[step] < -none; paths++) {
      if (paths == MAX_PATHS_PER_STEP || misses == 3) {
        return false;
      }
      int end = search(step, Math.min(least, -room[step]));
      if (end < 0) {
        least /= 10;
        misses++;
      } else {
        augment(step, end, -room[step]);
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
    open.set(0, cost.length);
    PriorityQueue<Move> queue =
        new PriorityQueue<>(Comparator.comparingDouble(Move::cost).thenComparingInt(Move::hops));
    cost[start] = 0;
    int step = start;
    int hops = 0;
    while (step == start || table.room[step] < least) {
      open.clear(step);
      for (Entry entry : covering.get(step)) {
        if (!visited[entry.index] && release(entry, step).load() * entry.job.size() >= least) {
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
    int release = entry.job.release();
    for (int to = open.nextSetBit(release);
        to >= 0 && to < release + entry.rate.length;
        to = open.nextSetBit(to + 1)) {
      int k = to - release;
      double reached = cost[from] + size * Math.max(0, k + 1 - entry.used);
      if (reached < cost[to] && absorb(entry, to).load() * size >= least) {
        cost[to] = reached;
        open.set(to, k >= entry.used);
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
  private void augment(int start, int end, double overload) {
    List<Move> path = new ArrayList<>();
    for (int step = end; step != start; step = arrival[step].from) {
      path.add(0, arrival[step]);
    }
    // Modes differ in the work that they do for their power, so the load changes along the path.
    List<Shift> out = path.stream().map(move -> release(move.entry, move.from)).toList();
    List<Shift> in = path.stream().map(move -> absorb(move.entry, move.to)).toList();
    double amount = overload;
    double gain = 1;
    for (int i = 0; i < path.size(); i++) {
      double size = path.get(i).entry.job.size();
      amount = Math.min(amount, out.get(i).load() * size / gain);
      gain *= workPerLoad(out.get(i)) / workPerLoad(in.get(i));
      amount = Math.min(amount, in.get(i).load() * size / gain);
    }
    amount = Math.min(amount, table.room[end] / gain);
    for (int i = 0; i < path.size(); i++) {
      Entry entry = path.get(i).entry;
      apply(entry, out.get(i), amount);
      amount *= workPerLoad(out.get(i)) / workPerLoad(in.get(i));
      apply(entry, in.get(i), amount);
      entry.used = Math.max(entry.used, in.get(i).k + 1);
      slowdownsLeft[entry.index] = entry.slowdownsLeft();
    }
  }

  private void apply(Entry entry, Shift shift, double load) {
    table.shift(entry, shift.k, shift.from, shift.to, load / entry.job.size() / shift.loadPerShare);
  }

  private double workPerLoad(Shift shift) {
    return Math.abs(modes.speed[shift.to] - modes.speed[shift.from]) / shift.loadPerShare;
  }

  /**
   * The shift that takes the most load out of a step. Only a pause frees a capped job's resources.
   */
  private Shift release(Entry entry, int step) {
    int k = step - entry.job.release();
    boolean inCall = table.inCall[step];
    double[] load = step == overfilled ? modes.held : modes.power;
    int best = Modes.FULL;
    int bestTo = Modes.PAUSED;
    double most = -1;
    for (int mode = Modes.FULL; mode < modes.count(inCall); mode++) {
      int to = modes.slower(mode, inCall);
      to = load[to] < load[mode] ? to : Modes.PAUSED;
      double released = movable(entry, k, mode, to) * (load[mode] - load[to]);
      if (released >= most) {
        most = released;
        best = mode;
        bestTo = to;
      }
    }
    return new Shift(k, best, bestTo, load[best] - load[bestTo], movable(entry, k, best, bestTo));
  }

  /** The shift that adds the most power to a step. */
  private Shift absorb(Entry entry, int step) {
    int k = step - entry.job.release();
    boolean inCall = table.inCall[step];
    int best = Modes.PAUSED;
    double bestShare = 0;
    double most = 0;
    for (int mode = Modes.PAUSED; mode < modes.count(inCall); mode++) {
      int to = modes.faster(mode, inCall);
      if (to == Modes.NONE) {
        continue;
      }
      double share = movable(entry, k, mode, to);
      if (inCall && modes.hasCaps() && modes.held[to] > modes.held[mode]) {
        share = Math.min(share, table.heldRoom[step] / entry.job.size());
      }
      double absorbed = share * (modes.power[to] - modes.power[mode]);
      if (absorbed >= most) {
        most = absorbed;
        best = mode;
        bestShare = share;
      }
    }
    int to = modes.faster(best, inCall);
    return new Shift(k, best, to, modes.power[to] - modes.power[best], bestShare);
  }

  /**
   * Each end of a move may add its change of rate to the job's slowdowns, but adds nothing while
   * the rate stays between those of the neighbouring steps. The two ends take half of each.
   */
  private double movable(Entry entry, int k, int from, int to) {
    double share = entry.share(from, k);
    if (share <= 0 || (from != Modes.PAUSED && to != Modes.PAUSED)) {
      return share;
    }
    double before = k > 0 ? entry.rate[k - 1] : 0;
    double after = k + 1 < entry.rate.length ? entry.rate[k + 1] : 0;
    double free =
        to == Modes.PAUSED
            ? entry.rate[k] - (before < after ? before : after)
            : (before > after ? before : after) - entry.rate[k];
    double allowed = (slowdownsLeft[entry.index] + (free > 0 ? free : 0)) / 2;
    return allowed < share ? allowed : share;
  }
}
