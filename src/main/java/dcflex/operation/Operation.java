package dcflex.operation;

import dcflex.InputException;
import dcflex.internal.Clock;
import dcflex.internal.Provenance;
import dcflex.internal.RecordComponents;
import dcflex.internal.Require;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.model.Activation;
import dcflex.model.PowerCurve;
import dcflex.model.PowerModel;
import dcflex.model.Rules;
import dcflex.model.Service;
import dcflex.model.Tariff;
import dcflex.operation.internal.ControllerSettings;
import dcflex.operation.internal.Terms;
import dcflex.operation.internal.WindowJobs;
import dcflex.solver.Flexibility;
import dcflex.trace.DataCentre;
import dcflex.workload.Workload;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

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
  /** Raise this with any change that alters a run; stored results then no longer match. */
  private static final int VERSION = 1;

  private static final double USUAL_RELIABILITY = 0.95;
  private static final Duration LONGEST = Duration.ofDays(366);

  private final Simulator simulator;
  private final ControllerSettings settings;
  private final int threads;

  private Operation(Simulator simulator, ControllerSettings settings, int threads) {
    this.simulator = simulator;
    this.settings = settings;
    this.threads = threads;
  }

  /**
   * A controller with steps of 15 minutes, 20% delay, run times unknown, and the nominal tariff.
   */
  public static Operation of(DataCentre centre) {
    return of(Flexibility.of(centre));
  }

  /**
   * A controller with the centre, step, protected jobs, delay limit, preemption time, power curve,
   * seed and threads of these settings. The controller has no horizons or groups, and uses no
   * dynamic quota or queue time.
   */
  public static Operation of(Flexibility settings) {
    Require.noRules("The controller", settings.ruleNames());
    Workload jobs = settings.workload();
    Rules rules = new Rules(settings.rules().maxDelay(), settings.rules().preemption(), 0);
    Simulator simulator = new Simulator(jobs.centre(), jobs.stepLength(), jobs.protectedSize());
    return new Operation(simulator, ControllerSettings.DEFAULTS, settings.threads())
        .with(ControllerSettings::rules, rules)
        .with(ControllerSettings::power, PowerModel.NOMINAL.withCurve(settings.powerCurve()))
        .seed(settings.seed());
  }

  private <T> Operation with(RecordComponents.Accessor<ControllerSettings, T> setting, T value) {
    return new Operation(simulator, RecordComponents.with(settings, setting, value), threads);
  }

  /** Sets a job's longest delay, as a fraction of its run time. */
  public Operation maxDelay(double fraction) {
    return with(ControllerSettings::rules, new Rules(fraction, settings.rules().preemption(), 0));
  }

  /** Chooses which jobs are slowed first; by default {@link Policy#SPREAD_CATCH_UP}. */
  public Operation policy(Policy choice) {
    return with(ControllerSettings::policy, choice);
  }

  /** Tells the controller each job's run time when the job arrives. */
  public Operation runTimesKnown(boolean known) {
    return with(ControllerSettings::runTimesKnown, known);
  }

  /** Lets a call slow a job past its delay limit. By default the call falls short instead. */
  public Operation gridFirst(boolean first) {
    return with(ControllerSettings::gridFirst, first);
  }

  /** Sets how long before its start a call is announced; it is rounded down to whole steps. */
  public Operation notice(Duration time) {
    requireTime("notice", Setting.NOTICE, time);
    return with(ControllerSettings::notice, time);
  }

  /**
   * Chooses what a call is measured against; by default {@link BaselineRule#PAPER}, which no meter
   * can measure.
   */
  public Operation baseline(BaselineRule rule) {
    return baseline(LikeDays.TEN_IN_TEN).with(ControllerSettings::baseline, rule);
  }

  /** Measures a call against recent like days, with a programme's own variant of that rule. */
  public Operation baseline(LikeDays days) {
    return with(ControllerSettings::baseline, BaselineRule.TEN_IN_TEN)
        .with(ControllerSettings::likeDays, days);
  }

  /** Sets the reference of {@link BaselineRule#LEVEL}, as a fraction of capacity. */
  public Operation reference(double fraction) {
    requireShare("reference", Setting.REFERENCE, fraction, fraction > 0);
    return with(ControllerSettings::reference, fraction);
  }

  /**
   * Caps the load after each call. A call after which the cap is broken does not count as met.
   *
   * @param share how far above the reference it may rise: 0.1 for 10%, or infinity for no cap
   * @param time how long the cap lasts, and the rebound is measured; by default 4 hours
   */
  public Operation rebound(double share, Duration time) {
    require(share >= 0, "rebound", Setting.REBOUND, Words.of(share), "0 or more: 0.1 for 10%");
    requireTime("recovery", Setting.RECOVERY, time);
    return with(ControllerSettings::rebound, share).with(ControllerSettings::recovery, time);
  }

  /** Sets the zone of a contract's hours and of like days; by default UTC. */
  public Operation zone(ZoneId local) {
    return with(ControllerSettings::zone, local.normalized());
  }

  /** The zone of a contract's hours and of like days. */
  public ZoneId zone() {
    return settings.zone();
  }

  /**
   * Sets the power and prices that turn load and delay into kW and USD. Where {@link
   * #power(PowerModel)} is set too, the power is that of the model.
   */
  public Operation tariff(Tariff prices) {
    return with(ControllerSettings::tariff, hasPowerModel() ? prices.withPower(power()) : prices);
  }

  /**
   * Sets what the centre draws. With a power curve, the controller caps jobs before it pauses any.
   * A model with no caps keeps the curve that is already set.
   */
  public Operation power(PowerModel model) {
    PowerModel whole = model.curve().caps().isEmpty() ? model.withCurve(power().curve()) : model;
    return with(ControllerSettings::power, whole)
        .with(ControllerSettings::tariff, settings.tariff().withPower(model));
  }

  /** The power model on which its kW rest. */
  public PowerModel power() {
    return hasPowerModel()
        ? settings.power()
        : settings.tariff().power().withCurve(settings.power().curve());
  }

  private boolean hasPowerModel() {
    return !settings.power().withCurve(PowerCurve.LINEAR).equals(PowerModel.NOMINAL);
  }

  /** Chooses the draws of the calls' times. Two seeds share no draw. */
  public Operation seed(long value) {
    return with(ControllerSettings::seed, value);
  }

  /**
   * Sets the share of calls that an offer must meet. By default that is 0.95, while a contract with
   * a penalty, or with no pay for the kW offered, leaves it to the prices. With 1, every simulated
   * call must be met.
   */
  public Operation reliability(double share) {
    requireShare("reliability", Setting.RELIABILITY, share, share > 0);
    return with(ControllerSettings::reliability, share);
  }

  /** Sets the share of work that may end past its delay limit under an offer; by default 0.01. */
  public Operation maxLateWork(double share) {
    requireShare("limit on late work", Setting.MAX_LATE_WORK, share, share >= 0);
    return with(ControllerSettings::maxLateWork, share);
  }

  /**
   * Refuses an offer under which any simulated job ends more than this past its delay limit. By
   * default only the share of late work is limited.
   */
  public Operation maxOverrun(Duration time) {
    requireTime("limit on an overrun", Setting.MAX_OVERRUN, time);
    return with(ControllerSettings::maxOverrunHours, Clock.hours(time));
  }

  /** Sets the draws for each offer that is tried. The default suits the calls and reliability. */
  public Operation draws(int count) {
    int most = OfferSearch.MOST_DRAWS;
    require(count >= 2 && count <= most, "number of draws", Setting.DRAWS, count, "2 to " + most);
    return with(ControllerSettings::draws, count);
  }

  /** Runs once through the window, with one draw of the calls. */
  public Simulation simulate(Service service, double offer) {
    requireOffer(offer);
    return simulate(CallTimes.of(service, jobs()).draw(settings.seed()), offer);
  }

  /**
   * The largest offer, in steps of 0.5% of capacity, that with 95% confidence keeps to the {@link
   * #reliability} and the {@link #maxLateWork}. Its offer is 0 if none does. That is for this
   * window's jobs; what to sign is its {@link Promise#nextPeriod}.
   */
  public Promise promise(Service service) {
    return search(service)
        .largest()
        .advising(Promise::heldInEveryQuarter, TrackRecord.under(settings.baseline()));
  }

  /** How a given offer fares over many draws. */
  public Promise assess(Service service, double offer) {
    requireOffer(offer);
    return search(service).assess(offer);
  }

  /**
   * The offer that earns most under a contract, and keeps to the {@link #maxLateWork}. Its offer is
   * 0 if none earns anything. The contract's terms take the place of the same settings here. What
   * to sign is its {@link ContractPay#nextPeriod}.
   */
  public ContractPay bestOffer(Contract contract) {
    return ContractPay.best(contract, search(contract));
  }

  /** What a given offer earns under a contract. */
  public ContractPay assess(Contract contract, double offer) {
    requireOffer(offer);
    return new ContractPay(contract, search(contract).assess(offer));
  }

  /**
   * The offer that gives up most on average and keeps to the {@link #maxLateWork}, however many
   * calls it misses.
   */
  public Promise bestMean(Service service) {
    return new OfferSearch(this, CallTimes.of(service, jobs()), 0).best(Promise::meanDelivered);
  }

  /**
   * The {@link #promise} from the first half of the window, assessed with other draws on the second
   * half. An offer of 0 is not assessed.
   */
  public Promise secondHalf(Service service) {
    Duration half = centre().length().dividedBy(2);
    Operation first = during(centre().start(), half);
    Promise promise = first.search(service).largest();
    return promise.offer() == 0 ? promise : first.following().assess(service, promise.offer());
  }

  /** The same settings on every day of the log, less the under-filled days at either end. */
  public Operation overWholeLog() {
    return on(centre().filled());
  }

  /**
   * Cuts the window into periods of this length, such as {@link TrackRecord#PERIOD}, and tries each
   * period's amount to sign on the next. See {@link #overWholeLog}.
   */
  public RollingTest backTest(Service service, Duration period) {
    return RollingTest.of(this, service, period);
  }

  /** As {@link #backTest(Service, Duration)}, for the amounts to sign under a contract. */
  public RollingTest backTest(Contract contract, Duration period) {
    return RollingTest.of(this, contract, period);
  }

  /** What the controller knows and which limits it keeps, in whole sentences. */
  public String assumptions() {
    return Statements.assumptions(this);
  }

  /** A warning if the jobs do not fit the capacity, which then makes every answer doubtful. */
  public Optional<String> capacityWarning() {
    return simulator.capacityWarning(loaded().controller().baseline());
  }

  /** Names the jobs and every setting that changes an answer; empty for a user's own policy. */
  public Optional<String> key() {
    return settings.key().map(own -> List.of(VERSION, simulator.key(), own).toString());
  }

  /** The trace and these settings, for saved files. This is no API, and may change. */
  public Provenance provenance() {
    return simulator.provenance().with(settings);
  }

  /** As {@link #provenance()}, with a contract's terms in the place of the same settings. */
  public Provenance provenance(Contract contract) {
    return contract.applyTo(this).provenance().with("contract", contract);
  }

  OfferSearch search(Service service) {
    return new OfferSearch(this, CallTimes.of(service, jobs()), reliabilityOr(USUAL_RELIABILITY));
  }

  OfferSearch search(Contract contract) {
    // Without a penalty, pay for each kW offered would reward an offer that is never met.
    boolean unchecked = contract.prices().perKwYear() > 0 && contract.prices().penaltyPerKwh() == 0;
    CallTimes calls = CallTimes.of(contract, jobs(), settings.zone());
    return new OfferSearch(
        contract.applyTo(this), calls, reliabilityOr(unchecked ? USUAL_RELIABILITY : 0));
  }

  private double reliabilityOr(double usual) {
    return Double.isNaN(settings.reliability()) ? usual : settings.reliability();
  }

  Simulation simulate(List<Activation> calls, double offer) {
    Terms terms = terms(calls, offer);
    return new Simulation(this, terms, loaded().controller().run(terms, settings));
  }

  Terms terms(List<Activation> calls, double offer) {
    double capacity = jobs().capacity();
    return new Terms(
        calls,
        offer * capacity,
        (int) settings.notice().dividedBy(step()),
        settings.baseline(),
        settings.likeDays(),
        level() * capacity,
        settings.rebound(),
        (int) settings.recovery().plus(step()).minusNanos(1).dividedBy(step()),
        settings.zone());
  }

  /** The reference of {@link BaselineRule#LEVEL}, as a fraction of capacity. */
  double level() {
    return Double.isNaN(settings.reference()) ? loaded().usualPeak() : settings.reference();
  }

  /** The same settings on other jobs, or another window. */
  Operation on(DataCentre other) {
    return new Operation(simulator.on(other), settings, threads);
  }

  Operation during(Instant start, Duration length) {
    return on(centre().withWindow(start, length));
  }

  /** The next window, with other draws. A fixed level is agreed beforehand, so it carries over. */
  Operation following() {
    return during(centre().start().plus(centre().length()), centre().length())
        .reference(Math.max(level(), Double.MIN_NORMAL))
        .seed(settings.seed() + 1);
  }

  Operation onOneThread() {
    return new Operation(simulator, settings, 1);
  }

  boolean hasJobs() {
    return simulator.hasJobs();
  }

  Duration step() {
    return simulator.step();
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

  ControllerSettings settings() {
    return settings;
  }

  int threads() {
    return threads;
  }

  private static void requireOffer(double offer) {
    requireShare("offer as a fraction of capacity", Setting.OFFER, offer, offer > 0);
  }

  private static void requireShare(String what, Setting setting, double value, boolean highEnough) {
    require(
        highEnough && value <= 1,
        what,
        setting,
        Words.of(value),
        "a fraction between 0 and 1: 0.25 for 25%");
  }

  private static void requireTime(String what, Setting setting, Duration time) {
    require(
        !time.isNegative() && time.compareTo(LONGEST) <= 0,
        what,
        setting,
        Words.of(time),
        "from 0 to a year");
  }

  private static void require(
      boolean valid, String what, Setting setting, Object value, String wanted) {
    if (!valid) {
      throw new InputException(
          "The %s (%s) is %s. Give %s.".formatted(what, setting, value, wanted));
    }
  }

  @Override
  public String toString() {
    return "%s over %s in steps of %s: delay limit %s, run times %s, %s first, %s notice, baseline rule %s%s%s"
        .formatted(
            centre().label(),
            Words.of(centre().length()),
            Words.of(step()),
            Words.percent(settings.rules().maxDelay()),
            settings.runTimesKnown() ? "known" : "unknown",
            settings.gridFirst() ? "grid" : "jobs",
            settings.notice().isZero() ? "no" : Words.of(settings.notice()),
            settings.likeDays().equals(LikeDays.TEN_IN_TEN)
                ? settings.baseline()
                : settings.likeDays().inWords(),
            settings.baseline() == BaselineRule.LEVEL
                ? " with a reference of " + Words.percent(level()) + " of capacity"
                : "",
            Double.isFinite(settings.rebound())
                ? ", rebound capped at "
                    + Words.percent(settings.rebound())
                    + " for "
                    + Words.of(settings.recovery())
                : "");
  }
}
