package dcflex.study.internal.sweep;

import dcflex.internal.concurrent.Parallel;
import java.util.List;
import java.util.Set;

/** How much of a result is computed. Each depth includes the problems of the one before it. */
public enum Depth {
  /** A first answer for each cell, with no interval if that is one horizon. */
  FIRST(10),

  /** More horizons, and a short search for each cost. */
  QUICK(20),

  /** Every horizon and draw, and the whole time limit for each cost. */
  FULL(Double.POSITIVE_INFINITY);

  private final double days;

  Depth(double days) {
    this.days = days;
  }

  /**
   * The problems of one cell that this depth solves: the first draw in some of the horizons. Those
   * are chosen by their places alone, spread over the window, since neighbours have similar loads.
   *
   * @param cell every draw in every horizon, horizon by horizon
   * @param multiple how many times the usual number of days the table can afford
   */
  List<Task> sample(List<Task> cell, double multiple) {
    if (this == FULL || cell.isEmpty()) {
      return cell;
    }
    Task first = cell.get(0);
    List<Task> firstDraws = cell.stream().filter(task -> task.draw() == first.draw()).toList();
    double horizonDays = Averages.horizonDays(first.settings().workload());
    long count = (long) Math.ceil(multiple * days / horizonDays);
    Set<Task> chosen = Set.copyOf(Parallel.spread(firstDraws).stream().limit(count).toList());
    return firstDraws.stream().filter(chosen::contains).toList();
  }
}
