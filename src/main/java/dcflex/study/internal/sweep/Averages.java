package dcflex.study.internal.sweep;

import dcflex.economics.Valuation;
import dcflex.internal.Clock;
import dcflex.internal.results.Result;
import dcflex.internal.results.Result.Source;
import dcflex.internal.results.SettingColumn;
import dcflex.model.Service;
import dcflex.solver.Target;
import dcflex.study.internal.sweep.RowProblems.Cell;
import dcflex.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Makes the rows of a study: chooses the problems behind each, and completes the store.
 *
 * @param firstSeed the seed of the first draw; the others follow it
 */
public record Averages(Sweep sweep, int draws, int firstSeed) {
  /** A table of a few services can afford twice the horizons of a heat map in a quick look. */
  private static final int FEW_SERVICES = 2;

  private static final int WHOLE_GRID = 1;

  /** A search that is cut too short errs by more than horizons differ, so cost maps take fewer. */
  static final double GRID_OF_COSTS = 0.5;

  /** Maxima for the authors' grid of services. */
  public Means heatMaps(Lineup settings) {
    return maxima(settings.along(List.of(SettingColumn.MAX_DELAY)), Task.grid(), WHOLE_GRID);
  }

  /** Maxima for settings that may differ in horizon and grouping. */
  public Means maxima(Lineup settings, List<Service> services) {
    return maxima(
        settings.along(List.of(SettingColumn.HORIZON, SettingColumn.GROUPS)),
        services,
        FEW_SERVICES);
  }

  private Means maxima(Lineup settings, List<Service> services, double multiple) {
    return rows(
        Cell.all(settings, services, firstSeed, draws).map(RowProblems::ofMaxima), multiple);
  }

  /** Costs for the authors' grid of services. A cell with no flexibility has no row. */
  public Means costMaps(Lineup settings, List<Double> shares, List<Valuation> valuations) {
    // Refuses a share out of range before anything is solved.
    shares.forEach(Target::share);
    List<Cell> cells = Cell.all(settings, Task.grid(), firstSeed, 1).toList();
    List<RowProblems> samples = new ArrayList<>();
    for (Valuation valuation : valuations) {
      for (Cell cell : cells) {
        shares.forEach(share -> samples.add(RowProblems.ofCosts(cell, share, valuation)));
      }
    }
    return rows(samples.stream(), GRID_OF_COSTS);
  }

  /** Each maximum with the cost of all of it. A cell with no flexibility has no row. */
  public Means panel(Lineup settings, List<Service> services, List<Valuation> valuations) {
    List<Cell> cells = Cell.all(settings, services, firstSeed, draws).toList();
    return rows(
        valuations.stream()
            .flatMap(valuation -> cells.stream().map(cell -> RowProblems.ofBoth(cell, valuation))),
        FEW_SERVICES);
  }

  /** The same draws at another effort. Its searches continue those of this one. */
  public Averages with(Effort effort) {
    return new Averages(sweep.with(effort), draws, firstSeed);
  }

  private Means rows(Stream<RowProblems> samples, double multiple) {
    List<RowProblems> whole = samples.toList();
    List<RowProblems> chosen = whole.stream().map(sample -> choose(sample, multiple)).toList();
    Plan computed = sweep.complete(RowProblems.plan(chosen));
    Set<String> fresh = computed.problemKeys();
    List<Means.Row> rows = new ArrayList<>();
    for (int i = 0; i < whole.size(); i++) {
      // What was just computed for one row may have completed another.
      RowProblems sample = computed.isEmpty() ? chosen.get(i) : choose(whole.get(i), multiple);
      Source source = sample.isAmong(fresh) ? Source.COMPUTED_NOW : Source.STORED;
      boolean full =
          depth() == Depth.FULL || isStored(RowProblems.plan(List.of(whole.get(i))), Depth.FULL);
      rows.add(new Means.Row(whole.get(i), sample, full ? source : Source.QUICK_LOOK));
    }
    return new Means(sweep.store(), rows, computed.size());
  }

  /** The maxima and the costs each come from the greatest depth that is stored, or from ours. */
  private RowProblems choose(RowProblems whole, double multiple) {
    return whole.select(
        finest(depth -> depth.sample(whole.maxima(), multiple), Plan::ofMaxima),
        finest(depth -> whole.costsAt(depth, multiple), Plan::ofCosts));
  }

  private <T> List<T> finest(Function<Depth, List<T>> problems, Function<List<T>, Plan> plan) {
    return Stream.of(Depth.FULL, Depth.QUICK)
        .filter(depth -> depth.compareTo(depth()) > 0)
        .filter(depth -> isStored(plan.apply(problems.apply(depth)), depth))
        .findFirst()
        .map(problems)
        .orElseGet(() -> problems.apply(depth()));
  }

  private boolean isStored(Plan plan, Depth depth) {
    return sweep.with(sweep.effort().at(depth)).missing(plan).isEmpty();
  }

  private Depth depth() {
    return sweep.effort().depth();
  }

  /** A service as a result describes it. */
  public static Result.Call call(Service service) {
    return new Result.Call(
        Clock.hours(service.duration()), service.frequency(), service.toString());
  }

  public static double horizonDays(Workload workload) {
    return Clock.hours(workload.horizonLength()) / 24;
  }
}
