package dcflex.solver.internal.cost;

import dcflex.internal.concurrent.Deadline;
import dcflex.internal.concurrent.Parallel;
import dcflex.model.Schedule;
import dcflex.solver.internal.Incumbent;
import dcflex.solver.internal.SearchProblem;
import dcflex.solver.internal.Workers;
import dcflex.solver.internal.lagrange.DelayTree;
import dcflex.solver.internal.lagrange.Relaxation;
import dcflex.solver.internal.lagrange.Rounding;
import dcflex.solver.internal.presolve.JobWindow;
import java.util.List;
import java.util.Random;

/**
 * The search for the cheapest schedule. Its stages come in the order of what they gain per second,
 * and it ends as soon as the gap asked for is proven. docs/maintaining/solvers.md describes each
 * stage.
 */
public final class CostSearch {
  /** In job-steps. Above this SCIP spends a minute on the first relaxation alone. */
  private static final int BRANCHABLE = 25_000;

  /** With less time than this, in seconds per job-step, SCIP ends before it adds to the bound. */
  private static final double BRANCHING_SECONDS = 6e-5;

  /** Sweeps of the relaxation between two bounds, and in the first rounding. */
  private static final int SWEEPS = 30;

  /** The relaxation goes on while, at its pace, its time left would close this share of the gap. */
  private static final double PROGRESS = 0.1;

  /** The tree of delays grows while twice the leaves close this share of the gap. */
  private static final double TREE_PROGRESS = 0.02;

  /** The factor on the relaxation's penalty near the maximum, where prices must rise far. */
  private static final double STIFFNESS = 2.5;

  /** Roundings in a row that find nothing cheaper, after which SCIP gets its turn. */
  private static final int PATIENCE = 8;

  /** From this share of the maximum flexibility, the target hangs on single jobs. */
  private static final double NEAR_MAXIMUM = 0.98;

  private final Incumbent best;
  private final List<JobWindow> movable;
  private final Workers workers;
  private final Drafts drafts;
  private final Relaxation relaxation;
  private final Random random;
  private final int jobSteps;
  private final boolean nearMaximum;

  /** The most promising branch of the relaxation, or else the relaxation itself. */
  private Relaxation leaf;

  private CostSearch(
      Incumbent best,
      List<JobWindow> movable,
      Workers workers,
      Drafts drafts,
      boolean nearMaximum) {
    this.nearMaximum = nearMaximum;
    this.best = best;
    this.movable = movable;
    this.workers = workers;
    this.drafts = drafts;
    SearchProblem search = best.search();
    relaxation = new Relaxation(Programmes.of(search, search.baseline(), movable));
    leaf = relaxation;
    relaxation.stiffen(nearMaximum ? STIFFNESS : 1);
    // A search that is continued must not repeat the draws of the one before.
    random = new Random(Double.doubleToLongBits(best.cost()) + best.searches());
    jobSteps = movable.stream().mapToInt(JobWindow::steps).sum();
  }

  /**
   * Improves the incumbent's schedule and bound. The constructive rule runs even past the deadline.
   *
   * @param starts schedules for other targets, to be adapted to this one
   * @param share the target as a share of the maximum flexibility, or 0 if there is no target
   */
  public static void improve(
      Incumbent best, List<Schedule> starts, double share, Workers workers, Deadline deadline) {
    List<JobWindow> movable = Programmes.windows(best.search());
    if (movable.isEmpty()) {
      best.raise(best.cost());
      return;
    }
    Drafts drafts = new Drafts(best, movable, workers);
    drafts.adapt(best.search().baseline());
    for (Schedule start : starts) {
      if (!best.settled()) {
        drafts.adapt(start);
      }
    }
    Parallel.stopIfInterrupted();
    if (!best.settled() && !deadline.passed()) {
      new CostSearch(best, movable, workers, drafts, share >= NEAR_MAXIMUM).run(deadline);
    }
  }

  private void run(Deadline deadline) {
    relax(deadline.share(0.15));
    // A search that is continued has a good schedule already, and turns to the bound first.
    if (isOpen(deadline) && !best.isRounded()) {
      round(relaxation, SWEEPS, 1, deadline);
    }
    tighten(deadline.share(0.5));
    if (nearMaximum) {
      probe(deadline);
    }
    roundUntilStale(deadline.share(0.15));
    splitDelays(deadline.share(0.35));
    boolean branches =
        jobSteps <= BRANCHABLE && deadline.secondsLeft() > BRANCHING_SECONDS * jobSteps;
    if (branches) {
      improveSchedule(deadline.share(workers.size() > 1 ? 0.1 : 0.35));
      sideBySide(() -> branch(deadline), () -> improveSchedule(deadline));
    } else {
      Neighbourhoods second = new Neighbourhoods(best, movable, random.nextLong());
      sideBySide(() -> improveSchedule(deadline), () -> second.improve(deadline));
    }
  }

