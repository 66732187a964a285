package dcflex.study.internal.sweep;

import dcflex.solver.Cost;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The outcome of a cost search.
 *
 * @param factor the cost scaling factor of the tariff that the cost is at
 * @param cost empty where there is no flexibility to price
 * @param time the processor time that the search had
 */
public record Search(double factor, Optional<Cost> cost, Duration time) {
  /** The share of a cost by which the solvers' tolerances may lift a bound above it. */
  private static final double TOLERANCE = 1e-3;

  /** Allows for the seven decimals that are stored. */
  private static final double ROUNDING = 1e-6;

  /** Whether costs of one problem can all be right: no lower bound lies above any of them. */
  public static boolean consistent(List<Cost> costs) {
    double cheapest = costs.stream().mapToDouble(Cost::total).min().orElse(0);
    return costs.stream()
        .allMatch(cost -> cost.lowerBound() <= cheapest * (1 + TOLERANCE) + ROUNDING);
  }

  /**
   * Combines consistent searches of one problem at a tariff: the cheapest schedule, the highest
   * bound, and the longest time of those that were made at this tariff.
   */
  static Search best(List<Search> searches, double factor) {
    List<Cost> costs = costsAt(searches, factor);
    double bound = costs.stream().mapToDouble(Cost::lowerBound).max().orElse(0);
    return new Search(
        factor,
        costs.stream()
            .min(Comparator.comparingDouble(Cost::total).thenComparingDouble(Cost::delay))
            .map(best -> new Cost(best.delay(), best.energy(), Math.min(best.total(), bound))),
        searches.stream()
            .filter(search -> search.factor == factor)
            .map(Search::time)
            .max(Comparator.naturalOrder())
            .orElse(Duration.ZERO));
  }

  /** What each search's schedule costs at a tariff, with the bound that follows there. */
  static List<Cost> costsAt(List<Search> searches, double factor) {
    return searches.stream().flatMap(search -> search.costAt(factor, searches).stream()).toList();
  }

  private Optional<Cost> costAt(double other, List<Search> searches) {
    return cost.map(
        own -> new Cost(own.delay() * (other / factor), own.energy(), boundAt(other, searches)));
  }

  /**
   * Each schedule's cost is linear in the factor, so the least cost is concave in it, never falls
   * as it rises, and is not negative at 0. So a bound holds at every higher factor, and at a lower
   * one the straight line to 0, or to a bound at a still lower factor, is a bound too.
   */
  private double boundAt(double other, List<Search> searches) {
    if (other >= factor) {
      return bound();
    }
    return searches.stream()
        .filter(below -> below.factor < other)
        .mapToDouble(
            below ->
                below.bound()
                    + (bound() - below.bound()) * (other - below.factor) / (factor - below.factor))
        .reduce(bound() * other / factor, Math::max);
  }

  private double bound() {
    return cost.map(Cost::lowerBound).orElse(0.0);
  }

  /** Whether its gap is wider than the one at which searches end. */
  boolean isOpen() {
    // The stored decimals may leave a closed gap slightly above the mark.
    return gap() > Effort.GAP + 1e-4;
  }

  /** The optimality gap; 0 where there is no cost. */
  public double gap() {
    return cost.map(Cost::gap).orElse(0.0);
  }
}
