package dcflex.study.internal.store;

import dcflex.solver.Cost;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The outcome of a cost search, at the nominal tariff.
 *
 * @param cost empty where there is no flexibility to price
 */
public record Search(Optional<Cost> cost, Duration timeLimit) {
  /** The share of a cost by which the solvers' tolerances may lift a bound above it. */
  private static final double TOLERANCE = 1e-3;

  /** Allows for the seven decimals that are stored. */
  private static final double ROUNDING = 1e-6;

  /** Whether costs of one problem can all be right: no lower bound lies above any of them. */
  public static boolean consistent(List<Cost> costs) {
    return costs.stream()
        .allMatch(
            one ->
                costs.stream()
                    .allMatch(
                        other -> one.lowerBound() <= other.total() * (1 + TOLERANCE) + ROUNDING));
  }

  /**
   * Combines consistent searches: the cheapest schedule, the highest bound and the longest time.
   */
  static Search best(List<Search> searches) {
    List<Cost> costs = searches.stream().flatMap(search -> search.cost.stream()).toList();
    double bound = costs.stream().mapToDouble(Cost::lowerBound).max().orElse(0);
    return new Search(
        costs.stream()
            .min(Comparator.comparingDouble(Cost::total).thenComparingDouble(Cost::delay))
            .map(
                cheapest ->
                    new Cost(
                        cheapest.delay(), cheapest.energy(), Math.min(cheapest.total(), bound))),
        Collections.max(searches.stream().map(Search::timeLimit).toList()));
  }
}
