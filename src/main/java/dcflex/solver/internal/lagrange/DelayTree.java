package dcflex.solver.internal.lagrange;

import dcflex.internal.concurrent.Deadline;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Branch and bound on the delays of the jobs that the relaxation lets be late only in part. Every
 * schedule lies in one of the leaves, so the least of their bounds is a lower bound. The leaves
 * share the root's scratch space, so one thread at a time may use them or the root.
 */
public final class DelayTree {
  /** The sweeps in which a branch adapts its prices. */
  private static final int SWEEPS = 40;

  /** The cells that all leaves together may hold, which is about 50 MB. */
  private static final int MOST_CELLS = 2_000_000;

  /** What a job's own objects take, in cells. */
  private static final int CELLS_A_JOB = 12;

  private record Leaf(Relaxation relaxation, double bound) {}

  private final PriorityQueue<Leaf> leaves =
      new PriorityQueue<>(Comparator.comparingDouble(Leaf::bound));
  private final int mostLeaves;

  /** Branches are copies, so the root stays as it is. */
  public DelayTree(Relaxation root) {
    leaves.add(new Leaf(root, root.bound()));
    mostLeaves =
        MOST_CELLS / root.programme.jobs.stream().mapToInt(job -> job.cells + CELLS_A_JOB).sum();
  }

  /** A lower bound on the objective, in the programme's units. */
  public double bound() {
    return leaves.element().bound;
  }

  /** The leaf of the lowest bound. */
  public Relaxation mostPromising() {
    return leaves.element().relaxation;
  }

  /**
   * Adds as many leaves as there are, and three at least. Returns whether it could add them all.
   */
  public boolean grow(Deadline deadline) {
    for (int due = Math.max(3, leaves.size()); due > 0; due--) {
      if (deadline.passed() || leaves.size() >= mostLeaves || !split(deadline)) {
        return false;
      }
    }
    return true;
  }

  private boolean split(Deadline deadline) {
    List<Relaxation> branches = mostPromising().branches();
    if (branches.isEmpty()) {
      return false;
    }
    double inherited = leaves.remove().bound;
    for (Relaxation branch : branches) {
      for (int sweep = 0; sweep < SWEEPS && !deadline.passed(); sweep++) {
        branch.sweep();
      }
      leaves.add(new Leaf(branch, Math.max(inherited, branch.bound())));
    }
    return true;
  }
}
