package dcflex.study.internal.sweep;

import dcflex.economics.Scaling;
import dcflex.economics.Valuation;
import dcflex.internal.Clock;
import dcflex.internal.Provenance;
import dcflex.internal.results.Captions;
import dcflex.internal.results.Columns;
import dcflex.internal.results.GroupableColumn;
import dcflex.internal.results.Quantity;
import dcflex.internal.results.Result;
import dcflex.internal.results.Result.Basis;
import dcflex.internal.results.Result.Load;
import dcflex.internal.results.Result.Mean;
import dcflex.internal.results.Result.Source;
import dcflex.internal.results.ResultRows;
import dcflex.internal.results.ResultTable;
import dcflex.internal.results.Schema;
import dcflex.internal.results.SettingColumn;
import dcflex.internal.results.Tables;
import dcflex.internal.statistics.Estimate;
import dcflex.internal.statistics.SamplingError;
import dcflex.model.Service;
import dcflex.solver.Cost;
import dcflex.solver.Flexibility;
import dcflex.study.internal.sweep.Checkerboard.Part;
import dcflex.trace.DataCentre;
import dcflex.trace.Kind;
import dcflex.workload.Workload;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import tech.tablesaw.api.Table;

/** The rows of one table: means over horizons and draws, from a store that holds all of them. */
public final class Means {
  /** What one row is the mean of: in a quick look a sample of the whole, else all of it. */
  record Row(RowProblems whole, RowProblems sample, Source source) {}

  private static final String QUICK_NOTE =
      " A quick look's interval is the range in which the full result is expected.";
  private static final String ESTIMATE_NOTE =
      " Its costs and bounds are partly estimated from similar services.";

  /** With the model's settings, the numbers by which a reader may group single results. */
  private static final List<Quantity> KEYS =
      List.of(
          Schema.HOURS,
          Schema.PER_YEAR,
          Schema.SIMULATED_PER_YEAR,
          Schema.SHARE,
          Schema.HORIZON,
          Schema.DRAW);

  /** More services than this whose frequency was rounded are counted rather than named. */
  private static final int MOST_NAMED = 3;

  private final SolverStore store;
  private final Map<Workload, Load> loads = new HashMap<>();
  private final IdentityHashMap<CostTask, Optional<Cost>> found = new IdentityHashMap<>();
  private final IdentityHashMap<RowProblems.Cell, Double> simulated = new IdentityHashMap<>();
  private final List<Row> rows;
  private final List<Result> results;
  private final int computed;
  private final boolean panel;
  private final boolean allKept;

  /**
   * Takes the means. A row that is meant to have a cost, and has no flexibility, is left out.
   *
   * @param computed how many problems were solved for them
   */
  Means(SolverStore store, List<Row> all, int computed) {
    this.store = store;
    this.computed = computed;
    rows = all.stream().filter(row -> row.sample.costs().isEmpty() || hasCost(row)).toList();
    panel = all.stream().anyMatch(row -> row.sample.withLoad());
    allKept = rows.size() == all.size();
    results =
        rows.stream()
            .map(row -> row.source == Source.QUICK_LOOK ? quickMean(row) : mean(row))
            .toList();
  }

  /** The settings of each centre, and the services, shares and valuations of the rows. */
  public Provenance provenance() {
    Provenance all =
        Provenance.ofAll(
                distinct(row -> row.cell().first().settings()).stream()
                    .map(Flexibility::provenance))
            .with("services", distinct(row -> row.cell().first().service()));
    return rows.stream().allMatch(row -> row.sample.costs().isEmpty())
        ? all
        : all.with("shares", distinct(RowProblems::share))
            .with("valuations", distinct(RowProblems::valuation));
  }

  private <T> List<T> distinct(Function<RowProblems, T> setting) {
    return rows.stream().map(Row::sample).map(setting).distinct().toList();
  }

  public List<Result> results() {
    return results;
  }

  /** The centres, horizons and draws behind the means. */
  public String basis() {
    return Captions.basis(results, computed) + rounded();
  }

