package dcflex.operation;

import dcflex.InputException;
import dcflex.internal.Words;
import dcflex.model.Activation;
import dcflex.model.Rules;
import dcflex.model.Service;
import dcflex.model.Tariff;
import dcflex.operation.internal.ChangedRun;
import dcflex.operation.internal.Terms;
import dcflex.operation.internal.WindowJobs;
import dcflex.operation.internal.control.Conduct;
import dcflex.solver.Flexibility;
import dcflex.trace.DataCentre;
import dcflex.workload.Workload;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Runs a data centre with no foresight: a controller walks through the whole window, and decides
 * each step from the past and the announced calls alone. An offer is a fraction of capacity.
 * Immutable: each setting returns a copy.
 *
 * <pre>{@code
 * Operation.of(Traces.open("venus")).promise(Service.CONGESTION_MANAGEMENT)
 * }</pre>
 */
public final class Operation {
  /** Raise this with any change that alters an answer; stored results then no longer match. */
  private static final int VERSION = 1;

  private static final Map<Policy, String> SHIPPED_POLICIES =
      Map.of(Policy.LEAST_LAXITY, "least-laxity", Policy.SPREAD_CATCH_UP, "spread-catch-up");
  private static final double USUAL_RELIABILITY = 0.95;
  private static final Duration LONGEST = Duration.ofDays(366);

  // A field changes only in a new copy, before that is handed out.
  private Simulator simulator;
  private Rules rules;
  private final int threads;
  private Policy policy = Policy.SPREAD_CATCH_UP;
  private boolean runTimesKnown;
  private boolean gridFirst;
  private Duration notice = Duration.ZERO;
  private BaselineRule baseline = BaselineRule.PAPER;
  private double reference = Double.NaN;
  private double rebound = Double.POSITIVE_INFINITY;
  private Duration recovery = Duration.ofHours(4);
  private ZoneId zone = ZoneOffset.UTC;
  private Tariff tariff = Tariff.NOMINAL;
  private long seed = 1;
  private double reliability = Double.NaN;
  private double maxLateWork = 0.01;
  private int draws;

  private Operation(Simulator simulator, Rules rules, int threads) {
    this.simulator = simulator;
    this.rules = rules;
    this.threads = threads;
  }

  /**
   * A controller with steps of 15 minutes, 20% delay, run times unknown, and the nominal tariff.
   */
  public static Operation of(DataCentre centre) {
    return of(Flexibility.of(centre));
  }

  /**
   * A controller with the centre, step, protected jobs, delay limit, preemption time and threads of
   * these settings. The controller has no horizons or groups, and uses no dynamic quota or queue
   * time.
   */
  public static Operation of(Flexibility settings) {
    Workload jobs = settings.workload();
    Rules rules = new Rules(settings.rules().maxDelay(), settings.rules().preemption(), 0);
    return new Operation(
        new Simulator(jobs.centre(), jobs.stepLength(), jobs.protectedSize()),
        rules,
        settings.threads());
  }

  private Operation with(Consumer<Operation> change) {
    Operation copy = new Operation(simulator, rules, threads);
    copy.policy = policy;
    copy.runTimesKnown = runTimesKnown;
    copy.gridFirst = gridFirst;
    copy.notice = notice;
    copy.baseline = baseline;
    copy.reference = reference;
    copy.rebound = rebound;
    copy.recovery = recovery;
    copy.zone = zone;
    copy.tariff = tariff;
    copy.seed = seed;
    copy.reliability = reliability;
    copy.maxLateWork = maxLateWork;
    copy.draws = draws;
    change.accept(copy);
    return copy;
  }

  /** Sets a job's longest delay, as a fraction of its run time. */
  public Operation maxDelay(double fraction) {
    return with(copy -> copy.rules = new Rules(fraction, rules.preemption(), 0));
  }

  /** Chooses which jobs are slowed first; by default {@link Policy#SPREAD_CATCH_UP}. */
  public Operation policy(Policy choice) {
    return with(copy -> copy.policy = choice);
  }

  /** Tells the controller each job's run time when the job arrives. */
  public Operation runTimesKnown(boolean known) {
    return with(copy -> copy.runTimesKnown = known);
  }

