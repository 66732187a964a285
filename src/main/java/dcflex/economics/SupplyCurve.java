package dcflex.economics;

import dcflex.internal.Clock;
import dcflex.internal.Provenance;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Deadline;
import dcflex.internal.results.Captions;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.model.Schedule;
import dcflex.model.Service;
import dcflex.model.Tariff;
import dcflex.solver.Cost;
import dcflex.solver.Flexibility;
import dcflex.solver.HorizonCost;
import dcflex.solver.HorizonFlexibility;
import dcflex.workload.Workload;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * What it costs to offer more and more power for one service. Each horizon offers the same share of
 * its own maximum.
 */
public final class SupplyCurve {
  /** The shares of the maximum at which the curve is found. */
  public static final List<Double> SHARES = List.of(0.25, 0.5, 0.75, 0.9, 1.0);

  /**
   * One point of the curve.
   *
   * @param kilowatts the mean over the activations
   * @param kwh the energy given up in a year
   * @param cost USD a year
   * @param bound a lower bound on the cost of any schedules, in USD a year
   */
  public record Offer(double share, double kilowatts, double kwh, double cost, double bound) {
    /** The profit in USD a year, at a price in USD/kWh. */
    public double profit(double price) {
      return price * kwh - cost;
    }

    /** The cost in USD/kWh, which is the price at which the offer breaks even. */
    public double averageCost() {
      return cost / kwh;
    }

    /** The share of the cost that better schedules might save. */
    public double gap() {
      return new Cost(cost, 0, bound).gap();
    }
  }

  private static final Offer NOTHING = new Offer(0, 0, 0, 0, 0);

  private final String basis;
  private final List<Offer> offers;
  private final Provenance provenance;

  private SupplyCurve(String basis, List<Offer> offers, Provenance provenance) {
    this.provenance = provenance;
    this.basis = basis;
    this.offers = offers;
  }

  /**
   * Searches every horizon at every share; they divide {@code timeLimit} among them, but a large
   * trace may need longer. Yearly figures are for the service's own frequency, though a horizon
   * simulates a whole number of calls, and one at least.
   */
  public static SupplyCurve of(
      Flexibility settings, Service service, Tariff tariff, Duration timeLimit) {
    List<HorizonFlexibility> horizons = settings.maximize(service).horizons();
    List<CurveSearch> found =
        CurveSearch.run(settings, tariff, horizons, Deadline.after(timeLimit));
    double calledHours = horizons.stream().mapToDouble(each -> hours(each.schedule())).sum();
    Workload workload = settings.workload();
    double windowYears =
        workload.horizonCount() * Clock.hours(workload.horizonLength()) / Clock.HOURS_A_YEAR;
    double calls = calledHours / Clock.hours(service.duration());
    // The years in which the service makes as many calls as were simulated.
    double years = service.times().isEmpty() ? calls / service.frequency() : windowYears;
    String basis =
        "%s, %s: %s, computed now."
            .formatted(workload.centre().label(), service, Words.count(horizons.size(), "horizon"));
    if (service.isRoundedOn(workload)) {
      basis +=
          " A horizon holds a whole number of calls, so %s a year were simulated. The yearly figures are scaled to %s."
              .formatted(Words.of(calls / windowYears), Words.of(service.frequency()));
    }
    Provenance provenance =
        settings.provenance().and(service.provenance()).with(tariff).with("time_limit", timeLimit);
    return new SupplyCurve(basis, offers(found, calledHours, years), provenance);
  }

  private static List<Offer> offers(List<CurveSearch> found, double calledHours, double years) {
    Deque<Offer> offers = new ArrayDeque<>();
    double cost = Double.POSITIVE_INFINITY;
    for (double share : SHARES.stream().sorted(Comparator.reverseOrder()).toList()) {
      List<HorizonCost> costs = found.stream().flatMap(each -> each.resultFor(share)).toList();
      double kwh = total(costs, each -> 1);
      if (kwh > 0) {
        // A larger offer's schedules deliver this one too.
        cost = Math.min(cost, total(costs, Cost::total) / years);
        offers.addFirst(
            new Offer(
                share,
                kwh / calledHours,
                kwh / years,
                cost,
                total(costs, Cost::lowerBound) / years));
      }
    }
    return List.copyOf(offers);
  }

  private static double total(List<HorizonCost> horizons, ToDoubleFunction<Cost> perKwh) {
    return horizons.stream()
        .mapToDouble(
            each -> perKwh.applyAsDouble(each.cost()) * each.targetKw() * hours(each.schedule()))
        .sum();
  }

  private static double hours(Schedule schedule) {
    return schedule.problem().activatedSteps() * schedule.problem().horizon().stepHours();
  }

  /** The offers from the smallest up. The list is empty if the centre has no flexibility. */
  public List<Offer> offers() {
    return offers;
  }

  /** The offer that earns most at a price in USD/kWh; empty if none earns anything. */
  public Optional<Offer> best(double price) {
    return offers.stream()
        .filter(offer -> offer.profit(price) > 0)
        .max(Comparator.comparingDouble(offer -> offer.profit(price)));
  }

  /**
   * One row for each offer. Its marginal cost is the price above which it, or a larger offer, earns
   * more than every smaller one. So marginal costs never fall, and the largest offer whose marginal
   * cost is below a price is the {@link #best}.
   */
  public Table table() {
    return Columns.of(offers)
        .number(Schema.SHARE, Offer::share)
        .number(Schema.OFFER_KW, Offer::kilowatts)
        .number(Schema.TOTAL_COST, Offer::cost)
        .number(Schema.TOTAL_BOUND, Offer::bound)
        .number(Schema.AVERAGE_COST, Offer::averageCost)
        .number(Schema.MARGINAL_COST, this::marginal)
        .number(Schema.GAP, Offer::gap)
        .table(basis + " " + Captions.gaps(offers.stream().mapToDouble(Offer::gap)), provenance);
  }

  /**
   * The slope of the costs' lower convex hull. The step from one offer to the next would mislead:
   * delay comes in whole steps and searches stop early, so after a dear offer the next can seem to
   * cost less than any kWh does.
   */
  private double marginal(Offer offer) {
    int place = offers.indexOf(offer);
    return Stream.concat(Stream.of(NOTHING), offers.subList(0, place).stream())
        .mapToDouble(
            smaller ->
                offers.subList(place, offers.size()).stream()
                    .mapToDouble(
                        larger -> (larger.cost - smaller.cost) / (larger.kwh - smaller.kwh))
                    .min()
                    .orElseThrow())
        .max()
        .orElseThrow();
  }
}
