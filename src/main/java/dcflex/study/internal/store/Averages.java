package dcflex.study.internal.store;

import dcflex.economics.Scaling;
import dcflex.economics.Valuation;
import dcflex.internal.Clock;
import dcflex.internal.results.Captions;
import dcflex.internal.results.Result;
import dcflex.internal.results.Result.Basis;
import dcflex.internal.results.Result.Load;
import dcflex.internal.results.Result.Mean;
import dcflex.internal.statistics.Estimate;
import dcflex.model.Rules;
import dcflex.model.Service;
import dcflex.model.Tariff;
import dcflex.solver.Cost;
import dcflex.solver.Flexibility;
import dcflex.solver.Target;
import dcflex.study.internal.store.CentreNames.Setting;
import dcflex.trace.DataCentre;
import dcflex.trace.Kind;
import dcflex.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes the rows of a study: completes the store, then averages its results over horizons and
 * draws.
 *
 * @param firstSeed the seed of the first draw; the others follow it
 */
public record Averages(Sweep sweep, int draws, int firstSeed) {
  /**
   * The rows of one table.
   *
   * @param computed how many problems were solved for them
   */
  public record Rows(List<Result> results, int computed) {
    public String basis() {
      return Captions.basis(results, computed);
    }

    /** The basis, and how near the costs are to the least possible. */
    public String basisAndGaps() {
      return basis() + " " + Captions.gaps(results.stream().mapToDouble(row -> row.cost().gap()));
    }
  }

  /** One service on one centre. */
  private record Cell(String name, Flexibility settings, Service service) {}

  /** Maxima for the authors' grid of services. */
  public Rows heatMaps(List<Flexibility> settings) {
    return maxima(cells(settings, Task.grid(), Set.of(Setting.DELAY)));
  }

  /** Maxima for settings that may differ in horizon and grouping. */
  public Rows maxima(List<Flexibility> settings, List<Service> services) {
    return maxima(cells(settings, services, Set.of(Setting.HORIZON, Setting.GROUPS)));
  }

  private Rows maxima(List<Cell> cells) {
    Plan computed = sweep.complete(maximaPlan(cells));
    Set<String> fresh = computed.problemKeys();
    return new Rows(
        cells.stream()
            .map(
                cell ->
                    row(
                        cell,
                        basis(cell, fresh, List.of()),
                        flexibility(cell),
                        Result.Cost.NONE,
                        Load.NONE))
            .toList(),
        computed.size());
  }

  /** Costs for the authors' grid of services. A cell with no flexibility has no row. */
  public Rows costMaps(
      List<Flexibility> settings, List<Double> shares, List<Valuation> valuations) {
    List<Cell> cells = cells(settings, Task.grid(), Set.of());
    Plan computed = sweep.complete(costPlan(cells, shares, CostTask.HEAT_MAP_HORIZONS));
    Set<String> fresh = computed.problemKeys();
    List<Result> rows = new ArrayList<>();
    for (Valuation valuation : valuations) {
      for (Cell cell : cells) {
        for (double share : shares) {
          List<CostTask> tasks = costTasks(cell, share, CostTask.HEAT_MAP_HORIZONS);
          List<Cost> nominal = nominalCosts(tasks);
          if (!nominal.isEmpty()) {
            Basis basis =
                new Basis(
                    nominal.size(),
                    1,
                    tasks.stream().map(CostTask::key).noneMatch(fresh::contains));
            rows.add(row(cell, basis, Mean.NONE, cost(cell, share, nominal, valuation), Load.NONE));
          }
        }
      }
    }
    return new Rows(rows, computed.size());
  }

  /** Each maximum with the cost of all of it. A cell with no flexibility has no row. */
  public Rows panel(
      List<Flexibility> settings, List<Service> services, List<Valuation> valuations) {
    List<Cell> cells = cells(settings, services, Set.of());
    Plan computed =
        sweep.complete(maximaPlan(cells).plus(costPlan(cells, List.of(1.0), Integer.MAX_VALUE)));
    Set<String> fresh = computed.problemKeys();
    List<Result> rows = new ArrayList<>();
    for (Valuation valuation : valuations) {
      for (Cell cell : cells) {
        List<CostTask> tasks = costTasks(cell, 1, Integer.MAX_VALUE);
        List<Cost> nominal = nominalCosts(tasks);
        if (!nominal.isEmpty()) {
          Load load = Load.of(sweep.store().utilisation(cell.settings.workload()));
          rows.add(
              row(
                  cell,
                  basis(cell, fresh, tasks),
                  flexibility(cell),
                  cost(cell, 1, nominal, valuation),
                  load));
        }
      }
    }
    return new Rows(rows, computed.size());
  }

