package dcflex.operation;

import dcflex.internal.Words;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.operation.internal.score.Score;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * An offer, and how it fared over many draws of the calls' times. Its bounds have 95% confidence.
 * They cover the timing of the calls on this window's jobs, and not a change in the jobs. An offer
 * of 0 was not simulated, so its shares and its cost are NaN. Immutable.
 */
public final class Promise {
  private final Operation operation;
  private final double offer;
  private final DrawScores scores;
  private final Demands demands;
  private final @Nullable Promise larger;

  /** What was asked of the offer; a call's length is in steps. */
  record Demands(int callLength, double reliability, double maxLateWork) {}

  /** {@code larger} is the next larger offer, where that was tried and failed. */
  Promise(
      Operation operation,
      double offer,
      DrawScores scores,
      Demands demands,
      @Nullable Promise larger) {
    this.operation = operation;
    this.offer = offer;
    this.scores = scores;
    this.demands = demands;
    this.larger = larger;
  }

  /** The same promise, which also tells why the next larger offer fails. */
  Promise stoppedBy(Promise next) {
    return new Promise(operation, offer, scores, demands, next);
  }

  /** The load to give up in each call, as a fraction of capacity. */
  public double offer() {
    return offer;
  }

  /** The offer in kW. */
  public double kilowatts() {
    return operation.power().kilowatts(offer * operation.centre().capacity());
  }

  public int draws() {
    return scores.draws().size();
  }

  /** The calls of all draws together. */
  public int calls() {
    return scores.calls();
  }

  /** The share of the calls that were met in full. */
  public double metShare() {
    return ifSimulated(scores::metShare);
  }

  /** A lower bound on the share of calls that are met. */
  public double metShareBound() {
    return ifSimulated(scores::metShareBound);
  }

  /** The mean over the draws of {@link Simulation#lateWorkShare}. */
  public double lateWorkShare() {
    return ifSimulated(scores::lateWork);
  }

  /** An upper bound on the mean share of late work. A single draw may have more. */
  public double lateWorkBound() {
    return ifSimulated(scores::lateWorkBound);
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
        * scores.delayPerDelivery(delay, demands.callLength());
  }

  /** Whether the bounds keep to the reliability and the limit on late work that were set. */
  public boolean holds() {
    return meetsEnough() && lateWorkBound() <= demands.maxLateWork();
  }

  /** As {@link #holds}, but by the means over the draws in place of the bounds. */
  public boolean heldInTheMean() {
    return draws() > 0 && heldIn(scores);
  }

  /** The share of the draws that each keep to the reliability and the limit on late work. */
  public double shareOfDrawsThatHeld() {
    return (double) scores.draws().stream().filter(d -> heldIn(new DrawScores(List.of(d)))).count()
        / draws();
  }

  private boolean heldIn(DrawScores some) {
    return some.metShare() >= demands.reliability() && some.lateWork() <= demands.maxLateWork();
  }

  private boolean meetsEnough() {
    return (demands.reliability() < 1 ? metShareBound() : metShare()) >= demands.reliability();
  }

  private double ifSimulated(DoubleSupplier value) {
    return draws() == 0 ? Double.NaN : value.getAsDouble();
  }

  Operation operation() {
    return operation;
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
        .table(operation + ".");
  }

  /** The offer and its confidence statement, in sentences. */
  @Override
  public String toString() {
    if (offer == 0) {
      return "No offer meets enough calls while it keeps late work within its limit."
          + (larger == null ? "" : larger.whyItFails());
    }
    String result =
        "An offer of %s kW (%s of capacity) met %s of %s, and %s of the work ended past its delay limit."
            .formatted(
                Words.separated(kilowatts()),
                Words.percent(offer),
                Words.percent(metShare()),
                Words.count(calls(), "call"),
                Words.percent(lateWorkShare()));
    String confidence =
        draws() == 1
            ? " The calls' times were given, so this says nothing of other times."
            : " From %d random timings on these jobs, with 95%% confidence at least %s of calls are met, and at most %s of the work is late on average."
                .formatted(draws(), roundedDown(metShareBound()), roundedUp(lateWorkBound()));
    return result + confidence + (larger == null ? "" : larger.whyItFails());
  }

  private String whyItFails() {
    return meetsEnough()
        ? " At %s of capacity up to %s of the work may be late, above the limit of %s."
            .formatted(
                Words.percent(offer),
                roundedUp(lateWorkBound()),
                Words.percent(demands.maxLateWork()))
        : " At %s of capacity %s of the calls were met, too few to be confident of %s."
            .formatted(
                Words.percent(offer),
                roundedDown(metShare()),
                Words.of(100 * demands.reliability()) + "%");
  }

  private static String roundedDown(double share) {
    return Words.percent(Math.floor(1000 * share + 1e-9) / 1000);
  }

  /** Never 0, which no scores can show. */
  private static String roundedUp(double share) {
    return Words.percent(Math.max(1, Math.ceil(1000 * share - 1e-9)) / 1000);
  }
}
