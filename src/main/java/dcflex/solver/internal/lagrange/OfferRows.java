package dcflex.solver.internal.lagrange;

import dcflex.solver.internal.presolve.Programme;
import dcflex.solver.internal.presolve.ReducedJob;
import java.util.Arrays;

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

  final int from;
  final int to;

  Answer answer;
  double offer;

  /** How fast the best offer grows with its reward, as of the last {@link #bestOffer}. */
  double elasticity;

  private final Programme programme;

  private OfferRows(Programme programme, int index, int from, int to, double most) {
    this.programme = programme;
    this.from = from;
    this.to = to;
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
    for (int from = 0, to = 0; from < programme.offer.length; from = to) {
      int index = programme.offer[from];
      while (to < programme.offer.length && programme.offer[to] == index) {
        to++;
      }
      if (index != Programme.NONE) {
        double least = Arrays.stream(programme.limit, from, to).min().orElseThrow();
        double mean =
            (Arrays.stream(programme.limit, from, to).sum() - forced[index]) / (to - from);
        double most = Math.min(least, mean);
        all[index] = new OfferRows(programme, index, from, to, most > 1e-9 ? most : 0);
      }
    }
    return all;
  }

  /** For each activation, the work that does not fit into the rest of the jobs' windows. */
  private static double[] forcedLoad(Programme programme) {
    double[] forced = new double[programme.objective.value().length];
    for (ReducedJob job : programme.jobs) {
      int end = job.firstRow + job.rowCell.length;
      for (int from = job.firstRow, to = from; from < end; from = to) {
        int index = programme.offer[from];
        while (to < end && programme.offer[to] == index) {
          to++;
        }
        double elsewhere = (job.window.steps() - (to - from)) * (1 + job.speedUp);
        if (index != Programme.NONE) {
          forced[index] += job.size * Math.max(0, job.window.job().length() - elsewhere);
        }
      }
    }
    return forced;
  }

  OfferRows copy() {
    OfferRows copy = new OfferRows(programme, programme.offer[from], from, to, most);
    copy.answer = answer;
    copy.offer = offer;
    return copy;
  }

  /** Adds the offer to its rows, or with a sign of -1 takes it out. */
  void apply(LoadPrices prices, int sign) {
    for (int r = from; r < to; r++) {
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
      for (int r = from; r < to; r++) {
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
    for (int r = from; r < to; r++) {
      double price = Math.max(0, prices.price[r] + prices.penalty * load(r));
      total += price * price / (2 * prices.penalty);
    }
    return total;
  }

  /** What one unit of offer costs at these prices of the rows. */
  double charge(double[] rowPrice) {
    return Arrays.stream(rowPrice, from, to).sum();
  }

  /** This activation's term in the Lagrangian bound, where it may be declined. */
  double bound(double[] rowPrice) {
    double declined = 0;
    for (int r = from; r < to; r++) {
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
