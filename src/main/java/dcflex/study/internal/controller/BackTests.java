package dcflex.study.internal.controller;

import dcflex.internal.Provenance;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.internal.store.Computation;
import dcflex.internal.store.Store;
import dcflex.model.Service;
import dcflex.operation.BaselineRule;
import dcflex.operation.Contract;
import dcflex.operation.Operation;
import dcflex.operation.RollingTest;
import dcflex.operation.RollingTest.Trial;
import dcflex.operation.TrackRecord;
import dcflex.solver.Flexibility;
import dcflex.study.internal.sweep.StoredPromise;
import dcflex.trace.DataCentre;
import dcflex.trace.Traces;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** The rolling back-tests of several centres' whole logs, under each kind of terms. */
final class BackTests {
  /**
   * The traces on which the method of the amount to sign was chosen: every other name of the
   * catalogue in alphabetical order, fixed before any result was seen.
   */
  private static final List<String> CHOSEN_ON =
      List.of(
          "alibaba2023",
          "cerit",
          "itp04",
          "kth-sp2",
          "pai",
          "polaris",
          "sdsc-par96",
          "thetagpu",
          "venus-clamped");

  /** What is promised, and how it is measured. */
  enum Terms {
    LIKE_DAYS("like days"),
    BEFORE("before"),
    LEVEL("level"),
    LEVEL_FROM_CAPACITY("level of 1"),
    PAPER("paper"),
    CONTRACTS("contracts");

    private final String words;

    Terms(String words) {
      this.words = words;
    }

    private List<RollingTest> test(Operation log, Service service) {
      Function<Operation, List<RollingTest>> calls =
          each -> List.of(each.backTest(service, TrackRecord.PERIOD));
      return switch (this) {
        case LIKE_DAYS -> calls.apply(log.baseline(CentreResults.ADJUSTED));
        case BEFORE -> calls.apply(log.baseline(BaselineRule.BEFORE));
        case LEVEL -> calls.apply(log.baseline(BaselineRule.LEVEL));
        case LEVEL_FROM_CAPACITY -> calls.apply(log.baseline(BaselineRule.LEVEL).reference(1));
        case PAPER -> calls.apply(log.baseline(BaselineRule.PAPER));
        case CONTRACTS ->
            Contract.examples().stream()
                .map(each -> log.backTest(each, TrackRecord.PERIOD))
                .toList();
      };
    }
  }

  /** Trials as they are stored: a list for each component, with 1 for true and times in seconds. */
  record Trials(
      List<Double> start,
      List<Double> offer,
      List<Double> offerHeld,
      List<Double> toSign,
      List<Double> toSignHeld,
      List<Double> callsMet,
      List<Double> lateWork,
      List<Double> payInRange) {
    static Trials of(List<Trial> all) {
      Function<ToDoubleFunction<Trial>, List<Double>> column =
          value -> all.stream().mapToDouble(value).mapToObj(x -> Math.rint(1e6 * x) / 1e6).toList();
      Function<Predicate<Trial>, List<Double>> flags =
          test -> column.apply(each -> test.test(each) ? 1 : 0);
      return new Trials(
          all.stream().map(each -> (double) each.start().getEpochSecond()).toList(),
          column.apply(Trial::offer),
          flags.apply(Trial::offerHeld),
          column.apply(Trial::toSign),
          flags.apply(Trial::toSignHeld),
          column.apply(Trial::callsMet),
          column.apply(Trial::lateWork),
          flags.apply(Trial::payInRange));
    }

    Stream<Trial> stream() {
      return IntStream.range(0, start.size())
          .mapToObj(
              i ->
                  new Trial(
                      Instant.ofEpochSecond(start.get(i).longValue()),
                      offer.get(i),
                      offerHeld.get(i) > 0,
                      toSign.get(i),
                      toSignHeld.get(i) > 0,
                      callsMet.get(i),
                      lateWork.get(i),
                      payInRange.get(i) > 0));
    }
  }

  private record Case(
      DataCentre centre, boolean heldOut, Terms terms, Computation<Trials> result) {}

