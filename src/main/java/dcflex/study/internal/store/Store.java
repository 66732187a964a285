package dcflex.study.internal.store;

import dcflex.internal.Words;
import dcflex.internal.io.DataFolders;
import dcflex.model.Rules;
import dcflex.solver.Cost;
import dcflex.solver.Flexibility;
import dcflex.solver.HorizonFlexibility;
import dcflex.workload.Workload;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/** Results, keyed by a hash of the jobs, the model version and every setting: none can go stale. */
public final class Store {
  private static final String VALUE = "normalized_flexibility";
  private static final List<String> PROBLEM =
      List.of("key", "jobs", "max_delay", "dynamic_quota", "hours", "per_year", "draw", "horizon");
  private static final List<String> SEARCH =
      List.of(
          "share",
          "delay_usd_per_kwh",
          "energy_usd_per_kwh",
          "bound_usd_per_kwh",
          "time_limit_seconds");
  private static final Pattern BLANK = Pattern.compile(" ");

  /** The outcome of a search, at the nominal tariff. With no flexibility there is no cost. */
  public record Search(Optional<Cost> cost, Duration timeLimit) {
    /** The cheaper schedule, the higher bound and the longer time. */
    Search plus(Search other) {
      Duration longer = timeLimit.compareTo(other.timeLimit) > 0 ? timeLimit : other.timeLimit;
      return new Search(cost.flatMap(one -> other.cost.map(two -> best(one, two))), longer);
    }

    private static Cost best(Cost one, Cost two) {
      Cost cheaper = one.total() <= two.total() ? one : two;
      return new Cost(
          cheaper.delay(),
          cheaper.energy(),
          Math.min(cheaper.total(), Math.max(one.lowerBound(), two.lowerBound())));
    }
  }

  private final ResultFiles flexibility;
  private final ResultFiles costs;
  private final ResultFiles utilisation;

  public Store(Path folder, boolean withShipped) {
    this(folder, folder, withShipped);
  }

  /** A store that reads {@code folder} and writes to {@code part}, a folder inside it. */
  public Store(Path folder, Path part, boolean withShipped) {
    flexibility =
        new ResultFiles(
            "flexibility-v1", joined(PROBLEM, List.of(VALUE, "solver")), part, (old, row) -> row);
    costs =
        new ResultFiles(
            "cost-v1",
            joined(PROBLEM, SEARCH),
            part,
            (old, row) ->
                joined(row.subList(0, PROBLEM.size() + 1), cells(search(old).plus(search(row)))));
    utilisation =
        new ResultFiles(
            "utilisation-v1", List.of("key", "jobs", "series"), part, (old, row) -> row);
    shelves().forEach(shelf -> shelf.load(folder, withShipped));
  }

  /** Where a user's own results go. */
  public static Path usualFolder() {
    return DataFolders.fromEnvironment().cache().resolve("results");
  }

  static String key(Object... parts) {
    return DigestUtils.sha256Hex(Arrays.toString(parts)).substring(0, 16);
  }

  static String keyOf(Workload workload) {
    return key(Flexibility.of(workload).key(), workload.horizonCount());
  }

  public OptionalDouble find(Task task) {
    return flexibility.get(task.key(), VALUE).stream().mapToDouble(Double::parseDouble).findAny();
  }

  public Optional<Search> find(CostTask task) {
    return costs.get(task.key()).map(Store::search);
  }

  /** Which solver gave a stored result. */
  public Optional<String> solver(Task task) {
    return flexibility.get(task.key(), "solver");
  }

  void put(Task task, HorizonFlexibility result) {
    flexibility.put(
        joined(problem(task.key(), task), List.of(decimals(result.normalized()), result.solver())));
  }

  void put(CostTask task, Search search) {
    costs.put(
        joined(
            problem(task.key(), task.maximum()),
            joined(List.of(String.valueOf(task.share())), cells(search))));
  }

  /** Whether a workload's utilisation is stored. */
  public boolean has(Workload workload) {
    return utilisation.get(keyOf(workload)).isPresent();
  }

  /** A workload's utilisation, computed and stored if need be. */
  public double[] utilisation(Workload workload) {
    if (!has(workload)) {
      String series =
          Arrays.stream(workload.utilisation())
              .mapToObj(Words::of)
              .collect(Collectors.joining(" "));
      utilisation.put(List.of(keyOf(workload), shortName(workload), series));
    }
    String series = utilisation.get(keyOf(workload), "series").orElseThrow();
    return BLANK.splitAsStream(series).mapToDouble(Double::parseDouble).toArray();
  }

  /** Writes a plan's results as a release ships them. */
  public void export(Path folder, Plan plan) {
    flexibility.export(folder, plan.maxima().stream().map(Task::key).toList());
    costs.export(folder, plan.costs().stream().map(CostTask::key).toList());
    utilisation.export(folder, plan.series().stream().map(Store::keyOf).toList());
  }

  /** Copies the results of a finished part into this store's own files, one for each kind. */
  public void absorb(Path part) {
    shelves().forEach(shelf -> shelf.absorb(part));
  }

  private List<ResultFiles> shelves() {
    return List.of(flexibility, costs, utilisation);
  }

  private static List<String> problem(String key, Task task) {
    Rules rules = task.settings().rules();
    return Stream.of(
            key,
            shortName(task.settings().workload()),
            rules.maxDelay(),
            rules.dynamicQuota(),
            task.hours(),
            task.service().frequency(),
            task.draw(),
            task.horizon())
        .map(String::valueOf)
        .toList();
  }

  private static List<String> cells(Search search) {
    return joined(
        search
            .cost()
            .map(
                cost ->
                    List.of(
                        decimals(cost.delay()),
                        decimals(cost.energy()),
                        decimals(cost.lowerBound())))
            .orElse(List.of("", "", "")),
        List.of(String.valueOf((double) search.timeLimit().toMillis() / 1000)));
  }

  private static Search search(List<String> row) {
    double[] values =
        row.stream()
            .skip(PROBLEM.size() + 1L)
            .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
            .toArray();
    return new Search(
        Double.isNaN(values[0])
            ? Optional.empty()
            : Optional.of(new Cost(values[0], values[1], values[2])),
        Duration.ofMillis(Math.round(1000 * values[3])));
  }

  private static String decimals(double value) {
    return String.format(Locale.ROOT, "%.7f", value);
  }

  private static List<String> joined(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** The start of the trace's checksum: unlike a label, it is never a user's text. */
  private static String shortName(Workload workload) {
    return workload.centre().fingerprint().substring(0, 8);
  }
}
