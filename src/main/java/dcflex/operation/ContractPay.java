package dcflex.operation;

import dcflex.internal.Clock;
import dcflex.internal.Words;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.internal.statistics.Quantiles;
import dcflex.operation.internal.score.Score;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import tech.tablesaw.api.Table;

/**
 * What an offer earns under a contract, in USD a year. The means are those of the simulated calls,
 * times the contract's calls a year. The spread comes from years that are put together from the
 * draws, so it covers the timing of the calls, and not a change in the jobs. Immutable.
 */
public final class ContractPay {
  private static final int YEARS = 2000;

  private final Contract contract;
  private final Promise promise;

  /** The calls of each draw. */
  private final List<List<Bill>> draws;

  /** The USD of one call. It bears an equal share of its draw's delay. */
  private record Bill(double pay, double penalty, double delayCost) {
    double net() {
      return pay - penalty - delayCost;
    }
  }

  /** The net pay of simulated years, and the share of them that had a penalty. */
  private record Spread(double low, double high, double penalised) {}

  ContractPay(Contract contract, Promise promise) {
    this.contract = contract;
    this.promise = promise;
    draws = promise.scores().draws().stream().map(this::bills).toList();
  }

  static ContractPay best(Contract contract, OfferSearch search) {
    return new ContractPay(contract, search.best(each -> new ContractPay(contract, each).net()));
  }

  private List<Bill> bills(Score draw) {
    Operation operation = promise.operation();
    double kwh = operation.power().kilowatts(Clock.hours(operation.jobs().step()));
    // Caps delay many jobs by a little each, which whole steps would overcharge several times.
    double delay = operation.power().curve().caps().isEmpty() ? draw.delay() : draw.exactDelay();
    double delayCost =
        delay * kwh * operation.settings().tariff().delayPrice() / draw.calls().size();
    return draw.calls().stream()
        .map(
            call ->
                new Bill(
                    call.energy() * kwh * contract.prices().perKwh(),
                    call.shortfall() * kwh * contract.prices().penaltyPerKwh(),
                    delayCost))
        .toList();
  }

  /** The offer, and how it fared. */
  public Promise promise() {
    return promise;
  }

  /** The pay for the kW offered and for the kWh given up. */
  public double revenue() {
    return standingPay() + yearly(Bill::pay);
  }

  public double penalties() {
    return yearly(Bill::penalty);
  }

  /**
   * The price that delayed jobs lose: on whole steps of delay, or with power caps on true delays.
   */
  public double delayCost() {
    return yearly(Bill::delayCost);
  }

  /** Revenue less penalties and the cost of delay. */
  public double net() {
    return standingPay() + yearly(Bill::net);
  }

  /** The net pay that one year in twenty falls below. */
  public double netLow() {
    return spread().low();
  }

  /** The net pay that one year in twenty exceeds. */
  public double netHigh() {
    return spread().high();
  }

  /**
   * The share of years with any penalty. It is 0 if no simulated call was missed; {@link
   * Promise#metShareBound} then says how rare a miss has been shown to be.
   */
  public double penaltyChance() {
    return spread().penalised();
  }

  private double standingPay() {
    return promise.kilowatts() * contract.prices().perKwYear();
  }

  private double yearly(ToDoubleFunction<Bill> part) {
    return contract.callsAYear()
        * draws.stream().flatMap(List::stream).mapToDouble(part).average().orElse(0);
  }

  /** A year takes whole draws, whose calls belong together, and then a part of one. */
  private Spread spread() {
    if (draws.isEmpty()) {
      return new Spread(0, 0, 0);
    }
    SplittableRandom random = new SplittableRandom(1);
    double[] net = new double[YEARS];
    int penalised = 0;
    for (int year = 0; year < YEARS; year++) {
      net[year] = standingPay();
      double penalties = 0;
      int left = contract.callsAYear();
      while (left > 0) {
        List<Bill> draw = draws.get(random.nextInt(draws.size()));
        int first = random.nextInt(draw.size());
        for (int i = 0; i < draw.size() && left > 0; i++, left--) {
          Bill bill = draw.get((first + i) % draw.size());
          net[year] += bill.net();
          penalties += bill.penalty();
        }
      }
      penalised += penalties > 0 ? 1 : 0;
    }
    return new Spread(Quantiles.of(net, 5), Quantiles.of(net, 95), (double) penalised / YEARS);
  }

  /** One row. The rows of several contracts can be appended. */
  public Table table() {
    return Columns.of(List.of(spread()))
        .text(Schema.CONTRACT, spread -> contract.name())
        .number(Schema.OFFER_KW, spread -> Words.rough(promise.kilowatts()))
        .number(Schema.NET_PAY, spread -> Words.rough(net()))
        .number(Schema.NET_PAY_LOW, spread -> Words.rough(spread.low()))
        .number(Schema.NET_PAY_HIGH, spread -> Words.rough(spread.high()))
        .number(Schema.PENALTY_CHANCE, Spread::penalised)
        .number(Schema.CALLS_MET, spread -> promise.metShare())
        .number(Schema.LATE_WORK, spread -> promise.lateWorkShare())
        .table(
            "Net pay is after penalties and the cost of delay. One year in twenty is worse than"
                + " the poor year, and one better than the good year, by the calls' timing alone.");
  }

  /** The pay in sentences. */
  @Override
  public String toString() {
    if (promise.offer() == 0) {
      return contract.name() + ": no offer within the limits earns more than it costs.";
    }
    Spread spread = spread();
    return "%s: an offer of %s kW earns %s USD a year, after %s in penalties and %s for delay. Nine years in ten lie between %s and %s, and %s of years have a penalty."
        .formatted(
            contract.name(),
            Words.separated(promise.kilowatts()),
            Words.separated(net()),
            Words.separated(penalties()),
            Words.separated(delayCost()),
            Words.separated(spread.low()),
            Words.separated(spread.high()),
            Words.percent(spread.penalised()));
  }
}