  private String rounded() {
    List<String> services =
        Tables.groups(rows, row -> row.sample.cell().first().key()).stream()
            .map(same -> same.get(0).sample.cell().first())
            .filter(task -> task.service().isRoundedOn(task.settings().workload()))
            .map(task -> task.service().labelOn(task.settings().workload()))
            .distinct()
            .toList();
    if (services.isEmpty()) {
      return "";
    }
    return " A horizon has a whole number of calls, which changes %s%s; see the column '%s'."
        .formatted(
            String.join(", ", services.subList(0, Math.min(MOST_NAMED, services.size()))),
            services.size() > MOST_NAMED ? " and " + (services.size() - MOST_NAMED) + " more" : "",
            Schema.SIMULATED_PER_YEAR.name());
  }

  /** The means, with a caption that gives their basis and gaps. */
  public ResultRows means() {
    return new ResultRows(results, basis() + notes(results) + quickNotes());
  }

  /** The table of the single results behind the means. */
  public Table singles(ResultTable layout) {
    List<Row> singles =
        rows.stream()
            .flatMap(row -> row.sample.singles().map(single -> new Row(single, single, row.source)))
            .filter(row -> !row.sample.maxima().isEmpty() || hasCost(row))
            .toList();
    List<Result> values = singles.stream().map(this::mean).toList();
    Table table =
        layout.write(values, basis() + " Each row is one horizon and draw." + notes(values));
    Columns.of(singles)
        .number(Schema.HORIZON, row -> row.sample.only().horizon())
        .number(Schema.DRAW, row -> row.sample.only().draw())
        .addTo(table);
    Stream.concat(KEYS.stream(), Stream.of(SettingColumn.values()).map(SettingColumn::column))
        .filter(setting -> setting instanceof Quantity && setting.isIn(table))
        .forEach(
            setting -> table.replaceColumn(GroupableColumn.of(table.doubleColumn(setting.name()))));
    return table;
  }

  private String notes(List<Result> shown) {

    boolean drawn = panel && results.stream().anyMatch(row -> row.basis().draws() > 1);
    return (" " + Captions.gaps(shown)).stripTrailing()
        + (drawn ? " Costs use the first draw." : "")
        + (panel && !allKept ? " A centre with no flexibility has no cost, and no row." : "");
  }

  private String quickNotes() {
    return (rows.stream().anyMatch(row -> row.source == Source.QUICK_LOOK) ? QUICK_NOTE : "")
        + (!panel && rows.stream().anyMatch(row -> !unsolved(row).isEmpty()) ? ESTIMATE_NOTE : "");
  }

  private boolean hasCost(Row row) {
    return !costs(row.sample).isEmpty();
  }

  private Result mean(Row row) {
    RowProblems sample = row.sample;
    Task first = sample.cell().first();
    Workload workload = first.settings().workload();
    DataCentre centre = workload.centre();
    double calls =
        simulated.computeIfAbsent(
            sample.cell(), cell -> first.service().simulatedCallsPerYear(workload));
    List<double[]> maxima = maxima(sample);
    List<Cost> costs = costs(sample);
    return new Result(
        new Result.Centre(
            sample.cell().member().name(), centre.kind() == Kind.AI, centre.capacityInferred()),
        sample.cell().member().settings(),
        Averages.call(first.service()),
        maxima.isEmpty()
            ? new Basis(costs.size(), 1, calls, row.source)
            : new Basis(maxima.size(), maxima.get(0).length, calls, row.source),
        maxima.isEmpty() ? Mean.NONE : Mean.of(Estimate.overHorizons(maxima), 1),
        sample.share() > 0 ? cost(sample, costs) : Result.Cost.NONE,
        sample.withLoad()
            ? loads.computeIfAbsent(workload, each -> Load.of(Utilisation.in(store.shared(), each)))
            : Load.NONE);
  }

  /** The mean with the range of the full result as its interval. */
  private Result quickMean(Row row) {
    Result plain = mean(row);
    return new Result(
        plain.centre(),
        plain.settings(),
        plain.call(),
        plain.basis(),
        row.sample.maxima().isEmpty() ? Mean.NONE : quickMaximum(row, plain),
        row.sample.costs().isEmpty() ? plain.cost() : quickCost(row, plain),
        plain.load());
  }