  /** Lets a call slow a job past its delay limit. By default the call falls short instead. */
  public Operation gridFirst(boolean first) {
    return with(copy -> copy.gridFirst = first);
  }

  /** Sets how long before its start a call is announced; it is rounded down to whole steps. */
  public Operation notice(Duration time) {
    requireTime("notice (--notice)", time);
    return with(copy -> copy.notice = time);
  }

  /** Chooses what a call is measured against; by default {@link BaselineRule#PAPER}. */
  public Operation baseline(BaselineRule rule) {
    return with(copy -> copy.baseline = rule);
  }

  /** Sets the reference of {@link BaselineRule#LEVEL}, as a fraction of capacity. */
  public Operation reference(double fraction) {
    requireShare("reference (--reference)", fraction, fraction > 0);
    return with(copy -> copy.reference = fraction);
  }

  /**
   * Caps the load after each call.
   *
   * @param share how far above the reference it may rise: 0.1 for 10%, or infinity for no cap
   * @param time how long the cap lasts, and the rebound is measured; by default 4 hours
   */
  public Operation rebound(double share, Duration time) {
    if (!(share >= 0)) {
      throw new InputException(
          "The rebound (--rebound) is " + share + ". Give 0 or more: 0.1 for 10%.");
    }
    requireTime("recovery (--recovery)", time);
    return with(
        copy -> {
          copy.rebound = share;
          copy.recovery = time;
        });
  }

  /** Sets the zone of a contract's hours and of like days; by default UTC. */
  public Operation zone(ZoneId local) {
    return with(copy -> copy.zone = local);
  }

  /** Sets the power and prices that turn load and delay into kW and USD. */
  public Operation tariff(Tariff prices) {
    return with(copy -> copy.tariff = prices);
  }

  /** Chooses the draws of the calls' times. Two seeds share no draw. */
  public Operation seed(long value) {
    return with(copy -> copy.seed = value);
  }

  /**
   * Sets the share of calls that an offer must meet. By default that is 0.95, while a contract with
   * a penalty, or with no pay for the kW offered, leaves it to the prices. With 1, every simulated
   * call must be met.
   */
  public Operation reliability(double share) {
    requireShare("reliability (--reliability)", share, share > 0);
    return with(copy -> copy.reliability = share);
  }

  /** Sets the share of work that may end past its delay limit under an offer; by default 0.01. */
  public Operation maxLateWork(double share) {
    requireShare("limit on late work (--max-late-work)", share, share >= 0);
    return with(copy -> copy.maxLateWork = share);
  }

  /** Sets the draws for each offer that is tried. The default suits the calls and reliability. */
  public Operation draws(int count) {
    if (count < 2 || count > OfferSearch.MOST_DRAWS) {
      throw new InputException(
          "The number of draws (--draws) is %d. Give 2 to %d."
              .formatted(count, OfferSearch.MOST_DRAWS));
    }
    return with(copy -> copy.draws = count);
  }

  /** Runs once through the window, with one draw of the calls. */
  public Simulation simulate(Service service, double offer) {
    requireOffer(offer);
    return simulate(CallTimes.of(service, jobs()).draw(seed), offer);
  }

  /**
   * The largest offer, in steps of 0.5% of capacity, that with 95% confidence keeps to the {@link
   * #reliability} and the {@link #maxLateWork}. Its offer is 0 if none does.
   */
  public Promise promise(Service service) {
    return search(service).largest();
  }

  /** How a given offer fares over many draws. */
  public Promise assess(Service service, double offer) {
    requireOffer(offer);
    return search(service).assess(offer);
  }

  /**
   * The offer that earns most under a contract, and keeps to the {@link #maxLateWork}. Its offer is
   * 0 if none earns anything. The contract's terms take the place of the same settings here.
   */
  public ContractPay bestOffer(Contract contract) {
    return ContractPay.best(contract, search(contract));
  }

  /** What a given offer earns under a contract. */
  public ContractPay assess(Contract contract, double offer) {
    requireOffer(offer);
    return new ContractPay(contract, search(contract).assess(offer));
  }

  private OfferSearch search(Service service) {
    return search(service, Double.isNaN(reliability) ? USUAL_RELIABILITY : reliability);
  }

