package dcflex.economics;

import dcflex.economics.Events.Event;
import dcflex.internal.Words;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.model.Schedule;
import dcflex.solver.Cost;
import dcflex.solver.MaximumProfit;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * The outcome of a {@link BackTest}, in USD a year. Revenue, cost and profit are those of the
 * schedules that were found; a week that was not searched adds nothing to them, but counts in the
 * bound.
 */
public final class Earnings {
  /** A week that was searched. */
  record Week(List<Event> events, MaximumProfit result) {}

  private final String market;
  private final List<Week> weeks;
  private final double unsearched;
  private final double years;
  private final double coverage;
  private final String basis;

  /**
   * Collects a back-test's results.
   *
   * @param unsearched an upper bound on the USD that all other weeks can earn together
   * @param years the time that the prices cover
   */
  Earnings(
      String market,
      List<Week> weeks,
      double unsearched,
      double years,
      double coverage,
      String basis) {
    this.market = market;
    this.weeks = weeks;
    this.unsearched = unsearched;
    this.years = years;
    this.coverage = coverage;
    this.basis = basis;
  }

  /** The name of the price series. */
  public String market() {
    return market;
  }

  public double revenue() {
    return yearly(MaximumProfit::revenue);
  }

  /** The cost of delay and of extra energy. */
  public double cost() {
    return yearly(MaximumProfit::cost);
  }

  /** Revenue less cost. It is never negative, since every event may be declined. */
  public double profit() {
    return yearly(MaximumProfit::profit);
  }

  /** The profit that no schedules exceed, in the weeks that were searched and in all others. */
  public double bound() {
    return yearly(MaximumProfit::bound) + unsearched / years;
  }

  /** The share of the bound that the profit falls short of. */
  public double gap() {
    return new Cost(bound(), 0, profit()).gap();
  }

  /**
   * The share of the weeks that could pay which were searched. For a window shorter than a week, it
   * is reduced to the part of a week that meets the jobs of its own weekday.
   */
  public double coverage() {
    return coverage;
  }

  /** The checked schedule of each week that was searched. */
  public List<Schedule> schedules() {
    return weeks.stream().map(week -> week.result.schedule()).toList();
  }

  private double yearly(ToDoubleFunction<MaximumProfit> amount) {
    return weeks.stream().map(Week::result).mapToDouble(amount).sum() / years;
  }

  /**
   * The outcome as one row, which can be appended to another market's. A job is a group, unless the
   * workload is exact.
   */
  public Table table() {
    DoubleSummaryStatistics delays =
        schedules().stream()
            .flatMapToDouble(
                schedule ->
                    IntStream.range(0, schedule.runs().size())
                        .map(schedule::delay)
                        .filter(steps -> steps > 0)
                        .mapToDouble(steps -> steps * schedule.problem().horizon().stepHours()))
            .summaryStatistics();
    return Columns.of(List.of(market))
        .text(Schema.MARKET, name -> name)
        .number(Schema.YEARLY_REVENUE, name -> revenue())
        .number(Schema.YEARLY_COST, name -> cost())
        .number(Schema.YEARLY_PROFIT, name -> profit())
        .number(Schema.PROFIT_BOUND, name -> bound())
        .number(Schema.GAP, name -> gap())
        .number(
            Schema.JOBS_DELAYED, name -> (double) Math.round((double) delays.getCount() / years))
        .number(Schema.MEAN_DELAY, name -> delays.getAverage())
        .number(Schema.LONGEST_DELAY, name -> Math.max(0, delays.getMax()))
        .table(basis);
  }

  /** The events that were accepted, the largest revenue first. */
  public Table events() {
    record Sale(Event event, double kilowatts) {
      double hours() {
        return event.quarters() / 4.0;
      }

      double revenue() {
        return kilowatts * hours() * event.price();
      }
    }
    List<Sale> sales =
        weeks.stream()
            .flatMap(
                week ->
                    IntStream.range(0, week.events.size())
                        .mapToObj(
                            i -> new Sale(week.events.get(i), week.result.kilowatts().get(i))))
            .filter(sale -> sale.revenue() >= 0.005)
            .sorted(Comparator.comparingDouble(Sale::revenue).reversed())
            .toList();
    double total = sales.stream().mapToDouble(Sale::revenue).sum();
    return Columns.of(sales)
        .text(
            Schema.EVENT_START,
            sale -> sale.event.start().toString().replace('T', ' ').replace(":00Z", ""))
        .number(Schema.HOURS, Sale::hours)
        .number(Schema.PRICE, sale -> sale.event.price())
        .number(Schema.DELIVERED, Sale::kilowatts)
        .number(Schema.REVENUE, Sale::revenue)
        .number(Schema.SHARE_OF_REVENUE, sale -> sale.revenue() / total)
        .table("%s accepted in %s.".formatted(Words.count(sales.size(), "event"), market));
  }

  @Override
  public String toString() {
    return "A profit of %s USD a year, from a revenue of %s; no schedule earns over %s. %s"
        .formatted(Words.amount(profit()), Words.amount(revenue()), Words.amount(bound()), basis);
  }
}
