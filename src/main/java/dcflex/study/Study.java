package dcflex.study;

import dcflex.InputException;
import dcflex.economics.Valuation;
import dcflex.internal.Provenance;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.results.Result;
import dcflex.internal.results.ResultRows;
import dcflex.internal.results.ResultTable;
import dcflex.internal.results.SettingColumn;
import dcflex.internal.results.SettingColumn.Value;
import dcflex.internal.results.TracedColumn;
import dcflex.internal.store.Store;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.study.internal.sweep.Averages;
import dcflex.study.internal.sweep.CostTask;
import dcflex.study.internal.sweep.Depth;
import dcflex.study.internal.sweep.Effort;
import dcflex.study.internal.sweep.Figures;
import dcflex.study.internal.sweep.Lineup;
import dcflex.study.internal.sweep.Means;
import dcflex.study.internal.sweep.SolverStore;
import dcflex.study.internal.sweep.Sweep;
import dcflex.study.internal.sweep.Task;
import dcflex.study.internal.sweep.Utilisation;
import dcflex.trace.DataCentre;
import dcflex.workload.Workload;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import tech.tablesaw.api.Table;

/**
 * The numbers behind the figures. What is stored is looked up; the rest is computed and kept. A
 * table's name says what it rests on, and becomes the caption of its plot.
 *
 * <p>Every row of a mean also has its centre's kind, its service, a column for each setting, and
 * its basis: "horizons", "draws", "simulated per year", and "source", which is "stored", "computed
 * now" or "quick look". Where you list settings with one label that differ in something that the
 * table's plot has no axis for, "centre" names the difference; a {@link #sweep} leaves it as it is.
 */
public final class Study {
  /**
   * The quarters of the maximum, whose costs are stored for Venus and Theta. So are those of the
   * authors' shares, 0.3 and 0.6; with dynamic quota, these at the published median valuation.
   */
  public static final List<Double> STORED_SHARES = Figures.QUARTERS;

  /** The dynamic quota, other than none, whose results are stored for Venus and Theta. */
  public static final double STORED_QUOTA = Figures.QUOTA;

  private final Averages averages;
  private final boolean unaveraged;
  private final UnaryOperator<Lineup> sweeps;

  Study(SolverStore store, int draws) {
    this(
        new Averages(new Sweep(store, Parallel.processors(), Effort.USUAL), draws, 1),
        false,
        UnaryOperator.identity());
  }

  private Study(Averages averages, boolean unaveraged, UnaryOperator<Lineup> sweeps) {
    this.averages = averages;
    this.unaveraged = unaveraged;
    this.sweeps = sweeps;
  }

  /** Opens the shipped results and the user's own; a mean takes this many draws of activations. */
  public static Study withDraws(int draws) {
    return new Study(
        new SolverStore(Store.usualFolder(), true), Batch.require("draws", draws, 100));
  }

  /** Draws the activations with the seeds from this one up; by default from 1. */
  public Study seed(int first) {
    return new Study(new Averages(averages.sweep(), averages.draws(), first), unaveraged, sweeps);
  }

  /**
   * Sets the processor time for each cost, by default 20 s. Stored costs that had less, and still
   * have a gap, are refined; shipped ones only once a limit is set.
   */
  public Study timeLimit(Duration limit) {
    return with(effort().limitedTo(limit));
  }

  /**
   * Computes what is not stored as a quick look, or in full. A quick look takes one draw in a few
   * horizons that are spread over the window (20 days for heat maps, else 40), and searches each
   * cost for 0.4 to 4 s, by its gap. The cells of a cost map take its two horizons in turn, and the
   * other is estimated from similar services. A row's interval is then the range in which the full
   * result is expected. Stored full results are used whole, and the full computation builds on what
   * a quick look has stored.
   */
  public Study quickLook(boolean on) {
    return with(effort().at(on ? Depth.QUICK : Depth.FULL));
  }

  /**
   * Ever finer studies that end with this one: first answers, a quick look, and the full result.
   * Each continues the work of the one before it, so a figure can be shown and then sharpened at
   * little extra cost. Each takes the finest results that are stored.
   */
  public List<Study> stages() {
    return Arrays.stream(Depth.values())
        .filter(depth -> depth.compareTo(effort().depth()) <= 0)
        .map(depth -> depth == effort().depth() ? this : with(effort().at(depth)))
        .toList();
  }

