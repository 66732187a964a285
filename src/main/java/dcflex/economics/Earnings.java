package dcflex.economics;

import dcflex.economics.Events.Event;
import dcflex.internal.Words;
import dcflex.internal.results.Columns;
import dcflex.model.Schedule;
import dcflex.solver.Cost;
import dcflex.solver.MaximumProfit;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** The outcome of a {@link BackTest}. Money is in USD a year. */
public final class Earnings {
  record Week(List<Event> events, MaximumProfit result) {}

  private final String market;
  private final List<Week> weeks;
  private final double perYear;
  private final double coverage;
  private final String basis;

  Earnings(String market, List<Week> weeks, double perYear, double coverage, String basis) {
    this.market = market;
    this.weeks = weeks;
    this.perYear = perYear;
    this.coverage = coverage;
    this.basis = basis;
  }

  public double revenue() {
    return yearly(MaximumProfit::revenue);
  }

  /** Delay and extra energy. */
  public double cost() {
    return yearly(MaximumProfit::cost);
  }

  /** Never negative, since every event may be declined. */
  public double profit() {
    return yearly(MaximumProfit::profit);
  }

  /** The profit that no schedule exceeds. */
  public double bound() {
    return yearly(MaximumProfit::bound);
  }

  /**
   * The share of the price series that the yearly figures rest on, among the weeks that could pay.
   */
  public double coverage() {
    return coverage;
  }

  /** The checked schedule of each week that was searched. */
  public List<Schedule> schedules() {
    return weeks.stream().map(week -> week.result.schedule()).toList();
  }

  private double yearly(ToDoubleFunction<MaximumProfit> amount) {
    return perYear * weeks.stream().map(Week::result).mapToDouble(amount).sum();
  }

  /**
   * One row, which can be appended to another market's. A job is a group, unless the workload is
   * exact.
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
        .text("market", name -> name)
        .number("revenue (USD a year)", name -> revenue())
        .number("cost (USD a year)", name -> cost())
        .number("profit (USD a year)", name -> profit())
        .number("profit at most", name -> bound())
        .number("gap", name -> new Cost(bound(), 0, profit()).gap())
        .number(
            "jobs delayed a year",
            name -> (double) Math.round(perYear * (double) delays.getCount()))
        .number("mean delay (h)", name -> delays.getAverage())
        .number("longest delay (h)", name -> Math.max(0, delays.getMax()))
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
            "start (UTC)",
            sale -> sale.event.start().toString().replace('T', ' ').replace(":00Z", ""))
        .number("hours", Sale::hours)
        .number("price (USD/kWh)", sale -> sale.event.price())
        .number("delivered (kW)", Sale::kilowatts)
        .number("revenue (USD)", Sale::revenue)
        .number("share of revenue", sale -> sale.revenue() / total)
        .table("The %d events accepted in %s.".formatted(sales.size(), market));
  }

  @Override
  public String toString() {
    return "A profit of %s USD a year, from a revenue of %s; no schedule earns over %s. %s"
        .formatted(Words.amount(profit()), Words.amount(revenue()), Words.amount(bound()), basis);
  }
}
