package dcflex.solver;

import dcflex.InputException;
import dcflex.internal.Provenance;
import dcflex.internal.Require;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.store.Store;
import dcflex.model.PowerCurve;
import dcflex.model.Problem;
import dcflex.model.Rules;
import dcflex.model.Service;
import dcflex.solver.internal.Offers;
import dcflex.solver.internal.Workers;
import dcflex.solver.internal.literal.EditedModel;
import dcflex.solver.internal.literal.LiteralModel;
import dcflex.trace.DataCentre;
import dcflex.workload.Horizon;
import dcflex.workload.Workload;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * Asks how much load a data centre can give up. Immutable: each setting returns a copy.
 *
 * <pre>{@code
 * Flexibility.of(Traces.open("venus")).maxDelay(0.2).maximize(Service.CONGESTION_MANAGEMENT)
 * }</pre>
 */
public final class Flexibility {
  /** Raise this with any change that alters an answer; stored results then no longer match. */
  private static final int MODEL_VERSION = 1;

  private final Workload workload;
  private final Rules rules;
  private final PowerCurve curve;
  private final List<NamedRule> ownRules;
  private final long seed;
  private final Solver solver;
  private final int threads;

  private Flexibility(
      Workload workload,
      Rules rules,
      PowerCurve curve,
      List<NamedRule> ownRules,
      long seed,
      Solver solver,
      int threads) {
    this.workload = workload;
    this.rules = rules;
    this.curve = curve;
    this.ownRules = ownRules;
    this.seed = seed;
    this.solver = solver;
    this.threads = threads;
  }

  /** Settings with the paper's steps, horizons and groups, and 20% delay. */
  public static Flexibility of(DataCentre centre) {
    return of(Workload.of(centre));
  }

  /** Settings for this workload with 20% delay, and the preemption time of the centre's kind. */
  public static Flexibility of(Workload workload) {
    Rules rules = new Rules(0.2, workload.centre().kind().preemption(), 0);
    return new Flexibility(
        workload, rules, PowerCurve.LINEAR, List.of(), 1, Solver.AUTO, Parallel.processors());
  }

  /** Sets a job's longest delay, as a fraction of its run time. */
  public Flexibility maxDelay(double fraction) {
    return with(new Rules(fraction, rules.preemption(), rules.dynamicQuota()));
  }

  /** Sets the time that a job loses to one preemption. */
  public Flexibility preemption(Duration time) {
    return with(new Rules(rules.maxDelay(), time, rules.dynamicQuota()));
  }

  /** Lets jobs borrow idle resources: twice the resources run {@code speedUp} faster. */
  public Flexibility dynamicQuota(double speedUp) {
    return with(new Rules(rules.maxDelay(), rules.preemption(), speedUp));
  }

  /** Lets jobs run under this curve's power caps during calls. Protected jobs are never capped. */
  public Flexibility powerCurve(PowerCurve caps) {
    return new Flexibility(workload, rules, caps, ownRules, seed, solver, threads);
  }

  /** The curve whose caps jobs may use; {@link PowerCurve#LINEAR} if they can only pause. */
  public PowerCurve powerCurve() {
    return curve;
  }

  /**
   * Adds a rule of your own to the model of every horizon. Maxima and costs are then solved by
   * OR-Tools, which is far slower, and are never stored. The rules of earlier calls stay.
   *
   * @param name what tables call it, such as "no rebound"
   */
  public Flexibility rule(String name, ModelRule rule) {
    List<NamedRule> more =
        Stream.concat(ownRules.stream(), Stream.of(new NamedRule(name, rule))).toList();
    return new Flexibility(workload, rules, curve, more, seed, solver, threads);
  }

  /** The names of the rules that {@link #rule} has added. */
  public List<String> ruleNames() {
    return NamedRule.names(ownRules);
  }

  List<NamedRule> ownRules() {
    return ownRules;
  }

  /** Chooses the draw of activation times. */
  public Flexibility seed(long draw) {
    return new Flexibility(workload, rules, curve, ownRules, draw, solver, threads);
  }

  /** The seed that draws the activation times. */
  public long seed() {
    return seed;
  }

  public Flexibility solver(Solver choice) {
    return new Flexibility(workload, rules, curve, ownRules, seed, choice, threads);
  }

  /** Sets the threads to use. The answer is the same on any number. */
  public Flexibility threads(int count) {
    Require.number(Setting.THREADS, count, count >= 1 && count <= 1024, "1 to 1024 threads");
    return new Flexibility(workload, rules, curve, ownRules, seed, solver, count);
  }

  /** The same rules, seed and solver on other jobs, or other horizons. */
  public Flexibility on(Workload other) {
    return new Flexibility(other, rules, curve, ownRules, seed, solver, threads);
  }

  private Flexibility with(Rules changed) {
    return new Flexibility(workload, changed, curve, ownRules, seed, solver, threads);
  }

  public Workload workload() {
    return workload;
  }

  Solver solver() {
    return solver;
  }

