package dcflex.solver.internal.lagrange;

import dcflex.solver.internal.Modes;
import dcflex.solver.internal.presolve.Programme;
import dcflex.solver.internal.presolve.ReducedJob;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * One activation's offer and the load rows that deliver it. An activation that may be declined is
 * relaxed to a mean of declining and of making the largest offer, until it is decided.
 */
final class OfferRows {
  /** Whether the activation limits the load. */
  enum Answer {
    UNDECIDED,
    ACCEPTED,
    DECLINED
  }

  /** The revenue from one unit of offer. */
  final double value;

  /** An upper bound on the offer. */
  final double most;

  final int[] rows;

  Answer answer;
  double offer;

  /** How fast the best offer grows with its reward, as of the last {@link #bestOffer}. */
  double elasticity;

  private final Programme programme;

  private OfferRows(Programme programme, int index, int[] rows, double most) {
    this.programme = programme;
    this.rows = rows;
    this.most = most;
    value = programme.objective.value()[index];
    answer =
        !programme.objective.optional()
            ? Answer.ACCEPTED
            : most > 0 ? Answer.UNDECIDED : Answer.DECLINED;
  }

  /** Every activation of a programme, each with an offer of 0. */
  static OfferRows[] of(Programme programme) {
    double[] forced = forcedLoad(programme);
    OfferRows[] all = new OfferRows[forced.length];
    IntStream.Builder[] rowsOf = new IntStream.Builder[all.length];
    Arrays.setAll(rowsOf, index -> IntStream.builder());
    for (int r = 0; r < programme.offer.length; r++) {
      if (programme.offer[r] != Programme.NONE) {
        rowsOf[programme.offer[r]].add(r);
      }
    }
    for (int index = 0; index < all.length; index++) {
      int[] rows = rowsOf[index].build().toArray();
      DoubleSummaryStatistics limits =
          Arrays.stream(rows).mapToDouble(r -> programme.limit[r]).summaryStatistics();
      double most = Math.min(limits.getMin(), (limits.getSum() - forced[index]) / rows.length);
      all[index] = new OfferRows(programme, index, rows, most > 1e-9 ? most : 0);
    }
    return all;
  }

  /**
   * For each activation, the least energy of the work that does not fit into the rest of the jobs'
   * windows.
   */
  private static double[] forcedLoad(Programme programme) {
    double[] forced = new double[programme.objective.value().length];
    for (ReducedJob job : programme.jobs) {
      Modes modes = job.modes;
      int slowest = modes.faster(Modes.PAUSED, true);
      int[] steps = new int[forced.length];
      for (int r = job.firstRow; r < job.firstRow + job.rowCell.length; r++) {
        if (programme.offer[r] != Programme.NONE) {
          steps[programme.offer[r]]++;
        }
      }
      for (int index = 0; index < forced.length; index++) {
        double elsewhere = (job.window.steps() - steps[index]) * modes.speed[modes.fastest()];
        double work = Math.max(0, job.window.job().length() - elsewhere);
        forced[index] += job.size * work / modes.workPerPower(slowest);
      }
    }
    return forced;
  }

  OfferRows copy() {
    OfferRows copy = new OfferRows(programme, programme.offer[rows[0]], rows, most);
    copy.answer = answer;
    copy.offer = offer;
    return copy;
  }

  /** Adds the offer to its rows, or with a sign of -1 takes it out. */
  void apply(LoadPrices prices, int sign) {
    for (int r : rows) {
      prices.add(r, sign * load(r));
    }
  }

  /** The offer that is best at this reward per unit, while the offer is out of its rows. */
  double bestOffer(LoadPrices prices, double reward) {
    elasticity = 0;
    offer = answer == Answer.DECLINED || reward <= 0 ? 0 : most;
    // The marginal cost is convex in the offer, so Newton's method from above never overshoots.
    while (offer > 0) {
      double marginal = -reward;
      double curvature = 0;
      for (int r : rows) {
        double price = prices.price[r] + prices.penalty * load(r);
        if (price > 0) {
          marginal += price * weight(r);
          curvature += prices.penalty * weight(r) * weight(r);
        }
      }
      if (marginal <= 1e-9 * (reward + curvature)) {
        return offer;
      }
      offer = Math.max(0, offer - marginal / curvature);
      elasticity = offer > 0 ? 1 / curvature : 0;
    }
    return offer;
  }

  /** Accepts or declines, whichever is better, while the offer is out of its rows. */
  void decide(LoadPrices prices) {
    double declined = valueOf(Answer.DECLINED, prices);
    if (most == 0 || valueOf(Answer.ACCEPTED, prices) >= declined) {
      answer = Answer.DECLINED;
      offer = 0;
    }
  }

  private double valueOf(Answer choice, LoadPrices prices) {
    answer = choice;
    double total = -value * bestOffer(prices, value);
    for (int r : rows) {
      double price = Math.max(0, prices.price[r] + prices.penalty * load(r));
      total += price * price / (2 * prices.penalty);
    }
    return total;
  }

  /** What one unit of offer costs at these prices of the rows. */
  double charge(double[] rowPrice) {
    return Arrays.stream(rows).mapToDouble(r -> rowPrice[r]).sum();
  }

  /** This activation's term in the Lagrangian bound, where it may be declined. */
  double bound(double[] rowPrice) {
    double declined = 0;
    for (int r : rows) {
      declined -= rowPrice[r] * programme.headroom[r];
    }
    return Math.min(declined, (charge(rowPrice) - value) * most);
  }

  private double load(int row) {
    return weight(row) * offer - (answer == Answer.ACCEPTED ? 0 : programme.headroom[row]);
  }

  private double weight(int row) {
    return answer == Answer.UNDECIDED ? 1 + programme.headroom[row] / most : 1;
  }
}
