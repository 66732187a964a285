package dcflex.study.internal.sweep;

import static dcflex.study.internal.sweep.Plan.joined;

import dcflex.InputException;
import dcflex.internal.Clock;
import dcflex.internal.Words;
import dcflex.internal.store.ResultFiles;
import dcflex.internal.store.Store;
import dcflex.internal.store.StoredRow;
import dcflex.model.Rules;
import dcflex.solver.Cost;
import dcflex.solver.HorizonFlexibility;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The optimiser's maxima and costs in a {@link Store}. Rows that contradict each other are an error
 * when their result is asked for; the rest of the store stays usable.
 */
public final class SolverStore {
  /** The share of capacity by which two solvers' maxima of one problem may differ. */
  public static final double AGREEMENT = 2e-6;

  private static final String VALUE = "normalized_flexibility";
  private static final String SOLVER = "solver";
  private static final String DELAY = "delay_usd_per_kwh";
  private static final String ENERGY = "energy_usd_per_kwh";
  private static final String BOUND = "bound_usd_per_kwh";
  private static final String SECONDS = "time_limit_seconds";
  private static final String FACTOR = "cost_scaling_factor";
  private static final String NO_SOLVE = "none";

  private static final List<String> PROBLEM =
      List.of("key", "jobs", "max_delay", "dynamic_quota", "hours", "per_year", "draw", "horizon");
  private static final List<String> COST_HEADER =
      joined(PROBLEM, List.of("share", DELAY, ENERGY, BOUND, SECONDS));

  /** The best of a cost's searches, for as long as it has that many. */
  private record Best(int searches, Search search) {}

  private final Map<String, Best> known = new ConcurrentHashMap<>();
  private final Store shared;
  private final ResultFiles flexibility;
  private final ResultFiles costs;

  /** Costs with dynamic quota that were searched at another tariff than the nominal one. */
  private final ResultFiles tariffCosts;

  public SolverStore(Path folder, boolean withShipped) {
    this(new Store(folder, folder, withShipped));
  }

  public SolverStore(Store shared) {
    this.shared = shared;
    flexibility = shared.files("flexibility-v1", joined(PROBLEM, List.of(VALUE, SOLVER)));
    costs = shared.files("cost-v1", COST_HEADER);
    tariffCosts = shared.files("tariff-cost-v1", joined(COST_HEADER, List.of(FACTOR)));
  }

  /** The store beneath, which has the results of every other kind too. */
  public Store shared() {
    return shared;
  }

  /** A maximum, as a fraction of capacity. The user's own result replaces a shipped one. */
  public OptionalDouble find(Task task) {
    return maximumRow(task).stream().mapToDouble(row -> row.number(VALUE)).findAny();
  }

  private Optional<StoredRow> maximumRow(Task task) {
    List<StoredRow> rows =
        flexibility.preferred(task.key()).stream()
            .sorted(Comparator.comparingDouble(row -> row.number(VALUE)))
            .toList();
    if (rows.size() > 1
        && rows.get(rows.size() - 1).number(VALUE) - rows.get(0).number(VALUE) > AGREEMENT) {
      throw new InputException(
          "One problem has the stored maxima %s. %s"
              .formatted(
                  rows.stream().map(row -> row.text(VALUE)).toList(), StoredRow.remedy(rows)));
    }
    return rows.stream().findFirst();
  }

  /** The best of all stored searches for a cost, at whatever tariff they were made. */
  public Optional<Search> find(CostTask task) {
    List<StoredRow> rows = costRows(task);
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    // A table asks for each cost several times.
    Best best = known.get(task.id());
    if (best == null || best.searches != rows.size()) {
      best = new Best(rows.size(), best(task, rows));
      known.put(task.id(), best);
    }
    return Optional.of(best.search);
  }

  private static Search best(CostTask task, List<StoredRow> rows) {
    List<Search> searches = rows.stream().map(SolverStore::search).toList();
    List<Cost> found = Search.costsAt(searches, task.factor());
    if (!Search.consistent(found)) {
      throw new InputException(
          "A stored lower bound of %s USD/kWh exceeds a stored cost of %s for the same problem, so one of them is wrong. %s"
              .formatted(
                  Words.of(found.stream().mapToDouble(Cost::lowerBound).max().orElseThrow()),
                  Words.of(found.stream().mapToDouble(Cost::total).min().orElseThrow()),
                  StoredRow.remedy(rows)));
    }
    return Search.best(searches, task.factor());
  }

  private List<StoredRow> costRows(CostTask task) {
    boolean borrows = task.maximum().settings().rules().dynamicQuota() > 0;
    return joined(costs.all(task.key()), borrows ? tariffCosts.all(task.key()) : List.of());
  }

