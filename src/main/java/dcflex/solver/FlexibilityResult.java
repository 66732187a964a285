package dcflex.solver;

import dcflex.InputException;
import dcflex.internal.Words;
import java.time.Duration;
import java.util.List;

/** The maximum flexibility for one service over a window. */
public final class FlexibilityResult {
  private final List<HorizonFlexibility> horizons;
  private final Duration solveTime;

  FlexibilityResult(List<HorizonFlexibility> horizons, Duration solveTime) {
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

  /** The time from jobs in steps, already aggregated, to checked schedules. */
  public Duration solveTime() {
    return solveTime;
  }

  @Override
  public String toString() {
    return "%s of capacity, the mean of %s"
        .formatted(Words.of(normalized()), Words.count(horizons.size(), "horizon"));
  }
}
