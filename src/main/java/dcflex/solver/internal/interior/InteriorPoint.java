package dcflex.solver.internal.interior;

import dcflex.internal.concurrent.Deadline;
import dcflex.internal.concurrent.Parallel;
import dcflex.model.Run;
import dcflex.solver.internal.Workers;
import dcflex.solver.internal.presolve.Programme;
import dcflex.solver.internal.presolve.ReducedJob;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/**
 * Mehrotra's predictor-corrector method with Gondzio's centrality corrector. Jobs meet only in the
 * load rows, so each Newton system splits into one cheap {@link Block} a job and one {@link
 * Coupling} with a row a step.
 */
public final class InteriorPoint {
  /** The violation of a load row that counts as none: 1e-8 of capacity. */
  private static final double FEASIBLE = 1e-6;

  /**
   * Most problems take 15 to 40. A few with dynamic quota crawl past 100, and still beat the
   * fallback by far.
   */
  public static final int MAX_ITERATIONS = 400;

  private static final double FIRST_MU = 1;

  /** The weight of a draft in the starting point; the rest keeps that point off the boundary. */
  private static final double DRAFT_SHARE = 0.9;

  private static final double TO_BOUNDARY = 0.995;

  /**
   * A step shorter than this earns a centrality corrector. A second one costs more than it saves.
   */
  private static final double SHORT_STEP = 0.8;

  /**
   * A job's barrier counts by this power of its size, so that small jobs do not hold up large ones.
   */
  private static final double SIZE_POWER = 0.7;

  /**
   * A coarse programme is given up once its stretches' capacity is worth this many times the gap
   * between objective and bound, and more than the objective.
   */
  private static final double STRETCHES_BIND = 30;

  /** Blocks handed to a thread at a time. */
  private static final int BATCH = 16;

  /**
   * Where the method stopped.
   *
   * @param runs a run for each job of the programme
   * @param bound a proven lower bound on the objective, which is minimised
   */
  public record Answer(Programme programme, List<Run> runs, double bound) {}

  private final Programme programme;
  private final Workers workers;
  private final Block[] blocks;
  private final SchurTerm[] terms;
  private final Coupling coupling;
  private final List<Barrier> barriers = new ArrayList<>();
  private final double importance;

  private double mu;
  private double primal;
  private double dual;
  private double bound = Double.NEGATIVE_INFINITY;

  private InteriorPoint(Programme programme, boolean nearDraft, Workers workers) {
    this.programme = programme;
    this.workers = workers;
    blocks = new Block[programme.jobs.size()];
    terms = new SchurTerm[blocks.length];
    for (int b = 0; b < blocks.length; b++) {
      ReducedJob job = programme.jobs.get(b);
      blocks[b] = new Block(job, programme.objective.energyCost(), Math.pow(job.size, SIZE_POWER));
      if (nearDraft) {
        blocks[b].startNear(programme.rest.runs().get(job.window.members()[0]), DRAFT_SHARE);
      }
      terms[b] = new SchurTerm(blocks[b]);
      barriers.add(blocks[b].barrier);
    }
    coupling = new Coupling(programme, terms, workers);
    barriers.add(coupling.barrier);
    sumLoads();
    coupling.start(nearDraft);
    double firstMu = firstMu();
    double total = 0;
    for (Barrier barrier : barriers) {
      barrier.centre(firstMu);
      total += barrier.importance * barrier.size;
    }
    importance = total;
  }

  /** The first barrier must not be small beside the costs, or the first steps all but stall. */
  private double firstMu() {
    double mu = FIRST_MU;
    for (Block block : blocks) {
      for (double cost : block.job.window.lateCost()) {
        mu = Math.max(mu, cost * block.job.size / block.barrier.importance / 40);
      }
    }
    return mu;
  }

  /** Iterates until objective and bound are within {@code tolerance}, or no further gain comes. */
  public static Answer solve(Programme programme, double tolerance, Workers workers) {
    return new InteriorPoint(programme, false, workers)
        .answer(tolerance, MAX_ITERATIONS, Deadline.none());
  }

  /** The same, from a point near the jobs' runs in {@link Programme#rest}, and within limits. */
  public static Answer solveNearDraft(
      Programme programme, double tolerance, int iterations, Workers workers, Deadline deadline) {
    return new InteriorPoint(programme, true, workers).answer(tolerance, iterations, deadline);
  }

  /**
   * Solves a coarse programme, with a bound that holds for the whole one. Empty unless that proves
   * the answer, which it does only if capacity is to spare in every stretch.
   */
  static Optional<Answer> solveCoarse(Programme programme, double tolerance, Workers workers) {
    InteriorPoint method = new InteriorPoint(programme, false, workers);
    method.iterate(
        tolerance,
        MAX_ITERATIONS,
        Deadline.none(),
        () -> method.converged(tolerance) || method.stretchesBind());
    return method.isOptimal(tolerance) ? Optional.of(method.answer()) : Optional.empty();
  }

  private boolean stretchesBind() {
    double prices =
        Arrays.stream(programme.stretchRows).mapToDouble(r -> coupling.barrier.price[r]).sum();
    return prices * Programme.CAPACITY
        > Math.max(STRETCHES_BIND * mu * importance, Math.abs(objective()));
  }

  private Answer answer(double tolerance, int iterations, Deadline deadline) {
    iterate(tolerance, iterations, deadline, () -> converged(tolerance));
    return answer();
  }

  private Answer answer() {
    return new Answer(programme, Arrays.stream(blocks).map(Block::run).toList(), bound);
  }

