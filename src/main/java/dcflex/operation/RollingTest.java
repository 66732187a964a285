package dcflex.operation;

import dcflex.InputException;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.model.Service;
import dcflex.trace.DataCentre;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import tech.tablesaw.api.Table;

/**
 * A back-test of promises on a long log. It is cut into successive periods. Each period's jobs give
 * an offer and an amount to sign, which are then tried on the next period's jobs with new draws of
 * the calls. Immutable.
 */
public final class RollingTest {
  /**
   * One period and the next. Amounts are fractions of capacity. An amount held if it kept to the
   * reliability and the limits on lateness in the mean over the draws, and under a contract lost no
   * money. An amount of 0 is not tried, and so did not hold.
   *
   * @param start when the first of the two periods begins
   * @param offer the answer on that period's own jobs
   * @param callsMet in the next period, under the amount to sign; NaN if that is 0
   * @param lateWork likewise
   * @param payInRange under a contract, whether the next period's net pay for the amount to sign
   *     lay within the range that was given for it
   */
  public record Trial(
      Instant start,
      double offer,
      boolean offerHeld,
      double toSign,
      boolean toSignHeld,
      double callsMet,
      double lateWork,
      boolean payInRange) {}

  private final Operation operation;
  private final Duration period;
  private final List<Trial> trials;

  private RollingTest(
      Operation operation, Duration period, BiFunction<Operation, Operation, Trial> trial) {
    this.operation = operation;
    this.period = period;
    if (period.compareTo(TrackRecord.SHORTEST_WINDOW) < 0) {
      throw new InputException(
          "The period (%s) is %s, which gives no amount to sign. Give %s or more."
              .formatted(
                  Setting.BACK_TEST_PERIOD,
                  Words.of(period),
                  Words.of(TrackRecord.SHORTEST_WINDOW)));
    }
    DataCentre log = operation.centre();
    List<Instant> starts =
        LongStream.range(0, log.length().dividedBy(period) - 1)
            .mapToObj(i -> log.start().plus(period.multipliedBy(i)))
            .toList();
    trials =
        Parallel.map("Trying periods", starts, operation.threads(), start -> tried(start, trial))
            .stream()
            .flatMap(Optional::stream)
            .toList();
  }

  static RollingTest of(Operation operation, Service service, Duration period) {
    if (!service.times().isEmpty()) {
      throw new InputException(
          "A back-test needs calls in every period. Give their frequency (%s), not their times."
              .formatted(Setting.FREQUENCY));
    }
    return new RollingTest(
        operation,
        period,
        (first, next) -> {
          Promise found = first.promise(service);
          double toSign = found.nextPeriod().orElseThrow().offer();
          OfferSearch later = next.search(service);
          Promise signed = later.assess(toSign);
          return new Trial(
              first.centre().start(),
              found.offer(),
              later.assess(found.offer()).heldInTheMean(),
              toSign,
              signed.heldInTheMean(),
              signed.metShare(),
              signed.lateWorkShare(),
              false);
        });
  }

  static RollingTest of(Operation operation, Contract contract, Duration period) {
    return new RollingTest(
        contract.applyTo(operation),
        period,
        (first, next) -> {
          ContractPay found = first.bestOffer(contract);
          ContractPay expected = found.nextPeriod().orElseThrow();
          OfferSearch later = next.search(contract);
          ContractPay whole = new ContractPay(contract, later.assess(found.promise().offer()));
          ContractPay paid = new ContractPay(contract, later.assess(expected.promise().offer()));
          Promise signed = paid.promise();
          return new Trial(
              first.centre().start(),
              found.promise().offer(),
              whole.held(),
              signed.offer(),
              paid.held(),
              signed.metShare(),
              signed.lateWorkShare(),
              signed.offer() > 0 && expected.rangeHolds(paid.net()));
        });
  }

  /** Empty where either period is a gap in the log. */
  private Optional<Trial> tried(Instant start, BiFunction<Operation, Operation, Trial> trial) {
    Operation first = operation.during(start, period).onOneThread();
    return first.hasJobs() && operation.during(start.plus(period), period).hasJobs()
        ? Optional.of(trial.apply(first, first.following()))
        : Optional.empty();
  }

  /** In order of time. Two periods of which one has no job make no trial. */
  public List<Trial> trials() {
    return trials;
  }

  public TrackRecord record() {
    return TrackRecord.of(trials);
  }

  /** One row for each trial, under the summary as its caption. */
  public Table table() {
    return Columns.of(trials)
        .text(Schema.PERIOD_START, trial -> trial.start().toString())
        .number(Schema.OFFER, Trial::offer)
        .text(Schema.OFFER_HELD, trial -> verdict(trial.offer(), trial.offerHeld()))
        .number(Schema.TO_SIGN, Trial::toSign)
        .text(Schema.HELD, trial -> verdict(trial.toSign(), trial.toSignHeld()))
        .number(Schema.CALLS_MET, Trial::callsMet)
        .number(Schema.LATE_WORK, Trial::lateWork)
        .table(this + " " + operation + ".");
  }

  private static String verdict(double amount, boolean held) {
    return held ? "yes" : amount > 0 ? "no" : "no offer";
  }

  /** The summary in sentences. */
  @Override
  public String toString() {
    TrackRecord record = record();
    if (trials.isEmpty()) {
      return "There is no trial, because the window of %s lacks two successive periods of %s with jobs. Export %s or more (%s)."
          .formatted(
              Words.of(operation.centre().length()),
              Words.of(period),
              Words.of(period.multipliedBy(2)),
              Setting.DAYS);
    }
    String periods =
        "Of %s of %s, %d allowed an offer."
            .formatted(Words.count(trials.size(), "period"), Words.of(period), record.offers());
    return record.offers() == 0
        ? periods
        : "%s The amount to sign held through the next period in %d of %s, and was %s of the period's own offer on average. That offer itself held in %d of %d."
            .formatted(
                periods,
                record.held(),
                Words.count(record.trials(), "trial"),
                Words.percent(record.kept()),
                record.offersHeld(),
                record.offers());
  }
}