  private boolean isOpen(Deadline deadline) {
    return !best.settled() && !deadline.passed();
  }

  /** Runs one batch of sweeps, and returns the bound that it gives. */
  private double relax(Deadline deadline) {
    for (int p = 0; p < movable.size(); p++) {
      relaxation.requireDelay(p, best.limits().least(movable.get(p).members()[0]));
    }
    for (int sweep = 0; sweep < SWEEPS && !deadline.passed(); sweep++) {
      relaxation.sweep();
    }
    double bound =
        (nearMaximum ? relaxation.deflate() : relaxation.bound()) * Programmes.unit(best.search());
    best.raise(bound);
    return bound;
  }

  /** Runs the relaxation until its bound has stopped rising. */
  private void tighten(Deadline deadline) {
    double before = Double.NEGATIVE_INFINITY;
    while (isOpen(deadline)) {
      double left = deadline.secondsLeft();
      double bound = relax(deadline);
      double batchesLeft = deadline.secondsLeft() / (left - deadline.secondsLeft() + 1e-3);
      if ((bound - before) * batchesLeft < PROGRESS * (best.cost() - bound)) {
        return;
      }
      before = bound;
    }
  }

  /** Probes in rounds, because a proven delay changes which other jobs are worth a probe. */
  private void probe(Deadline deadline) {
    Deadline probing = deadline.share(0.7);
    Probing probes = new Probing(best, movable, workers);
    while (isOpen(probing) && probes.round(relaxation.delays(), probing)) {
      relax(deadline);
      if (isOpen(deadline)) {
        round(relaxation, SWEEPS, 1, deadline);
      }
    }
    tighten(deadline.share(0.3));
  }

  /** Grows the tree for as long as twice the leaves close a good part of the gap. */
  private void splitDelays(Deadline deadline) {
    if (!isOpen(deadline)) {
      return;
    }
    DelayTree tree = new DelayTree(relaxation);
    double unit = Programmes.unit(best.search());
    for (boolean pays = true; pays && isOpen(deadline); ) {
      double before = tree.bound() * unit;
      boolean grown = tree.grow(deadline);
      best.raise(tree.bound() * unit);
      pays = grown && tree.bound() * unit - before > TREE_PROGRESS * (best.cost() - before);
    }
    leaf = tree.mostPromising();
  }

  /** Alternates new roundings with neighbourhood search, which gets as much time as they took. */
  private void improveSchedule(Deadline deadline) {
    Neighbourhoods neighbourhoods = new Neighbourhoods(best, movable, random.nextLong());
    while (isOpen(deadline)) {
      double left = deadline.secondsLeft();
      roundUntilStale(deadline);
      neighbourhoods.improve(deadline.within(Math.max(3, 3 * (left - deadline.secondsLeft()))));
    }
  }

  private void roundUntilStale(Deadline deadline) {
    for (int idle = 0; idle < PATIENCE && isOpen(deadline); idle++) {
      double before = best.cost();
      roundAgain(deadline);
      idle = best.cost() < before - 1e-3 * Math.abs(before) ? -1 : idle;
    }
  }

  /** No one start, length or penalty of the rounding suits every problem, so all are drawn. */
  private void roundAgain(Deadline deadline) {
    double before = best.cost();
    Schedule found =
        round(
            random.nextBoolean() ? relaxation : leaf,
            SWEEPS * (1 + random.nextInt(4)),
            Math.pow(10, -random.nextDouble()),
            deadline);
    double excess = best.search().cost(found) - before;
    // Polishing takes longer than rounding, and pays only for a schedule close to the best.
    if (excess < (before - best.bound()) / 2) {
      drafts.polish(found, deadline);
    }
  }

  private Schedule round(Relaxation start, int sweeps, double penalty, Deadline deadline) {
    Rounding rounding = new Rounding(start, random.nextLong());
    double left = deadline.secondsLeft();
    rounding.run(sweeps, penalty, deadline.share(0.3));
    rounding.enforce(nearMaximum ? sweeps / 3 : 0, deadline.share(0.25));
    // Augmenting paths give a better schedule than the linear programme that follows them.
    return drafts.finish(rounding, 5 * (left - deadline.secondsLeft()), deadline);
  }

  private void branch(Deadline deadline) {
    if (isOpen(deadline)) {
      Branching.improve(best, movable, true, deadline);
    }
  }

  /** On one thread the second search gets the time that the first leaves. */
  private void sideBySide(Runnable first, Runnable second) {
    if (workers.size() == 1) {
      first.run();
      second.run();
      return;
    }
    Parallel.map(
        "Branching",
        List.of(first, second),
        2,
        search -> {
          search.run();
          return search;
        });
  }
}
