package dcflex.study.internal.sweep;

import dcflex.economics.Valuation;
import dcflex.model.Service;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The problems behind one row of a table: maxima, costs, or both.
 *
 * @param share the share of the maximum that its costs are for; 0 in a table with no costs
 * @param valuation the prices of its costs
 * @param withLoad whether the row describes the utilisation too
 */
record RowProblems(
    Cell cell,
    List<Task> maxima,
    List<CostTask> costs,
    double share,
    Valuation valuation,
    boolean withLoad) {
  /** The horizons behind a cost heat map; all of them would take days. */
  private static final int HEAT_MAP_HORIZONS = 2;

  /**
   * One service on one centre.
   *
   * @param tasks every draw in every horizon, horizon by horizon
   */
  record Cell(Lineup.Member member, List<Task> tasks) {
    /** Each service under each of the settings. */
    static Stream<Cell> all(Lineup settings, List<Service> services, int firstDraw, int draws) {
      List<Cell> cells = new ArrayList<>();
      for (Lineup.Member each : settings.named()) {
        for (Service service : services) {
          cells.add(new Cell(each, Task.cell(each.flexibility(), service, firstDraw, draws)));
        }
      }
      return cells.stream();
    }

    Task first() {
      return tasks.get(0);
    }
  }

  static RowProblems ofMaxima(Cell cell) {
    return new RowProblems(cell, cell.tasks, List.of(), 0, Valuation.NOMINAL, false);
  }

  /** The costs of one cell of a heat map. */
  static RowProblems ofCosts(Cell cell, double share, Valuation valuation) {
    List<CostTask> costs = costs(cell, share, valuation).limit(HEAT_MAP_HORIZONS).toList();
    return new RowProblems(cell, List.of(), costs, share, valuation, false);
  }

  /** The maxima, and the cost of all of the maximum in every horizon. */
  static RowProblems ofBoth(Cell cell, Valuation valuation) {
    return new RowProblems(
        cell, cell.tasks, costs(cell, 1, valuation).toList(), 1, valuation, true);
  }

  private static Stream<CostTask> costs(Cell cell, double share, Valuation valuation) {
    double factor = valuation.factor(cell.first().settings().workload().centre().kind());
    return cell.tasks.stream()
        .filter(task -> task.draw() == cell.first().draw())
        .map(task -> new CostTask(task, share, factor));
  }

  static Plan plan(List<RowProblems> rows) {
    return new Plan(
        List.of(),
        rows.stream().flatMap(row -> row.maxima.stream()).toList(),
        rows.stream().flatMap(row -> row.costs.stream()).toList());
  }

  /**
   * The costs that a depth solves. Where a cost map can afford one horizon, its cells take turns.
   */
  List<CostTask> costsAt(Depth depth, double multiple) {
    List<Task> sample = depth.sample(costed(), multiple);
    return costsOf(
        !withLoad && sample.size() < costs.size() ? Checkerboard.sample(costed()) : sample);
  }

  /** The maxima that its costs are shares of. */
  private List<Task> costed() {
    return costs.stream().map(CostTask::maximum).toList();
  }

  private List<CostTask> costsOf(List<Task> tasks) {
    return costs.stream().filter(cost -> tasks.contains(cost.maximum())).toList();
  }

  /** Whether the two are cells of one cost map. */
  boolean isOnMapOf(RowProblems other) {
    return share == other.share
        && valuation.equals(other.valuation)
        && cell.member.flexibility().equals(other.cell.member.flexibility());
  }

  RowProblems select(List<Task> someMaxima, List<CostTask> someCosts) {
    return new RowProblems(cell, someMaxima, someCosts, share, valuation, withLoad);
  }

  /** One sample for each of its horizons and draws. */
  Stream<RowProblems> singles() {
    return Stream.concat(maxima.stream(), costed().stream())
        .distinct()
        .sorted(Comparator.comparingInt(Task::horizon).thenComparingInt(Task::draw))
        .map(
            task ->
                select(maxima.contains(task) ? List.of(task) : List.of(), costsOf(List.of(task))));
  }

  /** The horizon and draw of a sample of one. */
  Task only() {
    return maxima.isEmpty() ? costs.get(0).maximum() : maxima.get(0);
  }

  /** Whether any of its problems has one of these keys or ids. */
  boolean isAmong(Set<String> problems) {
    return Stream.concat(maxima.stream().map(Task::key), costs.stream().map(CostTask::id))
        .anyMatch(problems::contains);
  }
}
