package dcflex.solver.internal.interior;

import dcflex.solver.internal.Workers;
import dcflex.solver.internal.presolve.Programme;
import java.util.Arrays;

/**
 * What ties the jobs together: the load rows, the offers and the target, with their Schur
 * complement. These rows alone may be violated on the way to the optimum.
 */
final class Coupling {
  /** Rows of the Schur complement built together; they stay in the second-level cache. */
  private static final int STRIP = 16;

  private static final double FIRST_SLACK = 10;

  /** The load rows, then {@code offer >= 0}, whose slack is the offer, then the target if any. */
  final Barrier barrier;

  /** The jobs' load in each row, and its step; the solver fills them in. */
  final double[] load;

  final double[] loadStep;

  private final Programme programme;
  private final int rows;
  private final int offers;
  private final int target;
  private final SchurTerm[] terms;
  private final Cholesky schur;
  private final int[] offerEnd;
  private final double[][][] space;
  private final double[] residual;
  private final double[] targetResponse;
  private final Workers.Work buildStrip = this::buildStrip;
  private double targetPivot;

  Coupling(Programme programme, SchurTerm[] terms, Workers workers) {
    this.programme = programme;
    this.terms = terms;
    rows = programme.limit.length;
    offers = programme.objective.value().length;
    target = programme.target() > 0 ? rows + offers : Programme.NONE;
    barrier = new Barrier(rows + offers + (target == Programme.NONE ? 0 : 1), 1);
    load = new double[rows];
    loadStep = new double[rows];
    residual = new double[barrier.size];
    targetResponse = new double[rows];
    space = new double[workers.size()][3][rows];
    offerEnd = new int[offers];
    schur = new Cholesky(envelope());
  }

  private int[] envelope() {
    int[] end = new int[rows];
    for (int r = 0; r < rows; r++) {
      if (inOffer(r)) {
        offerEnd[programme.offer[r]] = r + 1;
      }
    }
    Arrays.setAll(end, r -> inOffer(r) ? offerEnd[programme.offer[r]] : r + 1);
    for (SchurTerm term : terms) {
      if (term.to > term.from) {
        end[term.from] = Math.max(end[term.from], term.to);
      }
    }
    for (int r = 1; r < rows; r++) {
      end[r] = Math.max(end[r], end[r - 1]);
    }
    return end;
  }

  /** Chooses the first slacks, once {@link #load} is known. */
  void start(boolean nearDraft) {
    double slack = nearDraft ? FIRST_SLACK / 10 : FIRST_SLACK;
    Arrays.fill(barrier.slack, slack);
    if (nearDraft) {
      double[] possible = possibleOffers();
      for (int i = 0; i < offers; i++) {
        barrier.slack[rows + i] = Math.max(slack, possible[i]);
      }
    }
    for (int r = 0; r < rows; r++) {
      barrier.slack[r] = Math.max(slack, programme.limit[r] - load[r] - offerIn(r, barrier.slack));
    }
  }

  /** Begins an iteration, once {@link #load} and the terms are up to date. */
  void factor(Workers workers) {
    barrier.weigh();
    workers.forEach((rows + STRIP - 1) / STRIP, buildStrip);
    schur.factor(workers);
    for (int r = 0; r < rows; r++) {
      residual[r] = programme.limit[r] - load[r] - offerIn(r, barrier.slack) - barrier.slack[r];
    }
    priceOffers();
    if (target != Programme.NONE) {
      residual[target] = sumOverOffers(barrier.slack) - programme.target() - barrier.slack[target];
      factorTarget();
    }
  }

  private void buildStrip(int strip, int member) {
    int first = strip * STRIP;
    int last = Math.min(rows, first + STRIP);
    for (int r = first; r < last; r++) {
      schur.clear(r);
      schur.rows[r][r] = 1 / barrier.weight[r];
    }
    for (SchurTerm term : terms) {
      if (term.from < last && term.to > first) {
        term.addTo(schur.rows, first, last, space[member]);
      }
    }
    for (int r = first; r < last; r++) {
      int offer = programme.offer[r];
      for (int k = r; inOffer(r) && k < offerEnd[offer]; k++) {
        schur.rows[r][k] += programme.offer[k] == offer ? ease(offer) : 0;
      }
    }
  }

