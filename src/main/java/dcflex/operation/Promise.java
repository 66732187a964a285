package dcflex.operation;

import dcflex.internal.Clock;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.operation.internal.score.Score;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * An offer, and how it fared over many draws of the calls' times. Its bounds have 95% confidence.
 * They cover the timing of the calls on this window's jobs, and not a change in the jobs, for which
 * {@link #nextPeriod} allows. An offer of 0 was not simulated, so its shares and its cost are NaN.
 * Immutable.
 */
public final class Promise {
  private final OfferSearch search;
  private final Operation operation;
  private final double offer;
  private final DrawScores scores;
  private final List<MissCause> misses;

  /** The next larger offer, where that was tried and failed. */
  private final Optional<Promise> larger;

  /** Empty unless this offer is the answer of a search for what to sign. */
  private final Optional<Advice> advice;

  /** The amount to sign, if the window can tell it, and how often such amounts have held. */
  private record Advice(Optional<Promise> amount, TrackRecord record) {}

  Promise(OfferSearch search, double offer, DrawScores scores, List<MissCause> misses) {
    this.search = search;
    this.offer = offer;
    this.scores = scores;
    this.misses = misses;
    operation = search.operation();
    larger = Optional.empty();
    advice = Optional.empty();
  }

  private Promise(Promise same, Optional<Promise> larger, Optional<Advice> advice) {
    search = same.search;
    operation = same.operation;
    offer = same.offer;
    scores = same.scores;
    misses = same.misses;
    this.larger = larger;
    this.advice = advice;
  }

  /** The same promise, which also tells why the next larger offer fails. */
  Promise stoppedBy(Promise next) {
    return new Promise(this, Optional.of(next), advice);
  }

  /** The same promise, with an amount to sign that passes this test on the window's quarters. */
  Promise advising(Predicate<Promise> sound, TrackRecord record) {
    return new Promise(this, larger, Optional.of(new Advice(search.toSign(this, sound), record)));
  }

  /**
   * The amount to sign for a next period as long as the window, and how it fared on this window. It
   * allows for how the jobs change within the window, and may be 0. It is empty where the window is
   * shorter than 14 days, and for an offer that was given and not searched for.
   */
  public Optional<Promise> nextPeriod() {
    return advice.flatMap(Advice::amount);
  }

  /** How often amounts to sign have held under such terms. */
  public TrackRecord trackRecord() {
    return advice
        .map(Advice::record)
        .orElseGet(() -> TrackRecord.under(operation.settings().baseline()));
  }

  /** The load to give up in each call, as a fraction of capacity. */
  public double offer() {
    return offer;
  }

  /** The offer in kW. */
  public double kilowatts() {
    return operation.power().kilowatts(offer * operation.centre().capacity());
  }

  /** Under {@link BaselineRule#LEVEL}, the kW at the meter to stay below in a call; else empty. */
  public OptionalDouble levelKw() {
    double capacity = operation.centre().capacity();
    return operation.settings().baseline() == BaselineRule.LEVEL
        ? OptionalDouble.of(
            operation.power().totalKilowatts((operation.level() - offer) * capacity, capacity))
        : OptionalDouble.empty();
  }

  public int draws() {
    return scores.draws().size();
  }

  /** The calls of all draws together. */
  public int calls() {
    return scores.calls();
  }

  /** The share of the calls that were met in full, with any rebound cap kept. */
  public double metShare() {
    return ifSimulated(scores::metShare);
  }

  /** A lower bound on the share of calls that are met. */
  public double metShareBound() {
    return ifSimulated(scores::metShareBound);
  }

  /** The calls of all draws that were missed, for each cause. */
  public Map<MissCause, Integer> missedCalls() {
    return counted(misses);
  }

  static Map<MissCause, Integer> counted(List<MissCause> misses) {
    Map<MissCause, Integer> counts = new EnumMap<>(MissCause.class);
    for (MissCause cause : MissCause.values()) {
      counts.put(cause, Collections.frequency(misses, cause));
    }
    return Collections.unmodifiableMap(counts);
  }

  /** The share of the calls after which the load rose above the rebound cap; NaN with no cap. */
  public double overReboundCapShare() {
    return Double.isFinite(operation.settings().rebound())
        ? ifSimulated(scores::overReboundCapShare)
        : Double.NaN;
  }

  /** The jobs that ended past their delay limit, in a draw on average. */
  public double lateJobs() {
    return ifSimulated(scores::lateJobs);
  }

  /** The longest time by which a job ended past its delay limit, in any draw. */
  public Duration longestOverrun() {
    return operation.step().multipliedBy(scores.longestOverrun());
  }

  /** The mean over the draws of {@link Simulation#lateWorkShare}. */
  public double lateWorkShare() {
    return ifSimulated(scores::lateWork);
  }

  /** An upper bound on the mean share of late work. A single draw may have more. */
  public double lateWorkBound() {
    return ifSimulated(() -> scores.lateWorkBound(operation.settings().maxLateWork()));
  }

  /** The mean over the draws of {@link Simulation#meanDelivered}. */
  public double meanDelivered() {
    return scores.meanSustained() / operation.centre().capacity();
  }

  /** The cost of all delay over all energy delivered, in USD/kWh; NaN if none was delivered. */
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
    return ifSimulated(scores::energySavedShare);
  }

  private double cost(ToDoubleFunction<Score> delay) {
    return operation.settings().tariff().delayPrice()
        * scores.delayPerDelivery(delay, search.firstDraw().get(0).length());
  }

  /** Runs the first of its draws again, for a picture of a call or for the schedule. */
  public Simulation simulation() {
    return operation.simulate(search.firstDraw(), offer);
  }

  /** Runs its draws again, each when the stream reaches it. */
  public Stream<Simulation> simulations() {
    return search.draws().stream().map(draw -> operation.simulate(draw, offer));
  }

  /** Whether the bounds keep to the reliability and the limits on lateness that were set. */
  public boolean holds() {
    return meetsEnough()
        && lateWorkBound() <= operation.settings().maxLateWork()
        && overrunIsShort(scores);
  }

  /** As {@link #holds}, but by the means over the draws in place of the bounds. */
  public boolean heldInTheMean() {
    return draws() > 0 && heldIn(scores);
  }

  /** The share of the draws that each keep to the reliability and the limits on lateness. */
  public double shareOfDrawsThatHeld() {
    return (double) scores.draws().stream().filter(d -> heldIn(new DrawScores(List.of(d)))).count()
        / draws();
  }

  /** Whether it held in the mean in each quarter of the window. */
  boolean heldInEveryQuarter() {
    return IntStream.range(0, Score.QUARTERS)
        .allMatch(q -> withinLimits(scores.metShareIn(q), scores.lateWorkIn(q)));
  }

  private boolean heldIn(DrawScores some) {
    return withinLimits(some.metShare(), some.lateWork()) && overrunIsShort(some);
  }

  private boolean withinLimits(double met, double late) {
    return met >= search.reliability() && late <= operation.settings().maxLateWork();
  }

  private boolean overrunIsShort(DrawScores some) {
    return Clock.hours(operation.step().multipliedBy(some.longestOverrun()))
        <= operation.settings().maxOverrunHours();
  }

  boolean meetsEnough() {
    return (search.reliability() < 1 ? metShareBound() : metShare()) >= search.reliability();
  }

  private double ifSimulated(DoubleSupplier value) {
    return draws() == 0 ? Double.NaN : value.getAsDouble();
  }

  Operation operation() {
    return operation;
  }

  OfferSearch search() {
    return search;
  }

  DrawScores scores() {
    return scores;
  }

  /** One row, under the settings as its caption. */
  public Table table() {
    return Columns.of(List.of(this))
        .number(Schema.OFFER, Promise::offer)
        .number(Schema.OFFER_KW, Promise::kilowatts)
        .number(Schema.CALLS_MET, Promise::metShare)
        .number(Schema.CALLS_MET_BOUND, Promise::metShareBound)
        .number(Schema.LATE_WORK, Promise::lateWorkShare)
        .number(Schema.LATE_WORK_BOUND, Promise::lateWorkBound)
        .number(Schema.COST, Promise::averageCost)
        .number(
            Schema.TO_SIGN_KW, each -> each.nextPeriod().map(Promise::kilowatts).orElse(Double.NaN))
        .table(operation + ".");
  }

  /** In sentences: how the offer fared on this window's jobs, and what that rests on. */
  public String onThisWindow() {
    return Statements.onTheWindow(this) + larger.map(Statements::whyItFails).orElse("");
  }

  /** The amount to sign and how often such amounts have held, then {@link #onThisWindow}. */
  @Override
  public String toString() {
    return (advice.isPresent() ? Statements.toSign(this) + " " : "") + onThisWindow();
  }
}