  private final List<Case> cases = new ArrayList<>();
  private final Store store;
  private final int threads;

  BackTests(
      Store store,
      int threads,
      List<Flexibility> centres,
      Service service,
      UnaryOperator<Operation> change) {
    this.store = store;
    this.threads = threads;
    List<String> chosenOn =
        CHOSEN_ON.stream().map(name -> Traces.open(name).fingerprint()).toList();
    for (Terms terms : Terms.values()) {
      for (Flexibility settings : centres) {
        DataCentre centre = settings.workload().centre();
        String task =
            List.of(
                    "back-test",
                    terms.name(),
                    TrackRecord.PERIOD,
                    service.duration(),
                    service.frequency())
                + ";";
        Computation<Trials> result =
            new Computation<>(
                "back-test-v1",
                Trials.class,
                StoredPromise.key(change.apply(Operation.of(settings))).map(task::concat),
                centre.fingerprint(),
                centre::trace,
                count ->
                    Trials.of(
                        terms
                            .test(
                                change.apply(Operation.of(settings.threads(count))).overWholeLog(),
                                service)
                            .stream()
                            .flatMap(test -> test.trials().stream())
                            .toList()));
        cases.add(new Case(centre, !chosenOn.contains(centre.fingerprint()), terms, result));
      }
    }
  }

  List<Computation<?>> computations() {
    return cases.stream().<Computation<?>>map(Case::result).toList();
  }

  TrackRecord record(Terms terms, boolean heldOut) {
    return TrackRecord.of(
        cases.stream()
            .filter(each -> each.terms == terms && each.heldOut == heldOut)
            .flatMap(this::trials)
            .toList());
  }

  private Stream<Trial> trials(Case each) {
    return store.get(each.result, threads).stream();
  }

  Table trials(String caption, Provenance provenance) {
    record Row(Case of, Trial trial) {}
    return Columns.of(
            cases.stream()
                .flatMap(each -> trials(each).map(trial -> new Row(each, trial)))
                .toList())
        .text(Schema.CENTRE, row -> row.of.centre.label())
        .text(Schema.TRACES, row -> half(row.of.heldOut))
        .text(Schema.TERMS, row -> row.of.terms.words)
        .text(Schema.PERIOD_START, row -> row.trial.start().toString())
        .number(Schema.OFFER, row -> row.trial.offer())
        .number(Schema.TO_SIGN, row -> row.trial.toSign())
        .text(
            Schema.HELD,
            row -> row.trial.toSignHeld() ? "yes" : row.trial.toSign() > 0 ? "no" : "no offer")
        .number(Schema.CALLS_MET, row -> row.trial.callsMet())
        .number(Schema.LATE_WORK, row -> row.trial.lateWork())
        .table(caption, provenance);
  }

  Table summary(String caption, Provenance provenance) {
    record Row(Terms terms, boolean heldOut, TrackRecord record) {
      double share(int count) {
        return (double) count / record.trials();
      }
    }
    List<Row> rows =
        Stream.of(true, false)
            .flatMap(
                half ->
                    Stream.of(Terms.values())
                        .map(terms -> new Row(terms, half, record(terms, half))))
            .filter(row -> row.record.offers() > 0)
            .toList();
    return Columns.of(rows)
        .text(Schema.TRACES, row -> half(row.heldOut))
        .text(Schema.TERMS, row -> row.terms.words)
        .number(Schema.TRIALS, row -> row.record.trials())
        .number(Schema.SHARE_HELD, row -> row.share(row.record.held()))
        .number(Schema.SHARE_KEPT, row -> row.record.kept())
        .number(
            Schema.SHARE_HELD_UNCUT, row -> (double) row.record.offersHeld() / row.record.offers())
        .number(
            Schema.PAY_IN_RANGE,
            row -> row.terms == Terms.CONTRACTS ? row.share(row.record.payInRange()) : Double.NaN)
        .table(caption, provenance);
  }

  private static String half(boolean heldOut) {
    return heldOut ? "held out" : "chosen on";
  }
}
