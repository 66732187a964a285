package dcflex.economics;

import dcflex.internal.concurrent.Deadline;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.concurrent.Progress;
import dcflex.model.Tariff;
import dcflex.solver.Flexibility;
import dcflex.solver.HorizonCost;
import dcflex.solver.HorizonFlexibility;
import dcflex.solver.MinimumCost;
import dcflex.solver.Target;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Searches the costs of a supply curve within one time limit. Each horizon's shares get a first
 * answer in rising order, each from the one before it. The rest of the time goes to those that
 * still have a gap, in proportion to it.
 */
final class CurveSearch {
  /** The cost of one share of one horizon's maximum. */
  record Found(double share, HorizonFlexibility maximum, HorizonCost result) {
    private double openGap() {
      return Math.max(0, result.cost().gap() - GAP);
    }
  }

  private static final double GAP = 0.01;

  /** The share of the time that the first answers get. */
  private static final double FIRST_ANSWERS = 0.15;

  /** Searches that close their gaps leave time, which further rounds pass on to the others. */
  private static final int ROUNDS = 3;

  /** A turn of fewer seconds would only repeat the start of the search. */
  private static final double SHORTEST_TURN = 0.1;

  private final MinimumCost solver;
  private final int threads;
  private final Deadline deadline;

  CurveSearch(Flexibility settings, Tariff tariff, Duration timeLimit) {
    solver = MinimumCost.of(settings.threads(1)).tariff(tariff).gap(GAP);
    threads = settings.threads();
    deadline = Deadline.after(timeLimit);
  }

  /** A horizon with no flexibility has no result. */
  List<Found> run(List<HorizonFlexibility> horizons, List<Double> shares) {
    int turns = ((horizons.size() - 1) / threads + 1) * shares.size();
    double seconds = FIRST_ANSWERS * deadline.secondsLeft() / turns;
    List<Found> found =
        Parallel.map(
                "Finding first offers",
                horizons,
                threads,
                maximum -> firstAnswers(maximum, shares, seconds))
            .stream()
            .flatMap(List::stream)
            .toList();
    for (int round = 0; round < ROUNDS; round++) {
      found = refine(found);
    }
    return found;
  }

  private List<Found> firstAnswers(
      HorizonFlexibility maximum, List<Double> shares, double seconds) {
    List<Found> found = new ArrayList<>();
    for (double share : shares) {
      List<HorizonCost> below =
          found.isEmpty() ? List.of() : List.of(found.get(found.size() - 1).result);
      solver
          .timeLimit(SearchTime.atLeast(seconds, maximum.schedule().problem()))
          .minimize(maximum, Target.share(share), below)
          .ifPresent(result -> found.add(new Found(share, maximum, result)));
    }
    return found;
  }

  private List<Found> refine(List<Found> found) {
    double secondsPerGap =
        threads * deadline.secondsLeft() / found.stream().mapToDouble(Found::openGap).sum();
    try (Progress progress = Progress.start("Refining offers", found.size())) {
      return Parallel.map(
          progress,
          found.stream().sorted(Comparator.comparingDouble(Found::openGap).reversed()).toList(),
          threads,
          each -> {
            double seconds = Math.min(deadline.secondsLeft(), secondsPerGap * each.openGap());
            Found better = seconds >= SHORTEST_TURN ? resume(each, found, seconds) : each;
            progress.count(1);
            progress.endsWithin(Duration.ofSeconds(Math.round(deadline.secondsLeft())));
            return better;
          });
    }
  }

  /** Continues a search, with the nearest other share of its horizon as a second start. */
  private Found resume(Found own, List<Found> all, double seconds) {
    List<HorizonCost> starts =
        all.stream()
            .filter(other -> other.maximum.equals(own.maximum))
            .sorted(Comparator.comparingDouble(other -> Math.abs(other.share - own.share)))
            .limit(2)
            .map(Found::result)
            .toList();
    return new Found(
        own.share,
        own.maximum,
        solver
            .timeLimit(Duration.ofMillis(Math.round(1000 * seconds)))
            .minimize(own.maximum, Target.share(own.share), starts)
            .orElseThrow());
  }
}
