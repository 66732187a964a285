package dcflex.operation;

import dcflex.InputException;
import dcflex.internal.Clock;
import dcflex.internal.Provenance;
import dcflex.internal.Words;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.model.Activation;
import dcflex.model.PowerCurve;
import dcflex.model.PowerModel;
import dcflex.model.Problem;
import dcflex.model.Run;
import dcflex.model.Schedule;
import dcflex.operation.internal.ChangedRun;
import dcflex.operation.internal.Terms;
import dcflex.operation.internal.WindowJobs;
import dcflex.operation.internal.control.Controller;
import dcflex.operation.internal.score.Loads;
import dcflex.operation.internal.score.Score;
import dcflex.workload.Horizon;
import dcflex.workload.Job;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** One run of the controller through a window, and its score. Immutable. */
public final class Simulation {
  /**
   * How one call went.
   *
   * @param slowedKwh how much less the centre drew during it than it would have with no calls
   */
  public record Call(Instant start, boolean met, double slowedKwh) {}

  private final Operation operation;
  private final WindowJobs jobs;
  private final Terms terms;
  private final List<ChangedRun> runs;
  private final Map<Integer, MissCause> causes;
  private final Score score;

  Simulation(Operation operation, Terms terms, Controller.Outcome outcome) {
    this.operation = operation;
    this.terms = terms;
    runs = outcome.runs();
    causes = outcome.causes();
    jobs = operation.jobs();
    score = scoreUnder(terms);
    Score.Breaches broken = score.breaches();
    if (broken.jobsWithWrongWork() + broken.changedProtectedJobs() + broken.stepsOverCapacity()
        > 0) {
      throw new IllegalStateException("The controller broke a limit that it must keep: " + broken);
    }
  }

  private Score scoreUnder(Terms asked) {
    return operation.loaded().scorer().score(asked, operation.settings().rules(), curve(), runs);
  }

  private PowerCurve curve() {
    return operation.settings().power().curve();
  }

  Loads loads() {
    return operation.loaded().scorer().loads(runs, curve());
  }

  Score score() {
    return score;
  }

  public int calls() {
    return terms.calls().size();
  }

  /**
   * The calls in which the whole offer was given up in every step, and any rebound cap was kept.
   */
  public int callsMet() {
    return score.callsMet();
  }

  /** Every call, in the order in which {@link #around} counts them. */
  public List<Call> eachCall() {
    Loads loads = operation.loaded().scorer().loads(runs, curve());
    List<Call> all = new ArrayList<>();
    for (Activation call : terms.calls()) {
      double slowed =
          IntStream.range(call.start(), call.end())
              .mapToDouble(t -> Math.max(0, loads.baseline(t) - loads.actual(t)))
              .sum();
      all.add(
          new Call(
              jobs.time(call.start()),
              score.calls().get(all.size()).met(),
              operation.power().kilowatts(slowed * Clock.hours(jobs.step()))));
    }
    return List.copyOf(all);
  }

  /** The calls that were missed, for each cause. */
  public Map<MissCause, Integer> missedCalls() {
    return Promise.counted(misses());
  }

  /** The cause of each call that was missed. */
  List<MissCause> misses() {
    return IntStream.range(0, calls())
        .filter(i -> !score.calls().get(i).met())
        .mapToObj(
            i ->
                score.calls().get(i).delivered()
                    ? MissCause.REBOUND_CAP
                    // The controller stops once the window and its jobs have ended.
                    : causes.getOrDefault(i, MissCause.TOO_LITTLE_LOAD))
        .toList();
  }

  /** The share of the calls after which the load rose above the rebound cap. */
  public double overReboundCapShare() {
    return new DrawScores(List.of(score)).overReboundCapShare();
  }

  /** The calls that the same schedule meets if it is measured by another rule. */
  public int callsMet(BaselineRule rule) {
    return scoreUnder(terms.under(rule)).callsMet();
  }

  /**
   * The mean over the calls of the load given up in the weakest step, as a fraction of capacity.
   * Load beyond the offer does not count.
   */
  public double meanDelivered() {
    return score.meanSustained() / jobs.capacity();
  }

