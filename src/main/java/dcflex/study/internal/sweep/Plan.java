package dcflex.study.internal.sweep;

import dcflex.internal.store.Computation;
import dcflex.internal.store.Store;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What must be in the store before a figure can be drawn. Nothing in it appears twice. */
public record Plan(List<Computation<?>> computations, List<Task> maxima, List<CostTask> costs) {
  public static final Plan EMPTY = new Plan(List.of(), List.of(), List.of());

  public Plan {
    computations = distinct(computations, Computation::key);
    maxima = distinct(maxima, Task::key);
    costs = distinct(costs, CostTask::id);
  }

  public static Plan of(List<? extends Computation<?>> computations) {
    return new Plan(List.copyOf(computations), List.of(), List.of());
  }

  public static Plan ofMaxima(List<Task> maxima) {
    return new Plan(List.of(), maxima, List.of());
  }

  public static Plan ofCosts(List<CostTask> costs) {
    return new Plan(List.of(), List.of(), costs);
  }

  public Plan plus(Plan other) {
    return new Plan(
        joined(computations, other.computations),
        joined(maxima, other.maxima),
        joined(costs, other.costs));
  }

  /** Its maxima, then the maximum that each of its costs is a share of. */
  public Stream<Task> tasks() {
    return Stream.concat(maxima.stream(), costs.stream().map(CostTask::maximum));
  }

  /** The number of problems to solve; a utilisation series is not one. */
  public int size() {
    long others = computations.stream().filter(each -> each.type() != Utilisation.class).count();
    return maxima.size() + costs.size() + (int) others;
  }

  /** The keys of its maxima, and the ids of its costs. */
  Set<String> problemKeys() {
    return Stream.concat(maxima.stream().map(Task::key), costs.stream().map(CostTask::id))
        .collect(Collectors.toSet());
  }

  /** The same for any plan of the same results, in whatever order. */
  String key() {
    return Store.key(
        Stream.concat(problemKeys().stream(), computations.stream().map(Computation::key))
            .sorted()
            .toArray());
  }

  public boolean isEmpty() {
    return size() == 0 && computations.isEmpty();
  }

  /**
   * One of several parts, counting from 0. A problem's part depends on its key alone, and the
   * shares of one maximum stay together.
   */
  public Plan part(int index, int parts) {
    Predicate<String> mine = key -> Math.floorMod(key.hashCode(), parts) == index;
    return new Plan(
        computations.stream().filter(each -> mine.test(each.key())).toList(),
        maxima.stream().filter(task -> mine.test(task.key())).toList(),
        costs.stream().filter(task -> mine.test(task.maximum().key())).toList());
  }

  static <T> List<T> joined(List<T> first, List<T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  private static <T> List<T> distinct(List<T> items, Function<T, String> key) {
    Set<String> seen = new HashSet<>();
    return items.stream().filter(item -> seen.add(key.apply(item))).toList();
  }
}
