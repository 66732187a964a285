package dcflex.study;

import dcflex.InputException;
import dcflex.grid.Headroom;
import dcflex.grid.PowerGrid;
import dcflex.internal.Provenance;
import dcflex.internal.RecordComponents;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.internal.store.Computation;
import dcflex.internal.store.Store;
import dcflex.model.PowerCurve;
import dcflex.operation.ConnectionRun.Totals;
import dcflex.study.internal.controller.SiteOnGrid;
import dcflex.study.internal.controller.SiteOnGrid.Assumptions;
import dcflex.study.internal.controller.SiteOnGrid.GridRoom;
import dcflex.study.internal.sweep.Effort;
import dcflex.study.internal.sweep.Plan;
import dcflex.study.internal.sweep.SolverStore;
import dcflex.study.internal.sweep.Sweep;
import dcflex.trace.DataCentre;
import dcflex.trace.Kind;
import dcflex.trace.Traces;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * Tests Duke's headroom on real jobs. Each centre is scaled until its mean draw is a grid's
 * headroom, and must then keep within that grid's room. What is not stored is computed and kept.
 * Immutable.
 *
 * <pre>{@code
 * ConnectionStudy.create().centres(List.of(Traces.open("venus")), List.of(PowerGrid.open("grid/pjm")))
 * }</pre>
 */
public final class ConnectionStudy {
  private final Assumptions assumed;
  private final Path folder;

  private record Row(SiteOnGrid site, Totals totals) {}

  private ConnectionStudy(Assumptions assumed, Path folder) {
    this.assumed = assumed;
    this.folder = folder;
  }

  /**
   * A study of 2022 to 2024 at 0.5% curtailment, with idle power at 30% of busy power, the curve of
   * A100 fine-tuning for AI centres, a delay limit of 20%, and no notice.
   */
  public static ConnectionStudy create() {
    PowerCurve caps = PowerCurve.named("a100-fine-tuning");
    return new ConnectionStudy(
        new Assumptions(Headroom.USUAL_CURTAILMENT, 2022, 2024, 0.3, caps, 0.2, Duration.ZERO),
        Store.usualFolder());
  }

  private <T> ConnectionStudy with(RecordComponents.Accessor<Assumptions, T> setting, T value) {
    return new ConnectionStudy(RecordComponents.with(assumed, setting, value), folder);
  }

  /** Sets the share of its energy that Duke's new load gives up, and with it each site's size. */
  public ConnectionStudy curtailment(double share) {
    return with(Assumptions::curtailment, share);
  }

  /** Sets the years that are simulated. The headroom always comes from all of a grid's years. */
  public ConnectionStudy years(int first, int last) {
    return with(Assumptions::firstYear, first).with(Assumptions::lastYear, last);
  }

  /** Sets what an idle resource draws, as a share of a busy one. */
  public ConnectionStudy idleShare(double share) {
    if (!(share >= 0 && share < 1)) {
      throw new InputException(
          "The idle share is %s. Give a fraction below 1: 0.3 for 30%%."
              .formatted(Words.of(share)));
    }
    return with(Assumptions::idleShare, share);
  }

  /** Sets the power caps of the AI centres. There is no curve for CPUs, so the others have none. */
  public ConnectionStudy curve(PowerCurve caps) {
    return with(Assumptions::curve, caps);
  }

  /** Sets a job's longest delay, as a fraction of its run time. */
  public ConnectionStudy maxDelay(double fraction) {
    return with(Assumptions::maxDelay, fraction);
  }

  /** Sets how far ahead the controller knows a grid's room. */
  public ConnectionStudy notice(Duration time) {
    return with(Assumptions::notice, time);
  }

  /** Keeps new results in another folder than the one in the cache. */
  public ConnectionStudy store(Path other) {
    return new ConnectionStudy(assumed, other);
  }

  /**
   * Each grid's headroom and events, beside Duke's figure where there is one for this curtailment.
   */
  public Table headroom(List<PowerGrid> grids) {
    Function<PowerGrid, Computation<GridRoom>> room =
        grid -> GridRoom.of(grid, assumed.curtailment());
    Sweep sweep = sweep();
    String source = complete(sweep, grids.stream().map(room).toList());
    Function<PowerGrid, GridRoom> ours = grid -> sweep.store().shared().get(room.apply(grid), 1);
    Function<PowerGrid, Double> published =
        grid ->
            assumed.curtailment() == Headroom.USUAL_CURTAILMENT
                ? grid.publishedHeadroomMw().orElse(Double.NaN)
                : Double.NaN;
    return Columns.of(grids)
        .text(Schema.GRID, PowerGrid::toString)
        .number(Schema.HEADROOM, grid -> ours.apply(grid).megawatts())
        .number(Schema.PUBLISHED_HEADROOM, published::apply)
        .number(Schema.DIFFERENCE, grid -> ours.apply(grid).megawatts() / published.apply(grid) - 1)
        .number(Schema.CURTAILED_HOURS, grid -> ours.apply(grid).hoursAYear())
        .number(Schema.MEAN_EVENT, grid -> ours.apply(grid).meanEventHours())
        .number(Schema.LONGEST_EVENT, grid -> ours.apply(grid).longestEventHours())
        .table(
            "The constant load that fits at %s%% curtailment. %s"
                .formatted(Words.of(100 * assumed.curtailment()), source));
  }

