package dcflex.operation;

import dcflex.internal.results.Schema;
import dcflex.model.Activation;
import dcflex.model.Schedule;
import dcflex.model.Service;
import dcflex.operation.StoredNumbers.Result;
import dcflex.solver.Flexibility;
import dcflex.solver.HorizonFlexibility;
import dcflex.study.Study;
import dcflex.trace.DataCentre;
import dcflex.workload.Horizon;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;

/** What {@link NoForesight} needs of one centre. Each result is found or computed once. */
final class CentreResults {
  static final String MEAN = "best mean";
  static final String PROMISE = "promise";
  static final String COST = "cost of the promise";
  static final String KNOWN = "promise with run times known";
  static final String LEVEL = "promise below a level";
  static final String FIRST_HALF = "promise from the first half";
  static final String MET = "calls met in the second half";
  static final String LATE = "late work in the second half";
  static final String HELD = "held in the second half";
  static final String DRAWS_HELD = "draws that held in the second half";

  /** A short window takes more draws, until this many horizons are solved. */
  private static final int LEAST_SOLVES = 6;

  private final Flexibility settings;
  private final Operation operation;
  private final Service service;
  private final StoredNumbers store;
  private final Map<String, Result> found = new HashMap<>();

  CentreResults(Flexibility settings, Operation operation, Service service, StoredNumbers store) {
    this.settings = settings;
    this.operation = operation;
    this.service = service;
    this.store = store;
  }

  DataCentre centre() {
    return settings.workload().centre();
  }

  static String deliveredOn(int day) {
    return "delivered on day " + day;
  }

  static String callsOn(int day) {
    return "calls on day " + day;
  }

  int horizonDays() {
    return (int) settings.workload().horizonLength().minusNanos(1).toDays() + 1;
  }

  /** The mean of the paper's model, as the figures have it. */
  double paperMean(Study study) {
    return Schema.FLEXIBILITY.at(study.flexibility(List.of(settings), List.of(service)), 0);
  }

  Result byDay() {
    return find("by day", Optional.of(settings.seed(1).key()), this::solveHorizons);
  }

  Result promises() {
    return find("promises", operation.key(), this::searchOffers);
  }

  Result secondHalf() {
    return find("second half", operation.key(), this::tryOnSecondHalf);
  }

  private synchronized Result find(
      String task, Optional<String> key, Supplier<Map<String, Double>> compute) {
    String calls = List.of(task, service.duration(), service.frequency(), service.times()) + ";";
    return found.computeIfAbsent(
        task, name -> store.find(key.map(calls::concat), centre().label(), compute));
  }

  private Map<String, Double> solveHorizons() {
    Map<Integer, DoubleSummaryStatistics> days = new TreeMap<>();
    int horizons = settings.workload().horizonCount();
    for (int draw = 1; (draw - 1) * horizons < LEAST_SOLVES; draw++) {
      for (HorizonFlexibility solved : settings.seed(draw).maximize(service).horizons()) {
        Schedule schedule = solved.schedule();
        Horizon horizon = solved.horizon();
        List<Activation> calls = schedule.problem().activations();
        double[] delivered = schedule.delivered();
        for (int i = 0; i < delivered.length; i++) {
          int day = (int) horizon.step().multipliedBy(calls.get(i).start()).toDays() + 1;
          days.computeIfAbsent(day, each -> new DoubleSummaryStatistics())
              .accept(delivered[i] / horizon.capacity());
        }
      }
    }
    Map<String, Double> numbers = new LinkedHashMap<>();
    days.forEach(
        (day, delivered) -> {
          numbers.put(deliveredOn(day), delivered.getAverage());
          numbers.put(callsOn(day), (double) delivered.getCount());
        });
    return numbers;
  }

  private Map<String, Double> searchOffers() {
    Promise promise = operation.promise(service);
    Map<String, Double> numbers = new LinkedHashMap<>();
    numbers.put(MEAN, operation.search(service, 0).best(Promise::meanDelivered).meanDelivered());
    numbers.put(PROMISE, promise.offer());
    numbers.put(COST, promise.averageCost());
    numbers.put(KNOWN, operation.runTimesKnown(true).promise(service).offer());
    numbers.put(LEVEL, operation.baseline(BaselineRule.LEVEL).promise(service).offer());
    return numbers;
  }

  private Map<String, Double> tryOnSecondHalf() {
    Duration half = centre().length().dividedBy(2);
    Operation first = operation.on(centre().withWindow(centre().start(), half));
    double offer = first.promise(service).offer();
    Map<String, Double> numbers = new LinkedHashMap<>();
    numbers.put(FIRST_HALF, offer);
    if (offer > 0) {
      // A fixed level is agreed with the offer, so it too comes from the first half.
      Promise tried =
          operation
              .on(centre().withWindow(centre().start().plus(half), half))
              .reference(first.level())
              .redrawn()
              .assess(service, offer);
      numbers.put(MET, tried.metShare());
      numbers.put(LATE, tried.lateWorkShare());
      numbers.put(HELD, tried.heldInTheMean() ? 1.0 : 0.0);
      numbers.put(DRAWS_HELD, tried.shareOfDrawsThatHeld());
    }
    return numbers;
  }
}
