package dcflex.economics;

import dcflex.internal.concurrent.Deadline;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.concurrent.SearchScheduler;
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
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The search for one point of a supply curve: the cost of one share of one horizon's maximum. */
final class CurveSearch implements SearchScheduler.Resumable {
  private static final double GAP = 0.01;

  /** The share of the time that the first answers get. */
  private static final double FIRST_ANSWERS = 0.15;

  private final MinimumCost solver;
  private final HorizonFlexibility maximum;
  private final double share;

  /** The searches of its horizon, of which it is one. */
  private final List<CurveSearch> family;

  private volatile Optional<HorizonCost> result = Optional.empty();
  private Duration time = Duration.ZERO;

  private CurveSearch(
      MinimumCost solver, HorizonFlexibility maximum, double share, List<CurveSearch> family) {
    this.solver = solver;
    this.maximum = maximum;
    this.share = share;
    this.family = family;
  }

  /** Searches every share in every horizon. First answers come in rising order of share. */
  static List<CurveSearch> run(
      Flexibility settings, Tariff tariff, List<HorizonFlexibility> horizons, Deadline deadline) {
    MinimumCost solver = MinimumCost.of(settings.threads(1)).tariff(tariff).gap(GAP);
    int turns = ((horizons.size() - 1) / settings.threads() + 1) * SupplyCurve.SHARES.size();
    double seconds = FIRST_ANSWERS * deadline.secondsLeft() / turns;
    Function<HorizonFlexibility, List<CurveSearch>> begin =
        maximum -> {
          List<CurveSearch> family = new ArrayList<>();
          Duration first = SearchTime.atLeast(seconds, maximum.schedule().problem());
          for (double share : SupplyCurve.SHARES) {
            CurveSearch search = new CurveSearch(solver, maximum, share, family);
            family.add(search);
            search.resume(first, first);
          }
          return family;
        };
    List<CurveSearch> all =
        Parallel.map("Finding first offers", horizons, settings.threads(), begin).stream()
            .flatMap(List::stream)
            .toList();
    SearchScheduler.run("Refining offers", all, settings.threads(), Optional.of(deadline));
    return all;
  }

  /** Its result, if it is for this share and its horizon has any flexibility. */
  Stream<HorizonCost> resultFor(double wanted) {
    return share == wanted ? result.stream() : Stream.empty();
  }

  @Override
  public double openGap() {
    return result.map(found -> Math.max(0, found.cost().gap() - GAP)).orElse(0.0);
  }

  @Override
  public Duration time() {
    return time;
  }

  @Override
  public Duration allowance() {
    return Duration.ofDays(365);
  }

  /** Starts from its own last schedule, and from that of the nearest other share. */
  @Override
  public void resume(Duration goal, Duration least) {
    List<HorizonCost> starts =
        family.stream()
            .sorted(Comparator.comparingDouble(other -> Math.abs(other.share - share)))
            .limit(2)
            .flatMap(other -> other.result.stream())
            .toList();
    result = solver.timeLimit(goal.minus(time)).minimize(maximum, Target.share(share), starts);
    time = goal;
  }
}