  /**
   * Whether the least objective is proven to exceed a threshold. Stops as soon as that is clear.
   */
  public static boolean exceeds(
      Programme programme, double threshold, Workers workers, Deadline deadline) {
    InteriorPoint method = new InteriorPoint(programme, false, workers);
    method.iterate(
        1e-7 * Math.abs(threshold), MAX_ITERATIONS, deadline, () -> method.hasPassed(threshold));
    return method.bound > threshold;
  }

  private boolean hasPassed(double threshold) {
    raiseBound();
    return bound > threshold
        || (objective() <= threshold && coupling.violation() <= 100 * FEASIBLE);
  }

  private void iterate(
      double tolerance, int iterations, Deadline deadline, BooleanSupplier finished) {
    int iteration = 0;
    while (iteration < iterations && !deadline.passed()) {
      Parallel.stopIfInterrupted();
      double gap = predict();
      correct();
      if (!(primal > 0 && dual > 0 && gap > 1e-5 * tolerance)) {
        break;
      }
      advance();
      iteration++;
      if (finished.getAsBoolean()) {
        break;
      }
    }
    raiseBound();
  }

  private boolean converged(double tolerance) {
    if (mu * importance >= 10 * tolerance) {
      return false;
    }
    raiseBound();
    return isOptimal(tolerance);
  }

  private boolean isOptimal(double tolerance) {
    // Under caps a chain of calls can multiply a tiny violation into a gain, which beats the bound.
    return coupling.violation() <= FEASIBLE && Math.abs(objective() - bound) <= tolerance;
  }

  /**
   * Factors, takes the affine step and chooses mu from how far it gets. Returns the present gap.
   */
  private double predict() {
    forEachBlock(
        b -> {
          blocks[b].factor(coupling.barrier.price);
          terms[b].update();
          blocks[b].beginStep();
          blocks[b].border();
        });
    coupling.factor(workers);
    finishStep(true);
    double gap = 0;
    double reached = 0;
    for (Barrier barrier : barriers) {
      gap += barrier.gapAfter(0, 0);
      reached += barrier.gapAfter(primal, dual);
    }
    mu = Math.pow(Math.min(1, reached / gap), 3) * gap / importance;
    return gap;
  }

  private void correct() {
    coupling.barrier.aim(mu);
    forEachBlock(
        b -> {
          blocks[b].barrier.aim(mu);
          blocks[b].beginStep();
          blocks[b].border();
        });
    finishStep(false);
    if (Math.min(primal, dual) < SHORT_STEP) {
      recentre();
    }
  }

  /** Tries for a longer step, and keeps the old one if that fails. */
  private void recentre() {
    double oldPrimal = primal;
    double oldDual = dual;
    double hopedPrimal = Math.min(1, 1.2 * primal + 0.2);
    double hopedDual = Math.min(1, 1.2 * dual + 0.2);
    coupling.barrier.recentre(mu, hopedPrimal, hopedDual);
    forEachBlock(
        b -> {
          blocks[b].barrier.recentre(mu, hopedPrimal, hopedDual);
          blocks[b].swapSteps();
          blocks[b].beginStep();
          blocks[b].border();
        });
    finishStep(false);
    if (primal + dual > oldPrimal + oldDual) {
      return;
    }
    barriers.forEach(Barrier::swapSteps);
    for (Block block : blocks) {
      block.swapSteps();
    }
    primal = oldPrimal;
    dual = oldDual;
  }

  /** Solves the coupled system and finds the longest primal and dual steps, at most 1. */
  private void finishStep(boolean expandGap) {
    Arrays.fill(coupling.loadStep, 0);
    for (Block block : blocks) {
      block.addLoad(block.step, coupling.loadStep);
    }
    coupling.beginStep();
    coupling.barrier.expandGap();
    forEachBlock(
        b -> {
          blocks[b].finishStep(coupling.barrier.priceStep);
          if (expandGap) {
            blocks[b].barrier.expandGap();
          }
        });
    double primalBlock = TO_BOUNDARY;
    double dualBlock = TO_BOUNDARY;
    for (Barrier barrier : barriers) {
      primalBlock = Math.max(primalBlock, barrier.primalBlock);
      dualBlock = Math.max(dualBlock, barrier.dualBlock);
    }
    primal = TO_BOUNDARY / primalBlock;
    dual = TO_BOUNDARY / dualBlock;
  }

  /**
   * A step that is blocked early stays further from the boundary, which keeps the next one long.
   */
  private void advance() {
    primal *= 0.9 + 0.1 * primal;
    dual *= 0.9 + 0.1 * dual;
    forEachBlock(b -> blocks[b].advance(primal, dual));
    coupling.barrier.advance(primal, dual);
    sumLoads();
  }

  private void sumLoads() {
    Arrays.fill(coupling.load, 0);
    for (Block block : blocks) {
      block.addLoad(block.value, coupling.load);
    }
  }

  private double objective() {
    double[] offers = coupling.possibleOffers();
    double objective = -Vectors.dot(programme.objective.value(), offers, 0, offers.length);
    for (Block block : blocks) {
      objective += block.cost();
    }
    return objective;
  }

  /**
   * Where steps have no price, a job gains nothing by changing its rate between them. So with the
   * stretches' prices at 0, a coarse programme's bound holds for the whole one.
   */
  private void raiseBound() {
    double[] prices = coupling.barrier.price.clone();
    for (int row : programme.stretchRows) {
      prices[row] = 0;
    }
    double now = coupling.bound(prices);
    for (Block block : blocks) {
      now += block.bound(prices);
    }
    if (now > bound) {
      bound = now;
    }
  }

  private void forEachBlock(IntConsumer stage) {
    workers.forEach(
        (blocks.length + BATCH - 1) / BATCH,
        (batch, member) -> {
          for (int b = batch * BATCH; b < Math.min(blocks.length, (batch + 1) * BATCH); b++) {
            stage.accept(b);
          }
        });
  }
}
