package dcflex.solver;

import dcflex.InputException;
import dcflex.internal.concurrent.Deadline;
import dcflex.model.PowerCurve;
import dcflex.model.Problem;
import dcflex.model.Schedule;
import dcflex.model.Tariff;
import dcflex.solver.internal.Incumbent;
import dcflex.solver.internal.SearchProblem;
import dcflex.solver.internal.Workers;
import dcflex.solver.internal.cost.CostSearch;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses how much to deliver in each activation so that revenue less cost is largest. An
 * activation that is declined constrains nothing.
 */
public final class MaximumProfit {
  private final Schedule schedule;
  private final List<Double> kilowatts;
  private final double revenue;
  private final double cost;
  private final double bound;

  MaximumProfit(Incumbent best) {
    SearchProblem search = best.search();
    Tariff tariff = search.tariff();
    double usd = search.usdPerUnit();
    double[] delivered = best.schedule().delivered();
    schedule = search.accepted(best.schedule());
    kilowatts = Arrays.stream(delivered).map(tariff.power()::kilowatts).boxed().toList();
    revenue =
        usd
            * IntStream.range(0, delivered.length)
                .mapToDouble(i -> search.value(i) * delivered[i])
                .sum();
    cost = schedule.delayCost(tariff) + schedule.energyCost(tariff);
    // The incumbent refuses a bound below the profit, so this evens out rounding only.
    bound = Math.max(-usd * best.bound(), profit());
  }

  /**
   * Searches on one thread until the time is up or the relative gap is reached.
   *
   * @param prices USD/kWh for each of the problem's activations
   */
  public static MaximumProfit search(
      Problem problem, List<Double> prices, Tariff tariff, Duration timeLimit, double gap) {
    return search(problem, PowerCurve.LINEAR, prices, tariff, timeLimit, gap);
  }

  /** The same search where jobs may run under the caps of a curve in the accepted activations. */
  public static MaximumProfit search(
      Problem problem,
      PowerCurve curve,
      List<Double> prices,
      Tariff tariff,
      Duration timeLimit,
      double gap) {
    SearchProblem search = pose(problem, curve, prices, tariff, gap);
    Incumbent best = new Incumbent(search, search.baseline());
    if (best.search().floor() < 0) {
      CostSearch.improve(best, List.of(), 0, Workers.ALONE, Deadline.after(timeLimit));
    }
    return new MaximumProfit(best);
  }

  /**
   * Whether any price exceeds the least that flexibility can cost. If none does, the best profit is
   * 0.
   */
  public static boolean canPay(Problem problem, List<Double> prices, Tariff tariff) {
    return canPay(problem, PowerCurve.LINEAR, prices, tariff);
  }

  /** The same question with the caps of a curve, which lower the least cost. */
  public static boolean canPay(
      Problem problem, PowerCurve curve, List<Double> prices, Tariff tariff) {
    return pose(problem, curve, prices, tariff, 0).floor() < 0;
  }

  private static SearchProblem pose(
      Problem problem, PowerCurve curve, List<Double> prices, Tariff tariff, double gap) {
    if (prices.size() != problem.activations().size()
        || !prices.stream().allMatch(Double::isFinite)) {
      throw new InputException(
          "There are %d activations and the prices %s. Give one number for each."
              .formatted(problem.activations().size(), prices));
    }
    return new SearchProblem(problem, curve, 0, List.copyOf(prices), tariff, gap);
  }

  /** The checked schedule; its problem has only the activations that were accepted. */
  public Schedule schedule() {
    return schedule;
  }

  /** The power given up in each activation; 0 where it was declined. */
  public List<Double> kilowatts() {
    return kilowatts;
  }

  /** The revenue in USD. */
  public double revenue() {
    return revenue;
  }

  /** The cost of delay and of extra energy, in USD. */
  public double cost() {
    return cost;
  }

  /** The profit in USD, which is never negative. */
  public double profit() {
    return Math.max(0, revenue - cost);
  }

  /** The profit in USD that no schedule exceeds. */
  public double bound() {
    return bound;
  }
}