  /**
   * For each centre on each grid: what is asked, what jobs deliver, and the battery for the rest.
   */
  public Table centres(List<DataCentre> centres, List<PowerGrid> grids) {
    return delays(centres, grids, List.of(assumed.maxDelay()));
  }

  /** As {@link #centres}, with a row for each of these delay limits. */
  public Table delays(List<DataCentre> centres, List<PowerGrid> grids, List<Double> limits) {
    List<SiteOnGrid> sites =
        limits.stream().flatMap(limit -> maxDelay(limit).sites(centres, grids)).toList();
    Sweep sweep = sweep();
    String source = complete(sweep, sites.stream().map(SiteOnGrid::totals).toList());
    return Columns.of(
            sites.stream()
                .map(site -> new Row(site, sweep.store().shared().get(site.totals(), 1)))
                .toList())
        .text(Schema.CENTRE, row -> row.site.centre().label())
        .text(Schema.KIND, row -> row.site.centre().kind().name())
        .text(Schema.CAPACITY, row -> row.site.centre().capacityInferred() ? "inferred" : "known")
        .text(Schema.GRID, row -> row.site.grid().name())
        .number(Schema.MAX_DELAY, row -> row.site.assumed().maxDelay())
        .number(
            Schema.ASKED_SHARE,
            row -> row.totals.askedKwh() / (row.totals.meanKw() * row.totals.hours()))
        .number(Schema.DELIVERED_SHARE, row -> row.totals.deliveredShare())
        .number(Schema.BATTERY_HOURS, row -> row.totals.batteryNeededHours())
        .number(Schema.BATTERY_POWER, row -> row.totals.batteryNeededKw() / row.totals.meanKw())
        .number(Schema.LATE_WORK, row -> row.totals.lateWorkShare())
        .number(Schema.COST, row -> row.totals.exactCost())
        .table(
            assumed + " " + source, Provenance.ofAll(sites.stream().map(SiteOnGrid::provenance)));
  }

  /**
   * The week in which the jobs leave most above the grid's room. It gives the room only where that
   * binds.
   */
  public Table worstWeek(DataCentre centre, PowerGrid grid) {
    SiteOnGrid site = new SiteOnGrid(centre, grid, assumed);
    Sweep sweep = sweep();
    String source = complete(sweep, List.of(site.worstWeek()));
    return sweep
        .store()
        .shared()
        .get(site.worstWeek(), 1)
        .table(
            "The worst week of %s on %s. %s %s".formatted(centre.label(), grid, assumed, source),
            site.provenance());
  }

  /** What the notebook beyond/connection needs, with these centres as its panel. */
  static Plan notebook(List<DataCentre> panel) {
    ConnectionStudy usual = create();
    List<PowerGrid> grids = PowerGrid.names().stream().map(PowerGrid::open).toList();
    List<PowerGrid> pair = grids.subList(0, 2);
    List<DataCentre> ai = panel.stream().filter(centre -> centre.kind() == Kind.AI).toList();
    List<DataCentre> examples = Stream.of("venus", "philly", "theta").map(Traces::open).toList();
    Stream<SiteOnGrid> sites =
        Stream.of(
                usual.sites(panel, grids),
                usual.curve(PowerCurve.LINEAR).sites(ai, pair),
                usual.notice(Duration.ofDays(1)).sites(ai, pair),
                Stream.of(0.0, 0.1, 0.2, 0.5, 1.0)
                    .flatMap(limit -> usual.maxDelay(limit).sites(examples, pair)))
            .flatMap(Function.identity());
    return Plan.of(
            grids.stream().map(grid -> GridRoom.of(grid, Headroom.USUAL_CURTAILMENT)).toList())
        .plus(Plan.of(sites.map(SiteOnGrid::totals).toList()))
        .plus(
            Plan.of(usual.sites(examples.subList(0, 1), pair).map(SiteOnGrid::worstWeek).toList()));
  }

  private Stream<SiteOnGrid> sites(List<DataCentre> centres, List<PowerGrid> grids) {
    return centres.stream()
        .flatMap(centre -> grids.stream().map(grid -> new SiteOnGrid(centre, grid, assumed)));
  }

  private Sweep sweep() {
    return new Sweep(new SolverStore(folder, true), Parallel.processors(), Effort.USUAL);
  }

  /** Computes what the store lacks, and says so. */
  private static String complete(Sweep sweep, List<? extends Computation<?>> results) {
    if (results.isEmpty()) {
      throw new InputException(
          "The study has nothing to show. Give it a centre and a grid at least.");
    }
    int computed = sweep.complete(Plan.of(results)).size();
    return computed == 0 ? "Stored results." : Words.count(computed, "result") + " computed now.";
  }
}
