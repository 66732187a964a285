package dcflex.solver.internal.lagrange;

import dcflex.internal.concurrent.Parallel;
import dcflex.solver.internal.presolve.Programme;
import dcflex.solver.internal.presolve.ReducedJob;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The cost problem with its load rows priced, solved by the method of multipliers. In a sweep each
 * job in turn moves toward its best run at the current prices, as far as pays (a block-coordinate
 * Frank-Wolfe step); then the offers and the multipliers follow. Any prices give a lower bound.
 */
public final class Relaxation {
  /** The penalty at prices near 1, for jobs whose typical size is 1% of capacity. */
  private static final double PENALTY = 0.35;

  /** The penalty follows the price in activations down to this, in steps of delay. */
  private static final double LOWEST_PRICE = 0.02;

  /** {@link #deflate} takes steps of this factor, down to the least scale. */
  private static final double DEFLATION = 0.6;

  private static final double LEAST_SCALE = 0.001;

  final Programme programme;
  final List<JobRun> runs = new ArrayList<>();
  final OfferRows[] offers;
  final LoadPrices prices;
  final JobMoves moves;
  final Random random;

  /** A factor on the penalty. */
  private double stiffness = 1;

  private final List<JobRun> order = new ArrayList<>();

  /** The mean of the recent multipliers, which gives a better bound than the last ones. */
  private final double[] meanPrice;

  private final double typicalSize;
  private double typicalPrice = 1;

  /** The reward for one unit of offer at which the offers meet the target. */
  private double targetPrice;

  private int sweeps;

  /** Starts from the baseline, at prices of 0. */
  public Relaxation(Programme programme) {
    this.programme = programme;
    random = new Random(1);
    meanPrice = new double[programme.limit.length];
    offers = OfferRows.of(programme);
    typicalSize = typicalSize(programme);
    prices = new LoadPrices(meanPrice, penalty());
    for (int r = 0; r < meanPrice.length; r++) {
      prices.add(r, -programme.limit[r]);
    }
    for (ReducedJob job : programme.jobs) {
      JobRun run = new JobRun(job, programme.objective.energyCost());
      runs.add(run);
      for (int r = 0; r < job.rowLoad.length; r++) {
        prices.add(job.firstRow + r, job.size * run.load[job.rowLoad[r]]);
      }
    }
    for (OfferRows offer : offers) {
      offer.apply(prices, 1);
    }
    order.addAll(runs);
    moves = new JobMoves(programme);
    updateOffers();
  }

  /** A copy that later sweeps do not affect. It shares scratch space, so use one at a time. */
  Relaxation(Relaxation other, long seed) {
    programme = other.programme;
    random = new Random(seed);
    meanPrice = other.meanPrice.clone();
    offers = Arrays.stream(other.offers).map(OfferRows::copy).toArray(OfferRows[]::new);
    prices = other.prices.copy();
    for (JobRun run : other.runs) {
      JobRun copy = new JobRun(run.job, programme.objective.energyCost());
      copy.copy(run);
      runs.add(copy);
    }
    order.addAll(runs);
    moves = other.moves;
    targetPrice = other.targetPrice;
    sweeps = other.sweeps;
    typicalSize = other.typicalSize;
    typicalPrice = other.typicalPrice;
  }

  /** The geometric mean of the jobs' sizes, weighted by their work. */
  private static double typicalSize(Programme programme) {
    double work = 0;
    double logarithms = 0;
    for (ReducedJob job : programme.jobs) {
      work += job.size * job.window.job().length();
      logarithms += job.size * job.window.job().length() * Math.log(job.size);
    }
    return Math.exp(logarithms / work);
  }

  private double penalty() {
    return PENALTY * stiffness * typicalPrice / Math.sqrt(typicalSize);
  }

  /**
   * Two copies, in which the most undecided job ends by its mean delay and after it; none if no job
   * is undecided.
   */
  List<Relaxation> branches() {
    int job =
        IntStream.range(0, runs.size())
            .boxed()
            .max(Comparator.comparingDouble(p -> runs.get(p).indecision()))
            .orElseThrow();
    JobRun run = runs.get(job);
    if (run.indecision() == 0) {
      return List.of();
    }
    int split = Math.max(run.leastDelay, Math.min(run.mostDelay - 1, (int) run.delay));
    return List.of(branch(job, run.leastDelay, split), branch(job, split + 1, run.mostDelay));
  }

  private Relaxation branch(int job, int least, int most) {
    Relaxation copy = new Relaxation(this, random.nextLong());
    copy.moves.restrict(copy.runs.get(job), least, most, copy.prices);
    copy.stiffness = stiffness;
    // The mean of the multipliers must soon forget those from before the branch.
    copy.sweeps = Math.min(sweeps, 10);
    return copy;
  }

  /** Sets a factor on the penalty. With a higher one, prices rise sooner but settle less well. */
  public void stiffen(double factor) {
    stiffness = factor;
  }

