package dcflex.study.internal.controller;

import dcflex.internal.store.Computation;
import dcflex.model.Activation;
import dcflex.model.Service;
import dcflex.operation.BaselineRule;
import dcflex.operation.LikeDays;
import dcflex.operation.Operation;
import dcflex.operation.Promise;
import dcflex.solver.Flexibility;
import dcflex.solver.HorizonFlexibility;
import dcflex.study.internal.sweep.StoredPromise;
import dcflex.trace.DataCentre;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The results by which one centre's controller is compared with the paper's model. */
record CentreResults(
    Flexibility settings,
    Computation<ByDay> byDay,
    Computation<Promises> promises,
    Computation<SecondHalf> secondHalf,
    Computation<Metered> metered) {
  /** The baseline of the headline results, which a meter can measure. */
  static final LikeDays ADJUSTED = LikeDays.TEN_IN_TEN.adjusted(LikeDays.Adjustment.ADDITIVE);

  /** A short window takes more draws, until this many horizons are solved. */
  private static final int LEAST_SOLVES = 6;

  /** For each day of a horizon: the calls that begin on it, and their mean share of capacity. */
  record ByDay(List<Double> calls, List<Double> delivered) {
    static int days(Flexibility settings) {
      return (int) settings.workload().horizonLength().minusNanos(1).toDays() + 1;
    }

    static ByDay of(Flexibility settings, Service service) {
      List<DoubleSummaryStatistics> days =
          Stream.generate(DoubleSummaryStatistics::new).limit(days(settings)).toList();
      for (int draw = 0; draw * settings.workload().horizonCount() < LEAST_SOLVES; draw++) {
        for (HorizonFlexibility solved :
            settings.seed(settings.seed() + draw).maximize(service).horizons()) {
          List<Activation> calls = solved.schedule().problem().activations();
          double[] delivered = solved.schedule().delivered();
          for (int i = 0; i < delivered.length; i++) {
            int day = (int) solved.horizon().step().multipliedBy(calls.get(i).start()).toDays();
            days.get(day).accept(delivered[i] / solved.horizon().capacity());
          }
        }
      }
      return new ByDay(
          days.stream().map(day -> (double) day.getCount()).toList(),
          days.stream().map(DoubleSummaryStatistics::getAverage).toList());
    }
  }

  /** Fractions of capacity, but for the promise's cost in USD/kWh. */
  record Promises(
      double bestMean, double promise, double cost, double runTimesKnown, double fixedLevel) {
    static Promises of(Operation operation, Service service) {
      Promise promise = operation.promise(service);
      return new Promises(
          operation.bestMean(service).meanDelivered(),
          promise.offer(),
          promise.averageCost(),
          operation.runTimesKnown(true).promise(service).offer(),
          operation.baseline(BaselineRule.LEVEL).promise(service).offer());
    }
  }

  /**
   * Fractions of capacity under baselines that a meter can measure. An amount to sign is NaN where
   * the window is too short.
   */
  record Metered(double likeDays, double likeDaysToSign, double levelToSign) {
    static Metered of(Operation operation, Service service) {
      Promise likeDays = operation.baseline(ADJUSTED).promise(service);
      return new Metered(
          likeDays.offer(),
          StoredPromise.toSign(likeDays),
          StoredPromise.toSign(operation.baseline(BaselineRule.LEVEL).promise(service)));
    }
  }

  /** How the first half's offer fared in the second half of the window. */
  record SecondHalf(
      double offer, double callsMet, double lateWork, boolean held, double drawsHeld) {
    static SecondHalf of(Promise tried) {
      return new SecondHalf(
          tried.offer(),
          tried.metShare(),
          tried.lateWorkShare(),
          tried.heldInTheMean(),
          tried.shareOfDrawsThatHeld());
    }
  }

  static CentreResults of(Flexibility settings, Service service, UnaryOperator<Operation> change) {
    String jobs = settings.workload().centre().fingerprint();
    Runnable download = settings.workload().centre()::trace;
    IntFunction<Operation> operation =
        threads -> change.apply(Operation.of(settings.threads(threads)));
    Optional<String> key = StoredPromise.key(operation.apply(1));
    UnaryOperator<String> task =
        name -> List.of(name, service.duration(), service.frequency(), service.times()) + ";";
    return new CentreResults(
        settings,
        new Computation<>(
            "by-day-v1",
            ByDay.class,
            Optional.of(task.apply("by day") + settings.key()),
            jobs,
            download,
            threads -> ByDay.of(settings.threads(threads), service)),
        new Computation<>(
            "promises-v1",
            Promises.class,
            key.map(task.apply("promises")::concat),
            jobs,
            download,
            threads -> Promises.of(operation.apply(threads), service)),
        new Computation<>(
            "second-half-v1",
            SecondHalf.class,
            key.map(task.apply("second half")::concat),
            jobs,
            download,
            threads -> SecondHalf.of(operation.apply(threads).secondHalf(service))),
        new Computation<>(
            "metered-v1",
            Metered.class,
            key.map(task.apply("metered")::concat),
            jobs,
            download,
            threads -> Metered.of(operation.apply(threads), service)));
  }

  DataCentre centre() {
    return settings.workload().centre();
  }
}