  /** The share of the window's work that belongs to jobs which end past their delay limit. */
  public double lateWorkShare() {
    return score.lateWork();
  }

  /** The longest time by which a job ends past its delay limit. */
  public Duration longestOverrun() {
    return jobs.step().multipliedBy(score.longestOverrun());
  }

  /** The cost of all delay over the energy delivered, in USD/kWh; NaN if none was delivered. */
  public double averageCost() {
    return cost(Score::delay);
  }

  /**
   * As {@link #averageCost}, but on each job's true delay. The paper rounds a delay up to whole
   * steps, which makes a shallow power cap look far dearer than it is.
   */
  public double exactCost() {
    return cost(Score::exactDelay);
  }

  /** The share of the energy given up that never comes back, because of power caps. */
  public double energySavedShare() {
    return new DrawScores(List.of(score)).energySavedShare();
  }

  private double cost(ToDoubleFunction<Score> delay) {
    return operation.settings().tariff().delayPrice()
        * new DrawScores(List.of(score)).delayPerDelivery(delay, terms.calls().get(0).length());
  }

  /** The most load above the reference in a call's recovery, as a fraction of capacity. */
  public double peakRebound() {
    return score.rebound() / jobs.capacity();
  }

  /**
   * How often each limit that can give way was broken: "late_jobs", "over_preempted_jobs" and
   * "steps_over_rebound_cap". Capacity, protected jobs and each job's work are checked too, and
   * never give way.
   */
  public Map<String, Integer> breaches() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    counts.put("late_jobs", score.breaches().lateJobs());
    counts.put("over_preempted_jobs", score.breaches().overPreemptedJobs());
    counts.put("steps_over_rebound_cap", score.breaches().stepsOverReboundCap());
    return Collections.unmodifiableMap(counts);
  }

  /** One row for each call: its start, the load given up throughout, and whether it was met. */
  public Table table() {
    List<Score.Call> calls = score.calls();
    return Columns.of(IntStream.range(0, calls()).boxed().toList())
        .text(Schema.EVENT_START, i -> jobs.time(terms.calls().get(i).start()).toString())
        .number(Schema.DELIVERED, i -> operation.power().kilowatts(calls.get(i).sustained()))
        .text(Schema.MET, i -> calls.get(i).met() ? "yes" : "no")
        .table(operation + ".", provenance());
  }

  /**
   * The kW at the meter around one call, in each step from a while before it to the end of its
   * recovery, short of any other call. Calls count from 0, and hours from the call's start.
   */
  public Table around(int call) {
    if (call < 0 || call >= calls()) {
      throw new InputException(
          "There is no call %d. Choose from 0 to %d.".formatted(call, calls() - 1));
    }
    Activation shown = terms.calls().get(call);
    Loads loads = loads();
    IntToDoubleFunction reference = operation.loaded().scorer().reference(terms, loads, shown);
    int previous = call > 0 ? terms.calls().get(call - 1).end() : 0;
    int next = call + 1 < calls() ? terms.calls().get(call + 1).start() : Integer.MAX_VALUE;
    int first = Math.max(previous, shown.start() - Math.max(shown.length(), 4));
    int last = Math.max(shown.end(), Math.min(next - 1, shown.end() + terms.recovery()));
    PowerModel power = operation.power();
    DoubleUnaryOperator kw = load -> power.totalKilowatts(load, jobs.capacity());
    return Columns.of(IntStream.rangeClosed(first, last).boxed().toList())
        .number(Schema.HOUR, t -> (t - shown.start()) * Clock.hours(jobs.step()))
        .number(Schema.LOAD_WITHOUT_CALLS, t -> kw.applyAsDouble(loads.baseline(t)))
        .number(Schema.LOAD, t -> kw.applyAsDouble(loads.actual(t)))
        .number(
            Schema.LOAD_ALLOWED,
            t ->
                t >= shown.start() && t < shown.end()
                    ? kw.applyAsDouble(reference.applyAsDouble(t) - terms.offer())
                    : Double.NaN)
        .table(
            "The call of %s asked for %s kW, and was %s. %s."
                .formatted(
                    jobs.time(shown.start()),
                    Words.separated(power.kilowatts(terms.offer())),
                    score.calls().get(call).met() ? "met" : "missed",
                    operation),
            provenance());
  }

  private Provenance provenance() {
    return operation
        .provenance()
        .with("offer", terms.offer() / jobs.capacity())
        .with("calls_in_steps", terms.calls());
  }

  /**
   * Every job's run, in the order of their starts. The horizon reaches beyond the window as far as
   * its jobs do.
   */
  public Schedule schedule() {
    int shift = Math.max(0, -jobs.start(0));
    List<Job> whole = new ArrayList<>();
    List<Run> all = new ArrayList<>();
    for (int j = 0; j < jobs.count(); j++) {
      int start = jobs.start(j) + shift;
      whole.add(new Job(start, start, jobs.length(j), jobs.size(j), jobs.isProtected(j)));
      all.add(Run.baseline(whole.get(j)));
    }
    runs.forEach(run -> all.set(run.job(), inModes(run, shift)));
    int steps = all.stream().mapToInt(Run::end).reduce(jobs.steps() + shift, Math::max);
    Horizon horizon = Horizon.of(jobs.time(-shift), jobs.step(), steps, jobs.capacity(), whole);
    List<Activation> calls =
        terms.calls().stream().map(c -> new Activation(c.start() + shift, c.length())).toList();
    return Schedule.of(new Problem(horizon, calls, operation.settings().rules()), curve(), all);
  }

  /** A speed between two caps is a mix of them, and above the fastest a mix with full speed. */
  private Run inModes(ChangedRun run, int shift) {
    int start = jobs.start(run.job());
    List<PowerCurve.Point> caps = curve().caps();
    double[] rate = new double[run.end() - start];
    double[][] capped = new double[caps.size()][rate.length];
    Arrays.fill(rate, 1);
    for (ChangedRun.Stretch slow : run.slow()) {
      Arrays.fill(rate, slow.from() - start, slow.to() - start, slow.rate());
      double shared = 0;
      for (int cap = 0; cap < caps.size(); cap++) {
        double next = cap + 1 < caps.size() ? caps.get(cap + 1).speed() : 1;
        double upToThis =
            Math.max(0, Math.min(1, (next - slow.speed()) / (next - caps.get(cap).speed())));
        Arrays.fill(
            capped[cap], slow.from() - start, slow.to() - start, slow.rate() * (upToThis - shared));
        shared = upToThis;
      }
    }
    return Run.of(start + shift, rate, new double[0], capped);
  }

  private String costInWords() {
    if (Double.isNaN(averageCost())) {
      return "";
    }
    return curve().caps().isEmpty()
        ? ", at " + Words.separated(averageCost()) + " USD/kWh"
        : ", at %s USD/kWh on true delays (%s on whole steps); %s of that energy never came back"
            .formatted(
                Words.separated(exactCost()),
                Words.separated(averageCost()),
                Words.percent(energySavedShare()));
  }

  /** The score in sentences. */
  @Override
  public String toString() {
    String broken =
        breaches().entrySet().stream()
            .filter(count -> count.getValue() > 0)
            .map(count -> count.getKey().replace('_', ' ') + ": " + count.getValue())
            .collect(Collectors.joining("; "));
    return "An offer of %s of capacity met %d of %s, and gave up %s on average%s. %s The rebound peaked at %s of capacity. %s%s"
        .formatted(
            Words.share(terms.offer() / jobs.capacity()),
            callsMet(),
            Words.count(calls(), "call"),
            Words.share(meanDelivered()),
            costInWords(),
            Statements.lateness(
                score.breaches().lateJobs(), lateWorkShare(), longestOverrun(), false),
            Words.share(peakRebound()),
            broken.isEmpty() ? "No limit was broken." : "Limits broken (" + broken + ").",
            Statements.misses(missedCalls()));
  }
}
