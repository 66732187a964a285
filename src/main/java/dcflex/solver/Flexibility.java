package dcflex.solver;

import dcflex.InputException;
import dcflex.internal.Require;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.concurrent.Progress;
import dcflex.model.PowerCurve;
import dcflex.model.Problem;
import dcflex.model.Rules;
import dcflex.model.Service;
import dcflex.solver.internal.Offers;
import dcflex.solver.internal.Workers;
import dcflex.trace.DataCentre;
import dcflex.workload.Horizon;
import dcflex.workload.Workload;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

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
  private final long seed;
  private final Solver solver;
  private final int threads;

  private Flexibility(
      Workload workload, Rules rules, PowerCurve curve, long seed, Solver solver, int threads) {
    this.workload = workload;
    this.rules = rules;
    this.curve = curve;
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
        workload, rules, PowerCurve.LINEAR, 1, Solver.AUTO, Parallel.processors());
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
    return new Flexibility(workload, rules, caps, seed, solver, threads);
  }

  /** The curve whose caps jobs may use; {@link PowerCurve#LINEAR} if they can only pause. */
  public PowerCurve powerCurve() {
    return curve;
  }

  /** Chooses the draw of activation times. */
  public Flexibility seed(long draw) {
    return new Flexibility(workload, rules, curve, draw, solver, threads);
  }

  /** The seed that draws the activation times. */
  public long seed() {
    return seed;
  }

  public Flexibility solver(Solver choice) {
    return new Flexibility(workload, rules, curve, seed, choice, threads);
  }

  /** Sets the threads to use. The answer is the same on any number. */
  public Flexibility threads(int count) {
    Require.number(Setting.THREADS, count, count >= 1 && count <= 1024, "1 to 1024 threads");
    return new Flexibility(workload, rules, curve, seed, solver, count);
  }

  /** The same rules, seed and solver on other jobs, or other horizons. */
  public Flexibility on(Workload other) {
    return new Flexibility(other, rules, curve, seed, solver, threads);
  }

  private Flexibility with(Rules changed) {
    return new Flexibility(workload, changed, curve, seed, solver, threads);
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

  /** Names the jobs, the model version and every setting that changes an answer. */
  public String key() {
    return "model=%s;jobs=%s;%s;delay=%s;preemption=%s;quota=%s;seed=%s%s"
        .formatted(
            MODEL_VERSION,
            workload.centre().fingerprint(),
            workload.key(),
            rules.maxDelay(),
            rules.preemption(),
            rules.dynamicQuota(),
            seed,
            curve.caps().isEmpty() ? "" : ";caps=" + curve.key());
  }

  /**
   * The problem that one horizon poses; horizons count from 0. It does not hold the power curve.
   */
  public Problem problem(Service service, int horizon) {
    Horizon jobs = workload.horizon(horizon);
    return new Problem(jobs, service.activations(jobs, seed), rules);
  }

  /** The maximum flexibility in one horizon. */
  public HorizonFlexibility maximize(Service service, int horizon) {
    return solve(List.of(problem(service, horizon))).get(0);
  }

  /** The maximum flexibility in every horizon of the window. */
  public FlexibilityResult maximize(Service service) {
    List<Problem> called = problems(service);
    long began = System.nanoTime();
    List<HorizonFlexibility> results = solve(called);
    return new FlexibilityResult(results, Duration.ofNanos(System.nanoTime() - began));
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
        "Solving horizons",
        problems,
        threads,
        p -> solver.solve(p, curve, Offers.PER_CALL, workers));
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