  /**
   * A study whose {@link #heatMaps}, {@link #flexibility}, {@link #costMaps} and {@link #panel}
   * have a row for each horizon and draw behind a mean, with the columns "horizon", from 0, and
   * "draw", the seed. Tablesaw's {@code summarize(...).by(...)} takes any setting's column here,
   * also a numeric one such as "hours".
   *
   * <p>"flexibility", "cost (USD/kWh)", "energy part" and "bound" are plain means of these rows,
   * except in a quick look at a cost map, whose estimated horizons have no row. "gap" is not: it is
   * that of the mean cost and the mean bound. A single row has no interval. A horizon with no
   * flexibility has no cost, and a panel has costs for the first draw alone; there the value is
   * missing, and Tablesaw's mean leaves it out.
   */
  public Study unaveraged() {
    return new Study(averages, true, sweeps);
  }

  /**
   * A study whose {@link #heatMaps}, {@link #flexibility}, {@link #costMaps} and {@link #panel}
   * have rows for each of these values of a setting. The value stands in the setting's column, and
   * "centre" stays as it is. Two sweeps give every pair of their values.
   *
   * <pre>{@code
   * study.sweep(Flexibility::dynamicQuota, 0, 0.25, 0.5).flexibility(centres, services)
   * }</pre>
   */
  public Study sweep(BiFunction<Flexibility, Double, Flexibility> setting, double... values) {
    return sweep(setting, Arrays.stream(values).boxed().toList());
  }

  /**
   * The same for values of any type, as for {@code Flexibility::preemption} or {@code
   * Flexibility::powerCurve}.
   */
  public <T> Study sweep(BiFunction<Flexibility, T, Flexibility> setting, List<T> values) {
    if (values.isEmpty()) {
      throw new InputException("The sweep has no values. Give one at least.");
    }
    List<T> copy = List.copyOf(values);
    return new Study(averages, unaveraged, lineup -> sweeps.apply(lineup).swept(setting, copy));
  }

  /**
   * The same for a setting of the workload, such as {@code Workload::step}, {@code
   * Workload::horizon} or {@code Workload::groups}.
   */
  public <T> Study sweepWorkload(BiFunction<Workload, T, Workload> setting, List<T> values) {
    // A workload keeps its grouped jobs, so every table and stage must get the same one.
    Map<List<?>, Workload> changed = new ConcurrentHashMap<>();
    return sweep(
        (each, value) ->
            each.on(
                changed.computeIfAbsent(
                    List.of(each.workload(), value), key -> setting.apply(each.workload(), value))),
        values);
  }

  /** The baseline after aggregation: centre, day, utilisation. */
  public Table utilisation(DataCentre... centres) {
    return Utilisation.table(
        store().shared(), Arrays.stream(centres).map(Workload::of).toList(), false);
  }

  /** As {@link #utilisation(DataCentre...)}, with a workload's own steps, horizons and groups. */
  public Table utilisation(Workload workload) {
    return Utilisation.table(store().shared(), List.of(workload), false);
  }

  /**
   * As {@link #utilisation(DataCentre...)}, with the baseline before aggregation in the column
   * "exact".
   */
  public Table aggregation(List<DataCentre> centres) {
    return Utilisation.table(store().shared(), centres.stream().map(Workload::of).toList(), true);
  }

  /**
   * Maximum flexibility as a fraction of capacity, for each centre, delay limit and service of the
   * authors' grid: centre, max delay, hours, per year, flexibility, and its 95% interval, low to
   * high. The study's draws take the place of the settings' seed. With no delay limit given, each
   * centre keeps its own.
   */
  public Table heatMaps(List<Flexibility> centres, double... delays) {
    Lineup delayed =
        delays.length == 0
            ? Lineup.of(centres)
            : new Lineup(
                Figures.delayed(centres, Arrays.stream(delays).boxed().toList()),
                Set.of(SettingColumn.MAX_DELAY));
    return table(averages.heatMaps(sweeps.apply(delayed)), ResultTable.HEAT_MAPS);
  }

  /**
   * Maximum flexibility for any settings and services: centre, service, horizon (days), groups,
   * flexibility, low, high.
   */
  public Table flexibility(List<Flexibility> settings, List<Service> services) {
    return table(averages.maxima(swept(settings), services), ResultTable.SERVICES);
  }

  /**
   * The average cost in USD/kWh of each share of the maximum, for each service of the authors' grid
   * that has any flexibility, over the first two horizons. "cost low" to "cost high" is its 95%
   * interval, "bound" its lower bound, and "gap" the share of the cost that lies above that bound.
   * With no valuation given, costs are nominal.
   *
   * <p>With dynamic quota the best schedule depends on the valuation, so a cost is searched at its
   * own, and is the best that any stored search gives there. One that is stored at the nominal
   * tariff alone is scaled from it, with a wider gap, unless a {@link #timeLimit} is set.
   */
  public Table costMaps(List<Flexibility> centres, double[] shares, Valuation... valuations) {
    Means rows =
        averages.costMaps(
            swept(centres), Arrays.stream(shares).boxed().toList(), orNominal(valuations));
    return table(rows, ResultTable.COST_MAPS);
  }

