package dcflex.solver;

import dcflex.internal.Words;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** The cost of a service over a window. A horizon with no flexibility has no cost, not one of 0. */
public final class CostResult {
  private final FlexibilityResult maximum;
  private final List<HorizonCost> horizons;

  CostResult(FlexibilityResult maximum, List<HorizonCost> horizons) {
    this.maximum = maximum;
    this.horizons = horizons;
  }

  /** The maximum flexibility, whatever the target. */
  public FlexibilityResult maximum() {
    return maximum;
  }

  /** The horizons that have a cost, in time order. */
  public List<HorizonCost> horizons() {
    return horizons;
  }

  /** The horizon at this place in the window, if it has a cost. */
  public Optional<HorizonCost> horizon(int index) {
    return horizons.stream()
        .filter(h -> h.schedule().problem().horizon().index() == index)
        .findFirst();
  }

  /** The mean over the horizons that have a cost. */
  public Optional<Cost> cost() {
    return horizons.isEmpty()
        ? Optional.empty()
        : Optional.of(new Cost(mean(Cost::delay), mean(Cost::energy), mean(Cost::lowerBound)));
  }

  /**
   * What delivering the target costs in USD a year, at {@link
   * FlexibilityResult#simulatedCallsPerYear}: the cost of the window's schedules, scaled to a year.
   */
  public OptionalDouble usdPerYear() {
    return horizons.isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            horizons.stream().mapToDouble(HorizonCost::usd).sum() / maximum.years());
  }

  /** The gap of the worst horizon. */
  public OptionalDouble gap() {
    return horizons.stream().mapToDouble(h -> h.cost().gap()).max();
  }

  private double mean(ToDoubleFunction<Cost> part) {
    return horizons.stream().map(HorizonCost::cost).mapToDouble(part).average().orElseThrow();
  }

  @Override
  public String toString() {
    return cost()
        .map(
            cost ->
                "%s USD/kWh (delay %s, energy %s); no schedule costs under %s; largest optimality gap %s; %s USD a year for %s"
                    .formatted(
                        Words.of(cost.total()),
                        Words.of(cost.delay()),
                        Words.of(cost.energy()),
                        Words.of(cost.lowerBound()),
                        Words.percent(gap().orElseThrow()),
                        Words.separated(usdPerYear().orElseThrow()),
                        maximum.label()))
        .orElse("no flexibility, so no cost");
  }
}
