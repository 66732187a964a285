package dcflex.solver;

/**
 * An average cost of flexibility, in USD for each kWh given up.
 *
 * @param delay the part that pays for late jobs
 * @param energy the part that pays for the extra energy of dynamic quota
 * @param lowerBound what no schedule can undercut, both parts together
 */
public record Cost(double delay, double energy, double lowerBound) {
  public double total() {
    return delay + energy;
  }

  /** The share of the total that a better schedule might still save. */
  public double gap() {
    return total() < 1e-9 ? 0 : Math.max(0, 1 - lowerBound / total());
  }
}