  /** Rules out shorter delays for the job at this index in the programme. */
  public void requireDelay(int job, int steps) {
    JobRun run = runs.get(job);
    run.leastDelay = steps;
    run.delay = Math.max(run.delay, steps);
  }

  /** The mean delay of each job of the programme, in steps. */
  public double[] delays() {
    return runs.stream().mapToDouble(run -> run.delay).toArray();
  }

  /** Moves each large job once and some of the small ones, then the offers and the multipliers. */
  public void sweep() {
    Parallel.stopIfInterrupted();
    Collections.shuffle(order, random);
    for (JobRun run : order) {
      // A small job moves the prices little, so it may lag behind them until it is committed.
      if (run.committed || random.nextDouble() < Math.sqrt(run.job.size / typicalSize)) {
        moves.improve(run, prices, random);
      }
    }
    updateOffers();
    followPrices();
    prices.update(penalty());
    updateOffers();
    sweeps++;
    double weight = 8.0 / (sweeps + 10);
    for (int r = 0; r < meanPrice.length; r++) {
      meanPrice[r] += weight * (prices.multiplier[r] - meanPrice[r]);
    }
  }

  /** Lets the penalty follow the mean price in activations, which can lie far above or below 1. */
  private void followPrices() {
    double paid = 0;
    double delivered = 0;
    for (OfferRows offer : offers) {
      paid += offer.charge(prices.multiplier) * offer.offer;
      delivered += offer.rows.length * offer.offer;
    }
    if (sweeps > 3 && paid > 0) {
      double price = Math.max(LOWEST_PRICE, paid / delivered);
      typicalPrice += 0.2 * (Math.min(price, Math.pow(price, 0.7)) - typicalPrice);
    }
  }

  /** A lower bound on the objective, in the programme's units. */
  public double bound() {
    return boundAt(meanPrice);
  }

  /**
   * Scales all prices down for as long as that raises the bound, and returns the bound. Near the
   * maximum, prices that have overshot would take thousands of sweeps to fall, since no row has
   * much room.
   */
  public double deflate() {
    double bound = bound();
    double scale = 1;
    while (scale > LEAST_SCALE) {
      double lower = DEFLATION * scale;
      double reached = boundAt(Arrays.stream(meanPrice).map(price -> lower * price).toArray());
      if (reached <= bound) {
        break;
      }
      bound = reached;
      scale = lower;
    }
    for (int r = 0; r < meanPrice.length; r++) {
      meanPrice[r] *= scale;
    }
    prices.scale(scale);
    targetPrice *= scale;
    typicalPrice = Math.max(LOWEST_PRICE, scale * typicalPrice);
    return bound;
  }

  private double boundAt(double[] rowPrice) {
    double bound = 0;
    for (JobRun run : runs) {
      bound += run.job.size * moves.bound(run, rowPrice);
    }
    for (int r = 0; r < rowPrice.length; r++) {
      bound -= rowPrice[r] * programme.limit[r];
    }
    if (programme.objective.optional()) {
      return bound + Arrays.stream(offers).mapToDouble(offer -> offer.bound(rowPrice)).sum();
    }
    List<OfferRows> cheapestFirst =
        Arrays.stream(offers).sorted(Comparator.comparingDouble(o -> o.charge(rowPrice))).toList();
    double missing = programme.target();
    for (OfferRows offer : cheapestFirst) {
      double taken = Math.min(missing, offer.most);
      bound += taken * offer.charge(rowPrice);
      missing -= taken;
    }
    return bound;
  }

  /** Sets the offers that are best for the jobs' current load. */
  private void updateOffers() {
    for (OfferRows offer : offers) {
      offer.apply(prices, -1);
    }
    if (programme.objective.optional()) {
      for (OfferRows offer : offers) {
        if (offer.answer == OfferRows.Answer.UNDECIDED) {
          offer.bestOffer(prices, offer.value);
        } else {
          offer.decide(prices);
        }
      }
    } else {
      meetTarget();
    }
    for (OfferRows offer : offers) {
      offer.apply(prices, 1);
    }
  }

  /**
   * Finds the reward at which the offers add up to the target, by a safeguarded Newton's method.
   */
  private void meetTarget() {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    targetPrice = Math.max(targetPrice, 1e-6);
    for (int step = 0; step < 40; step++) {
      double missing = programme.target();
      double elasticity = 1e-12;
      for (OfferRows offer : offers) {
        missing -= offer.bestOffer(prices, targetPrice);
        elasticity += offer.elasticity;
      }
      if (Math.abs(missing) < 1e-8 * programme.target() || high < 1e-6) {
        return;
      }
      low = missing > 0 ? targetPrice : low;
      high = missing > 0 ? high : targetPrice;
      double next = Math.min(targetPrice + missing / elasticity, 2 * targetPrice + 1);
      targetPrice = next > low && next < high ? next : (low + high) / 2;
    }
  }
}
