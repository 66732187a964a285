package dcflex.study.internal.sweep;

import dcflex.workload.Workload;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What must be in the store before a figure can be drawn. Nothing in it appears twice. */
public record Plan(List<Workload> series, List<Task> maxima, List<CostTask> costs) {
  public static final Plan EMPTY = new Plan(List.of(), List.of(), List.of());

  public Plan {
    series = distinct(series, SolverStore::keyOf);
    maxima = distinct(maxima, Task::key);
    costs = distinct(costs, CostTask::id);
  }

  public static Plan ofSeries(List<Workload> series) {
    return new Plan(series, List.of(), List.of());
  }

  public static Plan ofMaxima(List<Task> maxima) {
    return new Plan(List.of(), maxima, List.of());
  }

  public static Plan ofCosts(List<CostTask> costs) {
    return new Plan(List.of(), List.of(), costs);
  }

  public Plan plus(Plan other) {
    return new Plan(
        both(series, other.series), both(maxima, other.maxima), both(costs, other.costs));
  }

  /** Its maxima, then the maximum that each of its costs is a share of. */
  public Stream<Task> tasks() {
    return Stream.concat(maxima.stream(), costs.stream().map(CostTask::maximum));
  }

  /** The number of problems to solve; a utilisation series is not one. */
  public int size() {
    return maxima.size() + costs.size();
  }

  /** The keys of its maxima, and the ids of its costs. */
  Set<String> problemKeys() {
    return Stream.concat(maxima.stream().map(Task::key), costs.stream().map(CostTask::id))
        .collect(Collectors.toSet());
  }

  /** The same for any plan of the same results, in whatever order. */
  String key() {
    return SolverStore.key(
        Stream.concat(problemKeys().stream(), series.stream().map(SolverStore::keyOf))
            .sorted()
            .toArray());
  }

  public boolean isEmpty() {
    return size() == 0 && series.isEmpty();
  }

  /**
   * One of several parts, counting from 0. A problem's part depends on its key alone, and the
   * shares of one maximum stay together.
   */
  public Plan part(int index, int parts) {
    Predicate<String> mine = key -> Math.floorMod(key.hashCode(), parts) == index;
    return new Plan(
        series.stream().filter(workload -> mine.test(SolverStore.keyOf(workload))).toList(),
        maxima.stream().filter(task -> mine.test(task.key())).toList(),
        costs.stream().filter(task -> mine.test(task.maximum().key())).toList());
  }

  private static <T> List<T> both(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static <T> List<T> distinct(List<T> items, Function<T, String> key) {
    Map<String, T> byKey = new LinkedHashMap<>();
    items.forEach(item -> byKey.putIfAbsent(key.apply(item), item));
    return List.copyOf(byKey.values());
  }
}
