package dcflex.economics;

import dcflex.internal.Clock;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.results.Columns;
import dcflex.model.Schedule;
import dcflex.model.Service;
import dcflex.model.Tariff;
import dcflex.solver.Cost;
import dcflex.solver.Flexibility;
import dcflex.solver.HorizonCost;
import dcflex.solver.HorizonFlexibility;
import dcflex.solver.MinimumCost;
import dcflex.solver.Target;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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
   * @param bound the USD a year that no schedule undercuts
   */
  public record Offer(double share, double kilowatts, double kwh, double cost, double bound) {
    /** USD a year at a price in USD/kWh. */
    public double profit(double price) {
      return price * kwh - cost;
    }

    /** USD/kWh: the price at which it breaks even. */
    public double averageCost() {
      return cost / kwh;
    }

    public double gap() {
      return new Cost(cost, 0, bound).gap();
    }
  }

  private final String basis;
  private final List<Offer> offers;

  private SupplyCurve(String basis, List<Offer> offers) {
    this.basis = basis;
    this.offers = offers;
  }

  /**
   * Searches every horizon at every share; they divide {@code timeLimit} among them, but a large
   * trace may need longer.
   */
  public static SupplyCurve of(
      Flexibility settings, Service service, Tariff tariff, Duration timeLimit) {
    List<HorizonFlexibility> horizons = settings.maximize(service).horizons();
    int count = horizons.size() * SHARES.size();
    MinimumCost search = MinimumCost.of(settings.threads(1)).tariff(tariff).gap(0.01);
    double seconds =
        (double) timeLimit.dividedBy((count - 1) / settings.threads() + 1).toMillis() / 1000;
    List<Optional<HorizonCost>> found =
        Parallel.map(
            "Searching offers",
            IntStream.range(0, count).boxed().toList(),
            settings.threads(),
            i -> {
              HorizonFlexibility maximum = horizons.get(i % horizons.size());
              return search
                  .timeLimit(SearchTime.atLeast(seconds, maximum.schedule().problem()))
                  .minimize(maximum, Target.share(SHARES.get(i / horizons.size())));
            });
    double years =
        horizons.stream()
                .mapToDouble(each -> each.horizon().steps() * each.horizon().stepHours())
                .sum()
            / Clock.HOURS_A_YEAR;
    double calledHours = horizons.stream().mapToDouble(each -> hours(each.schedule())).sum();
    Deque<Offer> offers = new ArrayDeque<>();
    for (int point = SHARES.size() - 1; point >= 0; point--) {
      List<HorizonCost> costs =
          found.subList(point * horizons.size(), (point + 1) * horizons.size()).stream()
              .flatMap(Optional::stream)
              .toList();
      double kwh = total(costs, cost -> 1);
      // A larger offer's schedule delivers this one too.
      double cost =
          Math.min(
              total(costs, Cost::total) / years,
              offers.isEmpty() ? Double.POSITIVE_INFINITY : offers.getFirst().cost);
      if (kwh > 0) {
        offers.addFirst(
            new Offer(
                SHARES.get(point),
                kwh / calledHours,
                kwh / years,
                cost,
                total(costs, Cost::lowerBound) / years));
      }
    }
    return new SupplyCurve(
        "%s, %s: %d horizon(s), computed now."
            .formatted(settings.workload().centre().label(), service, horizons.size()),
        List.copyOf(offers));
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

  /** From the smallest up; empty with no flexibility. */
  public List<Offer> offers() {
    return offers;
  }

  /** The offer that earns most at a price in USD/kWh; empty if none earns anything. */
  public Optional<Offer> best(double price) {
    return offers.stream()
        .filter(offer -> offer.profit(price) > 0)
        .max(Comparator.comparingDouble(offer -> offer.profit(price)));
  }

  /** The marginal cost is that of the step from the offer before. */
  public Table table() {
    return Columns.of(offers)
        .number("share", Offer::share)
        .number("offer (kW)", Offer::kilowatts)
        .number("total (USD a year)", Offer::cost)
        .number("bound (USD a year)", Offer::bound)
        .number("average (USD/kWh)", Offer::averageCost)
        .number("marginal (USD/kWh)", this::marginal)
        .number("gap", Offer::gap)
        .table(
            basis
                + " The largest proven gap is "
                + Words.percent(offers.stream().mapToDouble(Offer::gap).max().orElse(0))
                + ".");
  }

  private double marginal(Offer offer) {
    int place = offers.indexOf(offer);
    return place == 0
        ? offer.averageCost()
        : (offer.cost - offers.get(place - 1).cost) / (offer.kwh - offers.get(place - 1).kwh);
  }
}