  private Mean quickMaximum(Row row, Result plain) {
    List<Task> all = row.whole.maxima();
    int horizons = (int) all.stream().mapToInt(Task::horizon).distinct().count();
    double[] sample = maxima(row.sample).stream().mapToDouble(StatUtils::mean).toArray();
    double error =
        SamplingError.relative(
            sample, horizons, all.size() / horizons / plain.basis().draws(), calls(plain));
    double value = plain.flexibility().value();
    return plain
        .flexibility()
        .within(value * (1 - error), Math.min(Math.max(1, value), value * (1 + error)));
  }

  /** A map estimates each horizon that it lacks, while a panel's horizons are a sample. */
  private Result.Cost quickCost(Row row, Result plain) {
    List<Part> parts = new ArrayList<>();
    for (CostTask task : row.sample.costs()) {
      cost(row.sample, task)
          .map(Part::solved)
          .ifPresent(part -> parts.add(panel ? part : part.refined(task.maximum())));
    }
    if (!panel) {
      unsolved(row).forEach(task -> estimate(row.sample, task.maximum()).ifPresent(parts::add));
    }
    Result.Cost cost = cost(row.sample, parts.stream().map(Part::cost).toList());
    double[] totals = parts.stream().mapToDouble(part -> part.cost().total()).toArray();
    double error =
        panel
            ? SamplingError.relative(totals, totals.length + unsolved(row).size(), 1, calls(plain))
            : 0;
    double most = parts.stream().mapToDouble(Part::most).average().orElseThrow();
    Mean mean = cost.mean().within(cost.bound() * (1 - error), most * (1 + error));
    return new Result.Cost(cost.share(), cost.pricing(), mean, cost.energy(), cost.bound());
  }

  private static double calls(Result row) {
    return row.basis().callsPerYear() * row.settings().horizonDays() * 24 / Clock.HOURS_A_YEAR;
  }

  private static List<CostTask> unsolved(Row row) {
    return row.whole.costs().stream().filter(task -> !row.sample.costs().contains(task)).toList();
  }

  private Optional<Part> estimate(RowProblems cell, Task missing) {
    Map<Service, Cost> solved = new LinkedHashMap<>();
    for (Row other : rows) {
      if (other.sample.isOnMapOf(cell)) {
        other.sample.costs().stream()
            .filter(task -> task.maximum().horizon() == missing.horizon())
            .forEach(
                task ->
                    cost(other.sample, task)
                        .ifPresent(cost -> solved.put(task.maximum().service(), cost)));
      }
    }
    return Checkerboard.estimate(missing, solved);
  }

  /** The maxima of each horizon's draws. */
  private List<double[]> maxima(RowProblems sample) {
    return Tables.groups(sample.maxima(), Task::horizon).stream()
        .map(draws -> draws.stream().mapToDouble(task -> store.find(task).orElseThrow()).toArray())
        .toList();
  }

  /** The costs, at the sample's valuation, of those horizons that have any flexibility. */
  private List<Cost> costs(RowProblems sample) {
    return sample.costs().stream().flatMap(task -> cost(sample, task).stream()).toList();
  }

  private Optional<Cost> cost(RowProblems sample, CostTask task) {
    Flexibility settings = task.maximum().settings();
    double factor = sample.valuation().factor(settings.workload().centre().kind());
    return found
        .computeIfAbsent(task, each -> store.find(each).orElseThrow().cost())
        .map(cost -> Scaling.cost(cost, settings.rules(), Scaling.tariff(factor / task.factor())));
  }

  /** With no costs, the numbers are missing. */
  private static Result.Cost cost(RowProblems sample, List<Cost> costs) {
    Valuation valuation = sample.valuation();
    return new Result.Cost(
        sample.share(),
        new Result.Pricing(valuation.ai(), valuation.general(), valuation.label()),
        Mean.of(
            Estimate.of(costs.stream().mapToDouble(Cost::total).toArray()),
            Double.POSITIVE_INFINITY),
        costs.stream().mapToDouble(Cost::energy).average().orElse(Double.NaN),
        costs.stream().mapToDouble(Cost::lowerBound).average().orElse(Double.NaN));
  }
}