  /** The threads that it may use. */
  public int threads() {
    return threads;
  }

  public Rules rules() {
    return rules;
  }

  /**
   * Names the jobs, the model version and every setting that changes an answer. Nothing can name
   * what a {@link #rule} does, so with one the key is new at each call, and the store writes no
   * result for it.
   */
  public String key() {
    return "model=%s;jobs=%s;%s;delay=%s;preemption=%s;quota=%s;seed=%s%s%s"
        .formatted(
            MODEL_VERSION,
            workload.centre().fingerprint(),
            workload.key(),
            rules.maxDelay(),
            rules.preemption(),
            rules.dynamicQuota(),
            seed,
            curve.caps().isEmpty() ? "" : ";caps=" + curve.key(),
            ownRules.isEmpty() ? "" : ";" + Store.singleUseKey());
  }

  /** The trace and these settings, for saved files. This is no API, and may change. */
  public Provenance provenance() {
    return workload
        .provenance()
        .with("seed", seed)
        .with(rules)
        .with("power_caps", curve.caps())
        .with("own_rules", ruleNames())
        .with("solver", solver);
  }

  /**
   * The problem that one horizon poses; horizons count from 0. It does not hold the power curve or
   * your own rules.
   */
  public Problem problem(Service service, int horizon) {
    Horizon jobs = workload.horizon(horizon);
    return new Problem(jobs, service.activations(jobs, seed), rules);
  }

  /** The programme of maximum flexibility in one horizon, to change, solve or export. */
  public PaperModel<HorizonFlexibility> model(Service service, int horizon) {
    return model(problem(service, horizon), Offers.PER_CALL, NamedRule.unrepeatable());
  }

  private PaperModel<HorizonFlexibility> model(
      Problem problem, Offers offers, List<NamedRule> kept) {
    Solver.requireActivation(problem);
    return new PaperModel<>(
        LiteralModel.ofMaximum(problem, curve, offers),
        ownRules,
        edited -> {
          EditedModel.Maximum found = edited.maximize();
          return new HorizonFlexibility(
              found.schedule(),
              found.normalized(),
              kept,
              found.solver(),
              found.fellBack(),
              this::provenance);
        });
  }

  /** The maximum flexibility in one horizon. */
  public HorizonFlexibility maximize(Service service, int horizon) {
    return solve(List.of(problem(service, horizon))).get(0);
  }

  /** The maximum flexibility in every horizon of the window. */
  public FlexibilityResult maximize(Service service) {
    List<Problem> called = problems(service);
    warnIfRounded(service);
    long began = System.nanoTime();
    List<HorizonFlexibility> results = solve(called);
    return new FlexibilityResult(
        results, service, workload, Duration.ofNanos(System.nanoTime() - began));
  }

  /** The problem of each horizon that meets an activation. */
  List<Problem> problems(Service service) {
    List<Problem> all = workload.horizons().stream().map(h -> problem(service, h.index())).toList();
    requireInsideWindow(service, all);
    List<Problem> called = all.stream().filter(p -> !p.activations().isEmpty()).toList();
    if (called.size() < all.size()) {
      Progress.warn(
          "The mean leaves out %s in which no activation falls."
              .formatted(Words.count(all.size() - called.size(), "horizon")));
    }
    return called;
  }

  private List<HorizonFlexibility> solve(List<Problem> problems) {
    Workers workers = new Workers(Math.max(1, threads / problems.size()));
    return Parallel.map(
        "Solving horizons", problems, threads, p -> solve(p, Offers.PER_CALL, workers));
  }

  HorizonFlexibility solve(Problem problem, Offers offers, Workers workers) {
    return ownRules.isEmpty()
        ? solver.solve(problem, curve, offers, workers).from(this::provenance)
        : model(problem, offers, ownRules).solveOnce();
  }

  private void warnIfRounded(Service service) {
    if (service.isRoundedOn(workload)) {
      Progress.warn(
          "%s is simulated as %s calls a year, because each horizon of %s gets a whole number of calls, and one at least. A longer horizon (%s) comes closer."
              .formatted(
                  service,
                  Words.amount(service.simulatedCallsPerYear(workload)),
                  Words.of(workload.horizonLength()),
                  Setting.HORIZON_DAYS));
    }
  }

  private static void requireInsideWindow(Service service, List<Problem> problems) {
    if (problems.stream().mapToInt(p -> p.activations().size()).sum() < service.times().size()) {
      Horizon last = problems.get(problems.size() - 1).horizon();
      Instant start = problems.get(0).horizon().start();
      Instant earliest = service.times().get(0);
      boolean early = earliest.isBefore(start.minus(last.step().dividedBy(2)));
      throw new InputException(
          "The activation at %s lies outside the horizons, %s to %s. Remove it, or move the window (%s)."
              .formatted(
                  early ? earliest : service.times().get(service.times().size() - 1),
                  start,
                  last.time(last.steps()),
                  Setting.START));
    }
  }
}