  /** Whether a search was made at the task's own tariff. */
  boolean wasSearched(CostTask task) {
    return ownTariff(task).findAny().isPresent();
  }

  /** Whether a search at the task's own tariff ships with dcflex. */
  boolean ships(CostTask task) {
    return ownTariff(task).anyMatch(row -> row.file().isEmpty());
  }

  private Stream<StoredRow> ownTariff(CostTask task) {
    return filesOf(task).all(task.key()).stream().filter(row -> factor(row) == task.factor());
  }

  private ResultFiles filesOf(CostTask task) {
    return task.isNominal() ? costs : tariffCosts;
  }

  /** Tells the user how to replace a stored maximum that is wrong. */
  public String remedy(Task task) {
    return StoredRow.remedy(flexibility.preferred(task.key()));
  }

  /** Tells the user how to replace a stored cost that is wrong. */
  public String remedy(CostTask task) {
    return StoredRow.remedy(costRows(task));
  }

  /** Whether a stored maximum came from OR-Tools rather than from dcflex's own solver. */
  public boolean fellBack(Task task) {
    return !List.of("interior-point", NO_SOLVE)
        .contains(maximumRow(task).orElseThrow().text(SOLVER));
  }

  /** Stores a maximum; with no result, one that is zero without a solve. */
  void put(Task task, Optional<HorizonFlexibility> result) {
    String value = decimals(result.map(HorizonFlexibility::normalized).orElse(0.0));
    String solver = result.map(HorizonFlexibility::solver).orElse(NO_SOLVE);
    flexibility.put(joined(problem(task.key(), task), List.of(value, solver)));
  }

  void put(CostTask task, Search search) {
    filesOf(task).put(cells(task, search));
  }

  /** Removes the user's own results of a plan, and the maxima that its costs are shares of. */
  void discard(Plan plan) {
    Set<String> maxima = plan.tasks().map(Task::key).collect(Collectors.toSet());

    Set<String> searches = plan.costs().stream().map(CostTask::id).collect(Collectors.toSet());
    flexibility.discard(row -> maxima.contains(row.key()));
    costs.discard(row -> searches.contains(row.key()));
    tariffCosts.discard(row -> searches.contains(CostTask.id(row.key(), row.text(FACTOR))));
    shared.discard(plan.computations());
    known.clear();
  }

  /** Writes a completed plan's results as a release ships them. */
  public void export(Path folder, Plan plan) {
    flexibility.export(
        folder,
        plan.maxima().stream().map(task -> maximumRow(task).orElseThrow().cells()).toList());
    plan.costs().stream()
        .collect(Collectors.groupingBy(this::filesOf))
        .forEach(
            (files, tasks) -> files.export(folder, tasks.stream().map(this::bestCells).toList()));
    shared.export(folder, plan.computations());
  }

  private List<String> bestCells(CostTask task) {
    return cells(task, find(task).orElseThrow());
  }

  private static List<String> problem(String key, Task task) {
    Rules rules = task.settings().rules();
    return Stream.of(
            key,
            // Unlike a label, a checksum is never a user's text.
            task.settings().workload().centre().fingerprint().substring(0, 8),
            rules.maxDelay(),
            rules.dynamicQuota(),
            Clock.hours(task.service().duration()),
            task.service().frequency(),
            task.draw(),
            task.horizon())
        .map(String::valueOf)
        .toList();
  }

  private static List<String> cells(CostTask task, Search search) {
    List<String> cells = new ArrayList<>(problem(task.key(), task.maximum()));
    cells.add(String.valueOf(task.share()));
    Stream.<Function<Cost, Double>>of(Cost::delay, Cost::energy, Cost::lowerBound)
        .forEach(part -> cells.add(search.cost().map(part).map(SolverStore::decimals).orElse("")));
    cells.add(String.valueOf((double) search.time().toMillis() / 1000));
    return task.isNominal() ? cells : joined(cells, List.of(String.valueOf(task.factor())));
  }

  private static Search search(StoredRow row) {
    return new Search(
        factor(row),
        row.text(DELAY).isEmpty()
            ? Optional.empty()
            : Optional.of(new Cost(row.number(DELAY), row.number(ENERGY), row.number(BOUND))),
        Duration.ofMillis(Math.round(1000 * row.number(SECONDS))));
  }

  private static double factor(StoredRow row) {
    return row.header().contains(FACTOR) ? row.positive(FACTOR) : 1;
  }

  private static String decimals(double value) {
    return String.format(Locale.ROOT, "%.7f", value);
  }
}