  /** A search among the offers that meet this share of calls. */
  OfferSearch search(Service service, double share) {
    return new OfferSearch(this, CallTimes.of(service, jobs()), share, maxLateWork, draws);
  }

  private OfferSearch search(Contract contract) {
    // Without a penalty, pay for each kW offered would reward an offer that is never met.
    boolean unchecked = contract.prices().perKwYear() > 0 && contract.prices().penaltyPerKwh() == 0;
    double usual = unchecked ? USUAL_RELIABILITY : 0;
    double share = Double.isNaN(reliability) ? usual : reliability;
    CallTimes calls = CallTimes.of(contract, jobs(), zone);
    return new OfferSearch(contract.applyTo(this), calls, share, maxLateWork, draws);
  }

  Simulation simulate(List<Activation> calls, double offer) {
    Simulator.Loaded loaded = simulator.loaded();
    double capacity = loaded.jobs().capacity();
    Terms terms =
        new Terms(
            calls,
            offer * capacity,
            (int) notice.dividedBy(simulator.step()),
            baseline,
            level() * capacity,
            rebound,
            (int) recovery.plus(simulator.step()).minusNanos(1).dividedBy(simulator.step()),
            zone);
    List<ChangedRun> runs =
        loaded.controller().run(terms, new Conduct(rules, policy, runTimesKnown, gridFirst));
    return new Simulation(this, terms, runs);
  }

  /** The reference of {@link BaselineRule#LEVEL}, as a fraction of capacity. */
  double level() {
    return Double.isNaN(reference) ? simulator.loaded().usualPeak() : reference;
  }

  /** The same settings on other jobs, or another window. */
  Operation on(DataCentre other) {
    return with(copy -> copy.simulator = simulator.on(other));
  }

  /** The same settings with other random draws than these. */
  Operation redrawn() {
    return seed(seed + 1);
  }

  DataCentre centre() {
    return simulator.centre();
  }

  WindowJobs jobs() {
    return simulator.loaded().jobs();
  }

  Simulator.Loaded loaded() {
    return simulator.loaded();
  }

  Rules rules() {
    return rules;
  }

  Tariff tariff() {
    return tariff;
  }

  int threads() {
    return threads;
  }

  /** The seed of one of many draws. The first is the draw that {@link #simulate} takes. */
  long seedOfDraw(int draw) {
    return seed + ((long) draw << Integer.SIZE);
  }

  /** Names the jobs and every setting that changes an answer; empty for a user's own policy. */
  Optional<String> key() {
    return Optional.ofNullable(SHIPPED_POLICIES.get(policy))
        .map(
            name ->
                List.of(
                        VERSION,
                        simulator.key(),
                        rules,
                        name,
                        runTimesKnown,
                        gridFirst,
                        notice,
                        baseline,
                        reference,
                        rebound,
                        recovery,
                        zone.normalized(),
                        tariff,
                        seed,
                        reliability,
                        maxLateWork,
                        draws)
                    .toString());
  }

  private static void requireOffer(double offer) {
    requireShare("offer (--offer), as a fraction of capacity,", offer, offer > 0);
  }

  private static void requireShare(String setting, double value, boolean highEnough) {
    if (!highEnough || value > 1) {
      throw new InputException(
          "The %s is %s. Give a fraction between 0 and 1: 0.25 for 25%%."
              .formatted(setting, Words.of(value)));
    }
  }

  private static void requireTime(String setting, Duration time) {
    if (time.isNegative() || time.compareTo(LONGEST) > 0) {
      throw new InputException(
          "The %s is %s. Give from 0 to a year.".formatted(setting, Words.of(time)));
    }
  }

  @Override
  public String toString() {
    return "%s over %s: delay limit %s, run times %s, %s first, %s notice, baseline rule %s%s%s"
        .formatted(
            centre().label(),
            Words.of(centre().length()),
            Words.percent(rules.maxDelay()),
            runTimesKnown ? "known" : "unknown",
            gridFirst ? "grid" : "jobs",
            notice.isZero() ? "no" : Words.of(notice),
            baseline,
            baseline == BaselineRule.LEVEL
                ? " with a reference of " + Words.percent(level()) + " of capacity"
                : "",
            Double.isFinite(rebound)
                ? ", rebound capped at " + Words.percent(rebound) + " for " + Words.of(recovery)
                : "");
  }
}
