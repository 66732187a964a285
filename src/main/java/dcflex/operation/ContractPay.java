package dcflex.operation;

import dcflex.internal.Words;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.operation.YearlyBills.Bill;
import dcflex.operation.YearlyBills.Spread;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import tech.tablesaw.api.Table;

/**
 * What an offer earns under a contract, in USD a year. The means are those of the simulated calls,
 * times the contract's calls a year. The range covers the timing of the calls and, from a window of
 * 14 days on, a change in the jobs. Immutable.
 */
public final class ContractPay {
  /** An offer that meets a smaller share of its calls is said to be rarely met. */
  private static final double RARELY = 0.5;

  private final Contract contract;
  private final Promise promise;
  private final YearlyBills bills;
  private final boolean searched;

  /**
   * The contract's two rates of pay, both scaled alike until the net pay is 0. The penalty stays.
   * They are NaN where the offer is paid nothing.
   */
  public record BreakEven(double usdPerKwYear, double usdPerKwh) {}

  ContractPay(Contract contract, Promise promise) {
    this(contract, promise, false);
  }

  private ContractPay(Contract contract, Promise promise, boolean searched) {
    this.contract = contract;
    this.promise = promise;
    this.searched = searched;
    bills = new YearlyBills(contract, promise, promise.scores().draws());
  }

  static ContractPay best(Contract contract, OfferSearch search) {
    Promise best = search.best(each -> new ContractPay(contract, each).net());
    Promise advised =
        best.advising(
            each -> new ContractPay(contract, each).heldInEveryQuarter(),
            TrackRecord.ofContracts());
    return new ContractPay(contract, advised, true);
  }

  private boolean heldInEveryQuarter() {
    return promise.heldInEveryQuarter()
        && Arrays.stream(bills.netByQuarter()).allMatch(net -> net >= 0);
  }

  boolean held() {
    return promise.heldInTheMean() && net() >= 0;
  }

  /** Allows for rounding, since a contract that costs nothing pays the very top of its range. */
  boolean rangeHolds(double net) {
    Spread spread = spread();
    double rounding = 1e-9 * revenue();
    return net >= spread.low() - rounding && net <= spread.high() + rounding;
  }

  /** The offer, and how it fared. */
  public Promise promise() {
    return promise;
  }

  /**
   * The amount to sign, and what it earns. It has a margin below an offer that kept to the limits
   * and lost no money in any quarter of the window. It is empty where {@link Promise#nextPeriod}
   * is.
   */
  public Optional<ContractPay> nextPeriod() {
    return promise.nextPeriod().map(signed -> new ContractPay(contract, signed));
  }

  /** The gross pay, for the kW offered and for the kWh given up. */
  public double revenue() {
    return bills.standingPay() + bills.yearly(Bill::pay);
  }

  /** For the kWh above what the calls and their rebound caps allow. */
  public double penalties() {
    return bills.yearly(Bill::penalty);
  }

  /**
   * The price that delayed jobs lose: on whole steps of delay, or with power caps on true delays.
   */
  public double delayCost() {
    return bills.yearly(Bill::delayCost);
  }

  /** Revenue less penalties and the cost of delay. */
  public double net() {
    return bills.net();
  }

  /**
   * The net pay of the same offer if no job is ever slowed. It comes from the baseline's noise or
   * from load that was not there, and not from flexibility.
   */
  public double doNothing() {
    return promise.offer() == 0
        ? 0
        : new YearlyBills(contract, promise, promise.search().doingNothing(promise.offer())).net();
  }

  /** The prices at which this offer would only just cover its penalties and its delay. */
  public BreakEven breakEven() {
    double scale = revenue() > 0 ? (penalties() + delayCost()) / revenue() : Double.NaN;
    return new BreakEven(scale * contract.prices().perKwYear(), scale * contract.prices().perKwh());
  }

  /**
   * Whether the offer meets under half of its calls, which a reader must be told before its pay.
   */
  public boolean rarelyMet() {
    return promise.metShare() < RARELY;
  }

