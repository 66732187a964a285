package dcflex.solver;

import dcflex.InputException;
import dcflex.internal.Clock;
import dcflex.internal.Words;
import dcflex.model.Service;
import dcflex.workload.Workload;
import java.time.Duration;
import java.util.List;

/** The maximum flexibility for one service over a window. */
public final class FlexibilityResult {
  private final List<HorizonFlexibility> horizons;
  private final Service service;
  private final Workload workload;
  private final Duration solveTime;

  FlexibilityResult(
      List<HorizonFlexibility> horizons, Service service, Workload workload, Duration solveTime) {
    this.service = service;
    this.workload = workload;
    this.horizons = horizons;
    this.solveTime = solveTime;
  }

  /** The mean over the horizons, as a fraction of capacity. */
  public double normalized() {
    return horizons.stream().mapToDouble(HorizonFlexibility::normalized).average().orElseThrow();
  }

  /** The horizons that met an activation, in time order. */
  public List<HorizonFlexibility> horizons() {
    return horizons;
  }

  /** The horizon at this place in the window, counting from 0. */
  public HorizonFlexibility horizon(int index) {
    List<Integer> solved = horizons.stream().map(result -> result.horizon().index()).toList();
    if (!solved.contains(index)) {
      throw new InputException(
          "Horizon %d was not solved. Choose among %s.".formatted(index, solved));
    }
    return horizons.get(solved.indexOf(index));
  }

  /** The calls a year that were solved for; see {@link Service#simulatedCallsPerYear}. */
  public double simulatedCallsPerYear() {
    return service.simulatedCallsPerYear(workload);
  }

  /** The years that the window's horizons cover, those without a call included. */
  double years() {
    return workload.horizonCount() * Clock.hours(workload.horizonLength()) / Clock.HOURS_A_YEAR;
  }

  /** The service that was solved for, in words. */
  String label() {
    return service.labelOn(workload);
  }

  /** The time from jobs in steps, already aggregated, to checked schedules. */
  public Duration solveTime() {
    return solveTime;
  }

  @Override
  public String toString() {
    return "%s of capacity, the mean of %s, for %s"
        .formatted(Words.of(normalized()), Words.count(horizons.size(), "horizon"), label());
  }
}
