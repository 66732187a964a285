package dcflex.solver.internal.interior;

/**
 * The slacks and prices of a set of inequalities, and the arithmetic that is the same for all of
 * them. Loops index every array alike, which is what lets the JIT vectorise them.
 */
final class Barrier {
  /** Gondzio's box: a corrector pulls products of slack and price into this range around mu. */
  private static final double LOW = 0.1;

  private static final double HIGH = 10;

  final int size;

  /** The barrier's weight: products of slack and price follow {@code importance x mu}. */
  final double importance;

  final double[] slack;
  final double[] price;

  /** Price over slack. */
  final double[] weight;

  /** The price that a step would reach if the slack stayed as it is. */
  final double[] pull;

  double[] slackStep;
  double[] priceStep;

  /** One over the longest steps that keep slacks, and prices, positive. */
  double primalBlock;

  double dualBlock;

  /** Sums of slack x price, slackStep x price, slack x priceStep and slackStep x priceStep. */
  private double product;

  private double bySlack;
  private double byPrice;
  private double byBoth;

  private final double[] inverseSlack;
  private double[] keptSlackStep;
  private double[] keptPriceStep;

  Barrier(int size, double importance) {
    this.size = size;
    this.importance = importance;
    slack = new double[size];
    price = new double[size];
    weight = new double[size];
    pull = new double[size];
    inverseSlack = new double[size];
    slackStep = new double[size];
    priceStep = new double[size];
    keptSlackStep = new double[size];
    keptPriceStep = new double[size];
  }

  /** Puts the prices on the central path. */
  void centre(double mu) {
    for (int i = 0; i < size; i++) {
      price[i] = mu * importance / slack[i];
    }
  }

  /** Begins an iteration, aiming straight at the optimum. */
  void weigh() {
    for (int i = 0; i < size; i++) {
      double inverse = 1 / slack[i];
      inverseSlack[i] = inverse;
      weight[i] = price[i] * inverse;
      pull[i] = 0;
    }
  }

  /**
   * Mehrotra's corrector: aims at the central path, less the second-order term of the last step.
   */
  void aim(double mu) {
    double goal = mu * importance;
    double[] ds = slackStep;
    double[] dp = priceStep;
    for (int i = 0; i < size; i++) {
      pull[i] = (goal - ds[i] * dp[i]) * inverseSlack[i];
    }
  }

  /** Gondzio's corrector: evens out the products that steps of the given lengths would reach. */
  void recentre(double mu, double primal, double dual) {
    double low = LOW * mu * importance;
    double high = HIGH * mu * importance;
    double[] ds = slackStep;
    double[] dp = priceStep;
    for (int i = 0; i < size; i++) {
      double reached = (slack[i] + primal * ds[i]) * (price[i] + dual * dp[i]);
      if (reached < low) {
        pull[i] += (low - reached) * inverseSlack[i];
      } else if (reached > high) {
        pull[i] -= (reached > 2 * high ? high : reached - high) * inverseSlack[i];
      }
    }
    swapSteps();
  }

  /** Sets the current step aside, or takes back the one set aside. */
  void swapSteps() {
    double[] other = keptSlackStep;
    keptSlackStep = slackStep;
    slackStep = other;
    other = keptPriceStep;
    keptPriceStep = priceStep;
    priceStep = other;
  }

  /** Derives the first {@code count} price steps from their slack steps. */
  void followSlacks(int count) {
    double[] ds = slackStep;
    double[] dp = priceStep;
    for (int i = 0; i < count; i++) {
      dp[i] = pull[i] - price[i] - weight[i] * ds[i];
    }
  }

  /** The step of slack {@code i} if its price stayed as it is. */
  double freeSlackStep(int i) {
    return (pull[i] - price[i]) / weight[i];
  }

  /** Finds how far the current step can go. */
  void measure() {
    double[] ds = slackStep;
    double[] dp = priceStep;
    double primal = 0;
    double dual = 0;
    for (int i = 0; i < size; i++) {
      if (-ds[i] > primal * slack[i]) {
        primal = -ds[i] * inverseSlack[i];
      }
      if (-dp[i] > dual * price[i]) {
        dual = -dp[i] / price[i];
      }
    }
    primalBlock = primal;
    dualBlock = dual;
  }

  /** Prepares {@link #gapAfter} for the current step. */
  void expandGap() {
    double[] ds = slackStep;
    double[] dp = priceStep;
    double now = 0;
    double first = 0;
    double second = 0;
    double both = 0;
    for (int i = 0; i < size; i++) {
      now += slack[i] * price[i];
      first += ds[i] * price[i];
      second += slack[i] * dp[i];
      both += ds[i] * dp[i];
    }
    product = now;
    bySlack = first;
    byPrice = second;
    byBoth = both;
  }

  /** The sum of slack x price after steps of these lengths. */
  double gapAfter(double primal, double dual) {
    return product + primal * bySlack + dual * byPrice + primal * dual * byBoth;
  }

  void advance(double primal, double dual) {
    Vectors.add(slack, primal, slackStep, 0, size);
    Vectors.add(price, dual, priceStep, 0, size);
  }
}