  /** The target row is dense, so it borders the envelope instead of widening it. */
  private void factorTarget() {
    for (int r = 0; r < rows; r++) {
      targetResponse[r] = inOffer(r) ? ease(programme.offer[r]) : 0;
    }
    schur.solve(targetResponse);
    double whole = 0;
    for (int i = 0; i < offers; i++) {
      whole += ease(i);
    }
    targetPivot =
        Math.max(whole - easedSum(targetResponse), 1e-15 * whole) + 1 / barrier.weight[target];
  }

  /** Each offer's gain less what its rows charge for it. */
  private void priceOffers() {
    for (int i = 0; i < offers; i++) {
      residual[rows + i] = programme.objective.value()[i] + targetIn(barrier.price);
    }
    chargeOffers(barrier.price, residual);
  }

  /**
   * Finds the step in prices, slacks and offers, once {@link #loadStep} holds the jobs' first step.
   */
  void beginStep() {
    double[] prices = barrier.priceStep;
    double[] slacks = barrier.slackStep;
    for (int i = 0; i < offers; i++) {
      slacks[rows + i] = (barrier.pull[rows + i] + residual[rows + i]) * ease(i);
    }
    for (int r = 0; r < rows; r++) {
      prices[r] = barrier.freeSlackStep(r) - residual[r] + loadStep[r] + offerIn(r, slacks);
    }
    schur.solve(prices);
    if (target != Programme.NONE) {
      double missing = barrier.freeSlackStep(target) - residual[target] - sumOverOffers(slacks);
      prices[target] = (missing + easedSum(prices)) / targetPivot;
      Vectors.add(prices, prices[target], targetResponse, 0, rows);
    }
    for (int i = 0; i < offers; i++) {
      prices[rows + i] = residual[rows + i] + barrier.price[rows + i] + targetIn(prices);
    }
    chargeOffers(prices, prices);
    for (int i = rows; i < rows + offers; i++) {
      prices[i] = -prices[i];
    }
    for (int i = 0; i < barrier.size; i++) {
      slacks[i] = barrier.freeSlackStep(i) - prices[i] / barrier.weight[i];
    }
    barrier.measure();
  }

  /** For each offer, the most that the current load allows; negative where it tops the limit. */
  double[] possibleOffers() {
    double[] possible = new double[offers];
    Arrays.fill(possible, Double.POSITIVE_INFINITY);
    for (int r = 0; r < rows; r++) {
      if (inOffer(r)) {
        int offer = programme.offer[r];
        possible[offer] = Math.min(possible[offer], programme.limit[r] - load[r]);
      }
    }
    return possible;
  }

  /** By how much the current load breaks a row, or the mean offer misses the target. */
  double violation() {
    double worst = (programme.target() - Arrays.stream(possibleOffers()).sum()) / offers;
    for (int r = 0; r < rows; r++) {
      worst = Math.max(worst, load[r] - programme.limit[r]);
    }
    return worst;
  }

  /**
   * The Lagrangian bound, less the jobs' terms. An offer is at most its rows' limits.
   *
   * @param prices the barrier's own, except in rows that deliver no offer
   */
  double bound(double[] prices) {
    priceOffers();
    double bound = targetIn(barrier.price) * programme.target();
    for (int i = 0; i < offers; i++) {
      bound -= Math.max(0, residual[rows + i]) * programme.limit[offerEnd[i] - 1];
    }
    return bound - Vectors.dot(programme.limit, prices, 0, rows);
  }

  private void chargeOffers(double[] rowPrices, double[] out) {
    for (int r = 0; r < rows; r++) {
      if (inOffer(r)) {
        out[rows + programme.offer[r]] -= rowPrices[r];
      }
    }
  }

  private double easedSum(double[] byRow) {
    double sum = 0;
    for (int r = 0; r < rows; r++) {
      sum += inOffer(r) ? ease(programme.offer[r]) * byRow[r] : 0;
    }
    return sum;
  }

  private double sumOverOffers(double[] values) {
    double sum = 0;
    for (int i = 0; i < offers; i++) {
      sum += values[rows + i];
    }
    return sum;
  }

  /** How readily an offer follows its price. */
  private double ease(int offer) {
    return 1 / barrier.weight[rows + offer];
  }

  private boolean inOffer(int row) {
    return programme.offer[row] != Programme.NONE;
  }

  private double offerIn(int row, double[] values) {
    return inOffer(row) ? values[rows + programme.offer[row]] : 0;
  }

  private double targetIn(double[] values) {
    return target == Programme.NONE ? 0 : values[target];
  }
}