  /** A task whose draw counts from 1, moved to this study's seeds. */
  public Task seeded(Task task) {
    return new Task(task.settings(), task.service(), task.draw() + firstSeed - 1, task.horizon());
  }

  /** A service as a result describes it. */
  public static Result.Call call(Service service) {
    return new Result.Call(
        Clock.hours(service.duration()), service.frequency(), service.toString());
  }

  public static double horizonDays(Workload workload) {
    return Clock.hours(workload.horizonLength()) / 24;
  }

  private static List<Cell> cells(
      List<Flexibility> settings, List<Service> services, Set<Setting> axes) {
    CentreNames names = new CentreNames(settings, axes);
    List<Cell> cells = new ArrayList<>();
    for (Flexibility each : settings) {
      String name = names.of(each);
      services.forEach(service -> cells.add(new Cell(name, each, service)));
    }
    return cells;
  }

  private Plan maximaPlan(List<Cell> cells) {
    return Plan.ofMaxima(cells.stream().flatMap(cell -> tasks(cell).stream()).toList());
  }

  private Plan costPlan(List<Cell> cells, List<Double> shares, int horizons) {
    // Refuses a share out of range before anything is solved.
    shares.forEach(Target::share);
    return Plan.ofCosts(
        cells.stream()
            .flatMap(
                cell -> shares.stream().flatMap(share -> costTasks(cell, share, horizons).stream()))
            .toList());
  }

  private List<Task> tasks(Cell cell) {
    return Task.cell(cell.settings, cell.service, draws).stream().map(this::seeded).toList();
  }

  private List<CostTask> costTasks(Cell cell, double share, int horizons) {
    return CostTask.cell(cell.settings, cell.service, share, horizons).stream()
        .map(task -> new CostTask(seeded(task.maximum()), share))
        .toList();
  }

  private Basis basis(Cell cell, Set<String> fresh, List<CostTask> costs) {
    List<Task> tasks = tasks(cell);
    boolean stored =
        fresh.isEmpty()
            || Stream.concat(tasks.stream().map(Task::key), costs.stream().map(CostTask::key))
                .noneMatch(fresh::contains);
    return new Basis(tasks.size() / draws, draws, stored);
  }

  private Mean flexibility(Cell cell) {
    List<double[]> horizons =
        tasks(cell).stream()
            .collect(Collectors.groupingBy(Task::horizon, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(
                horizon ->
                    horizon.stream()
                        .mapToDouble(task -> sweep.store().find(task).orElseThrow())
                        .toArray())
            .toList();
    return Mean.of(Estimate.overHorizons(horizons), 1);
  }

  /** The costs of those horizons that have any flexibility. */
  private List<Cost> nominalCosts(List<CostTask> horizons) {
    return horizons.stream()
        .flatMap(task -> sweep.store().find(task).orElseThrow().cost().stream())
        .toList();
  }

  private static Result.Cost cost(
      Cell cell, double share, List<Cost> nominal, Valuation valuation) {
    Tariff tariff = Scaling.tariff(valuation.factor(cell.settings.workload().centre().kind()));
    List<Cost> costs =
        nominal.stream().map(cost -> Scaling.cost(cost, cell.settings.rules(), tariff)).toList();
    return new Result.Cost(
        share,
        new Result.Pricing(valuation.ai(), valuation.general(), valuation.label()),
        Mean.of(
            Estimate.of(costs.stream().mapToDouble(Cost::total).toArray()),
            Double.POSITIVE_INFINITY),
        costs.stream().mapToDouble(Cost::energy).average().orElseThrow(),
        costs.stream().mapToDouble(Cost::lowerBound).average().orElseThrow());
  }

  private static Result row(Cell cell, Basis basis, Mean flexibility, Result.Cost cost, Load load) {
    Workload workload = cell.settings.workload();
    DataCentre centre = workload.centre();
    Rules rules = cell.settings.rules();
    return new Result(
        new Result.Centre(cell.name, centre.kind() == Kind.AI, centre.capacityInferred()),
        new Result.Settings(
            rules.maxDelay(), rules.dynamicQuota(), horizonDays(workload), workload.groupsPerDay()),
        call(cell.service),
        basis,
        flexibility,
        cost,
        load);
  }
}