  /** The 5th percentile of the yearly net pay. */
  public double netLow() {
    return spread().low();
  }

  /** The 95th percentile of the yearly net pay. */
  public double netHigh() {
    return spread().high();
  }

  /**
   * The share of years with any penalty, on this window's jobs. It is 0 if no simulated call was
   * missed; {@link Promise#metShareBound} then says how rare a miss has been shown to be.
   */
  public double penaltyChance() {
    return spread().penalised();
  }

  private Spread spread() {
    return bills.spread(allowsForChange());
  }

  private boolean allowsForChange() {
    return promise.operation().centre().length().compareTo(TrackRecord.SHORTEST_WINDOW) >= 0;
  }

  /** One row. The rows of several contracts can be appended. */
  public Table table() {
    return Columns.of(List.of(spread()))
        .text(Schema.CONTRACT, spread -> contract.name())
        .number(
            Schema.TO_SIGN_KW,
            spread -> Words.rough(promise.nextPeriod().map(Promise::kilowatts).orElse(Double.NaN)))
        .number(Schema.OFFER_KW, spread -> Words.rough(promise.kilowatts()))
        .number(Schema.NET_PAY, spread -> Words.rough(net()))
        .number(Schema.NET_PAY_LOW, spread -> Words.rough(spread.low()))
        .number(Schema.NET_PAY_HIGH, spread -> Words.rough(spread.high()))
        .number(Schema.DO_NOTHING_PAY, spread -> Words.rough(doNothing()))
        .number(Schema.PENALTY_CHANCE, Spread::penalised)
        .number(Schema.CALLS_MET, spread -> promise.metShare())
        .number(Schema.LATE_WORK, spread -> promise.lateWorkShare())
        .table(
            "The columns after the offer describe that offer, not the amount to sign. Net pay is"
                + " after penalties and the cost of delay. The poor and the good year are its 5th"
                + " and 95th percentiles, which allow for "
                + (allowsForChange() ? "a change in the jobs." : "the calls' timing alone."));
  }

  /** The amount to sign and its pay, then the offer's own, in sentences. */
  @Override
  public String toString() {
    if (promise.offer() == 0) {
      return contract.name() + ": no offer within the limits earns more than it costs.";
    }
    Optional<ContractPay> signed = nextPeriod().filter(pay -> pay.promise.offer() > 0);
    String advice =
        signed.map(ContractPay::warning).orElse("")
            + Statements.toSign(promise)
            + signed.map(pay -> " That amount " + pay.earnings() + pay.rangeRecord()).orElse("");
    return "%s: %s%sOn this window's jobs, %s offer of %s %s"
        .formatted(
            contract.name(),
            searched ? advice + " " : "",
            warning(),
            searched ? "the best" : "an",
            Statements.amount(promise),
            earnings());
  }

  private String warning() {
    return rarelyMet()
        ? "An offer of %s kW is rarely met, in %s of calls, which a grid may not accept. "
            .formatted(Words.separated(promise.kilowatts()), Words.share(promise.metShare()))
        : "";
  }

  private String earnings() {
    Spread spread = spread();
    double idle = doNothing();
    return "meets %s of calls and earns %s USD a year, after %s in penalties and %s for delay. %s Allowing for %s, its pay ranges from %s to %s."
        .formatted(
            Words.share(promise.metShare()),
            Words.separated(net()),
            Words.separated(penalties()),
            Words.separated(delayCost()),
            idle > 0
                ? "It would earn "
                    + Words.separated(idle)
                    + " with no job ever slowed, so that much is not pay for flexibility."
                : "With no job slowed it would earn nothing.",
            allowsForChange()
                ? "the calls' timing and a change in the jobs"
                : "the calls' timing alone",
            Words.separated(spread.low()),
            Words.separated(spread.high()));
  }

  private String rangeRecord() {
    TrackRecord record = TrackRecord.ofContracts();
    return " The next period's rate of pay lay in such a range in %d of those %d trials."
        .formatted(record.payInRange(), record.trials());
  }
}
