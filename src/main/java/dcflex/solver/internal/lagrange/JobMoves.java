package dcflex.solver.internal.lagrange;

import dcflex.solver.internal.presolve.Programme;
import dcflex.solver.internal.presolve.ReducedJob;
import java.util.IdentityHashMap;
import java.util.Random;

/** The moves by which one job lowers the augmented Lagrangian while the others stay as they are. */
final class JobMoves {
  /** The accuracy of a job's priced cost, in steps of delay, for a move and for a bound. */
  private static final double MOVE_TOLERANCE = 1e-3;

  private static final double BOUND_TOLERANCE = 1e-4;

  /** A move needs only most of the saving that the best run would bring. */
  private static final double LOOSENESS = 0.5;

  /** The Frank-Wolfe steps that a job gets to adapt to another delay. */
  private static final int TRIAL_STEPS = 4;

  /** Another delay is tried if it saves this share of the rise in price that the job can cause. */
  private static final double WORTH_A_TRIAL = 0.05;

  /** Scratch runs of one job: the best at the current prices, and the one to return to. */
  private record Scratch(JobRun best, JobRun saved) {}

  private final JobPricer pricer;
  private final IdentityHashMap<ReducedJob, Scratch> scratch = new IdentityHashMap<>();
  private final double energyCost;

  JobMoves(Programme programme) {
    int cells = programme.jobs.stream().mapToInt(job -> job.cells).max().orElse(0);
    pricer =
        new JobPricer(cells, programme.jobs.stream().mapToInt(job -> job.shares).max().orElse(0));
    energyCost = programme.objective.energyCost();
  }

  private Scratch scratchFor(JobRun run) {
    return scratch.computeIfAbsent(
        run.job, job -> new Scratch(new JobRun(job, energyCost), new JobRun(job, energyCost)));
  }

  /** A lower bound on the job's priced cost, per unit of size. */
  double bound(JobRun run, double[] rowPrice) {
    double current = pricer.begin(run, rowPrice);
    pricer.solve(run, run.leastDelay, run.mostDelay, current, 0, BOUND_TOLERANCE * (1 + run.delay));
    return pricer.lower[pricer.mostPromising(run.leastDelay, run.mostDelay)];
  }

  /** Improves a job's run. A committed job also tries one other delay. */
  void improve(JobRun run, LoadPrices prices, Random random) {
    double current = pricer.begin(run, prices.price);
    double ownEffect = prices.penalty * run.job.size;
    boolean moved = step(run, prices, current);
    if (!run.committed) {
      // A job that moves prices much takes short steps, so it gets more of them.
      for (double effect = ownEffect; moved && effect > 0.5; effect /= 3) {
        moved = step(run, prices, pricer.begin(run, prices.price));
      }
      return;
    }
    double reached = moved ? pricer.upper : current;
    int other = otherDelay(run, reached - WORTH_A_TRIAL * ownEffect - MOVE_TOLERANCE, random);
    if (other != run.delay) {
      tryDelay(run, other, prices);
    }
  }

  /**
   * Commits a job to the better of its rounded mean delay and its best delay at the last prices.
   */
  void commit(JobRun run, LoadPrices prices) {
    JobRun saved = scratchFor(run).saved;
    int priced = Math.max(run.leastDelay, run.pricedDelay);
    saved.copy(run);
    run.commit((int) Math.round(run.delay));
    prices.add(saved, run, 1);
    settle(run, prices);
    if (priced != run.delay) {
      tryDelay(run, priced, prices);
    }
  }

  /** Allows a job only the delays in a range, and gives it the one nearest to its mean. */
  void restrict(JobRun run, int least, int most, LoadPrices prices) {
    JobRun saved = scratchFor(run).saved;
    saved.copy(run);
    run.commit(run.delay < least ? least : most);
    prices.add(saved, run, 1);
    run.committed = false;
    run.leastDelay = least;
    run.mostDelay = most;
  }

  /**
   * A random one of the neighbouring and the most promising delays whose bound is below {@code
   * limit}, or the current delay if there is none. A delay with a higher bound cannot pay.
   */
  private int otherDelay(JobRun run, double limit, Random random) {
    int delay = (int) run.delay;
    int chosen = delay;
    int seen = 0;
    for (int kind = 0; kind < 4; kind++) {
      boolean shorter = kind < 2;
      if (delay == (shorter ? run.leastDelay : run.job.late)) {
        continue;
      }
      int next = shorter ? delay - 1 : delay + 1;
      int other =
          kind % 2 == 0
              ? next
              : shorter
                  ? pricer.mostPromising(run.leastDelay, next)
                  : pricer.mostPromising(next, run.job.late);
      if (pricer.lower[other] < limit && random.nextInt(++seen) == 0) {
        chosen = other;
      }
    }
    return chosen;
  }

  private void tryDelay(JobRun run, int delay, LoadPrices prices) {
    JobRun saved = scratchFor(run).saved;
    double before = prices.value(run);
    saved.copy(run);
    run.commit(delay);
    prices.add(saved, run, 1);
    for (int i = 0; i < TRIAL_STEPS; i++) {
      double now = prices.value(run);
      if (now < before) {
        break;
      }
      double current = pricer.begin(run, prices.price);
      // Stop if the saving at fixed prices, which bounds the true saving, is below (now - before).
      if (pricer.lower[delay] > current - (now - before) || !step(run, prices, current)) {
        break;
      }
    }
    if (prices.value(run) >= before) {
      prices.add(run, saved, 1);
      run.copy(saved);
    } else {
      settle(run, prices);
    }
  }

  private void settle(JobRun run, LoadPrices prices) {
    boolean moved = true;
    for (int i = 0; i < TRIAL_STEPS && moved; i++) {
      moved = step(run, prices, pricer.begin(run, prices.price));
    }
  }

  /** One Frank-Wolfe step, once the pricer has begun. Returns whether the run moved. */
  private boolean step(JobRun run, LoadPrices prices, double current) {
    int least = run.committed ? (int) run.delay : run.leastDelay;
    int most = run.committed ? least : run.mostDelay;
    if (!pricer.solve(run, least, most, current, LOOSENESS, MOVE_TOLERANCE)) {
      return false;
    }
    JobRun best = scratchFor(run).best;
    pricer.write(run, best);
    double share = prices.bestShare(run, best);
    prices.add(run, best, share);
    run.moveToward(best, share);
    run.delay += share * (best.delay - run.delay);
    run.squaredDelay += share * (best.delay * best.delay - run.squaredDelay);
    return true;
  }
}