  /**
   * For each centre and service: its maximum, the cost of all of that as in {@link #costMaps}, and
   * its utilisation, over every horizon.
   */
  public Table panel(List<Flexibility> centres, List<Service> services, Valuation... valuations) {
    return table(
        averages.panel(swept(centres), services, orNominal(valuations)), ResultTable.PANEL);
  }

  /** Solves the first horizon now, to compare with its stored value. */
  public LiveCheck liveCheck(Flexibility settings, Service service) {
    return LiveCheck.run(store(), firstTask(settings, service));
  }

  /**
   * As {@link #liveCheck(Flexibility, Service)}, followed by a brief search for the cost of this
   * share.
   */
  public LiveCheck liveCheck(Flexibility settings, Service service, double share) {
    return liveCheck(settings, service)
        .withCost(store(), new CostTask(firstTask(settings, service), share));
  }

  /** The one heat map that the authors have published, in the layout of {@link #heatMaps}. */
  public static Table authorsHeatMap() {
    return authorsRows().table(ResultTable.HEAT_MAPS);
  }

  static ResultRows authorsRows() {
    // Row by row as in Task.grid(). From PSALOxford/psaloxford.github.io,
    // assets/img/code/data_centre_colab.png.
    double[] values = {
      0.69, 0.70, 0.69, 0.67, 0.61, 0.35, 0.13, 0, 0.67, 0.67, 0.66, 0.55, 0.37, 0.13, 0, 0.65,
      0.63, 0.53, 0.25, 0.13, 0, 0.58, 0.49, 0.24, 0.063, 0, 0.52, 0.31, 0.12, 0, 0.28, 0.12, 0,
      0.11, 0, 0
    };
    Result.Centre centre = new Result.Centre("Authors' AI centre", true, false);
    Result.Settings settings =
        new Result.Settings(
            Map.of(
                SettingColumn.MAX_DELAY,
                Value.of(0.2),
                SettingColumn.DYNAMIC_QUOTA,
                Value.of(0),
                SettingColumn.HORIZON,
                Value.of(10),
                SettingColumn.GROUPS,
                Value.of("100")));
    List<Result> rows = new ArrayList<>();
    for (Service service : Task.grid()) {
      Result.Mean value = Result.Mean.single(values[rows.size()]);
      rows.add(
          new Result(
              centre,
              settings,
              Averages.call(service),
              Result.Basis.UNKNOWN,
              value,
              Result.Cost.NONE,
              Result.Load.NONE));
    }
    return new ResultRows(rows, "Authors' AI centre: read from the picture on their group's site.");
  }

  /** The typed rows of one heat map, for dcflex's own report. This is no API, and may change. */
  public ResultRows heatMapRows(Flexibility centre) {
    return averages.heatMaps(Lineup.of(List.of(centre))).means();
  }

  /** The typed rows of a panel, for dcflex's own report. This is no API, and may change. */
  public ResultRows panelRows(List<Flexibility> centres, Service service, Valuation valuation) {
    return averages.panel(Lineup.of(centres), List.of(service), List.of(valuation)).means();
  }

  Averages averages() {
    return averages;
  }

  private Table table(Means rows, ResultTable layout) {
    Provenance provenance =
        rows.provenance()
            .with("seed", averages.firstSeed())
            .with("draws", averages.draws())
            .with("depth", effort().depth())
            .with("time_limit", effort().timeLimit());
    return TracedColumn.trace(
        unaveraged ? rows.singles(layout) : rows.means().table(layout), provenance);
  }

  private Lineup swept(List<Flexibility> centres) {
    return sweeps.apply(Lineup.of(centres));
  }

  private Effort effort() {
    return averages.sweep().effort();
  }

  private Study with(Effort effort) {
    return new Study(averages.with(effort), unaveraged, sweeps);
  }

  private SolverStore store() {
    return averages.sweep().store();
  }

  private Task firstTask(Flexibility settings, Service service) {
    return new Task(settings, service, averages.firstSeed(), 0);
  }

  private static List<Valuation> orNominal(Valuation... valuations) {
    return valuations.length == 0 ? List.of(Valuation.NOMINAL) : List.of(valuations);
  }
}
