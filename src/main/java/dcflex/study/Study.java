package dcflex.study;

import dcflex.InputException;
import dcflex.economics.Valuation;
import dcflex.internal.Clock;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.results.Columns;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.study.Cells.Question;
import dcflex.study.internal.store.CostTask;
import dcflex.study.internal.store.Plan;
import dcflex.study.internal.store.Store;
import dcflex.study.internal.store.Sweep;
import dcflex.study.internal.store.Task;
import dcflex.trace.DataCentre;
import dcflex.workload.Workload;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The numbers behind the figures. What is stored is looked up; the rest is computed and kept. A
 * table's name says what it stands on, and becomes the caption of its plot.
 */
public final class Study {
  private final Store store;
  private final Cells cells;

  Study(Store store, int draws) {
    this(new Cells(new Sweep(store, Parallel.processors(), Sweep.USUAL_LIMIT), draws, 1));
  }

  private Study(Cells cells) {
    this.store = cells.sweep().store();
    this.cells = cells;
  }

  /** Opens the shipped results and the user's own; a mean takes this many draws of activations. */
  public static Study withDraws(int draws) {
    if (draws < 1 || draws > 100) {
      throw new InputException("The draws are " + draws + ". Give 1 to 100.");
    }
    return new Study(new Store(Store.usualFolder(), true), draws);
  }

  /** Draws the activations with the seeds from this one up; by default from 1. */
  public Study seed(int first) {
    return new Study(new Cells(cells.sweep(), cells.draws(), first));
  }

  /**
   * Sets the search for each cost, by default 20 s. Stored costs that had less, and still have a
   * gap, are refined.
   */
  public Study timeLimit(Duration limit) {
    return new Study(
        new Cells(
            new Sweep(store, cells.sweep().threads(), limit), cells.draws(), cells.firstSeed()));
  }

  /** The baseline after aggregation: centre, day, utilisation. */
  public Table utilisation(DataCentre... centres) {
    return series(Arrays.stream(centres).map(Workload::of).toList());
  }

  /** As {@link #utilisation(DataCentre...)}, with a workload's own steps, horizons and groups. */
  public Table utilisation(Workload workload) {
    return series(List.of(workload));
  }

  /**
   * As {@link #utilisation(DataCentre...)}, with the baseline before aggregation in the column
   * "exact".
   */
  public Table aggregation(List<DataCentre> centres) {
    Table exact = series(centres.stream().map(centre -> Workload.of(centre).exact()).toList());
    return utilisation(centres.toArray(DataCentre[]::new))
        .addColumns(exact.doubleColumn("utilisation").setName("exact"));
  }

  private Table series(List<Workload> workloads) {
    record Point(Workload workload, double day, double utilisation) {}
    List<Point> points = new ArrayList<>();
    List<String> basis = new ArrayList<>();
    for (Workload workload : workloads) {
      basis.add(
          workload.centre().label() + (store.has(workload) ? ": stored." : ": computed now."));
      double[] series = store.utilisation(workload);
      double days = days(workload) * workload.horizonCount();
      for (int t = 0; t < series.length; t++) {
        points.add(new Point(workload, days * t / series.length, series[t]));
      }
    }
    return Columns.of(points)
        .text("centre", point -> point.workload.centre().label())
        .number("day", Point::day)
        .number("utilisation", Point::utilisation)
        .table(String.join(" ", basis));
  }

  /**
   * Maximum flexibility as a fraction of capacity, for each centre, delay limit and service of the
   * authors' grid: centre, max delay, hours, per year, flexibility, and its 95% interval, low to
   * high. The study's draws take the place of the settings' seed.
   */
  public Table heatMaps(List<Flexibility> centres, double... delays) {
    List<Question> questions =
        Cells.questions(
            centres.stream()
                .flatMap(centre -> Arrays.stream(delays).mapToObj(centre::maxDelay))
                .toList(),
            Task.grid());
    return means(
        questions,
        columns ->
            columns
                .number("max delay", question -> question.settings().rules().maxDelay())
                .number("hours", question -> Clock.hours(question.service().duration()))
                .number("per year", question -> question.service().frequency()));
  }

  /**
   * Maximum flexibility for any settings and services: centre, service, horizon (days), groups,
   * flexibility, low, high.
   */
  public Table flexibility(List<Flexibility> settings, List<Service> services) {
    return means(
        Cells.questions(settings, services),
        columns ->
            columns
                .text("service", question -> question.service().toString())
                .number("horizon (days)", question -> days(question.settings().workload()))
                .text(
                    "groups",
                    question ->
                        question.settings().workload().groupsPerDay().stream()
                            .mapToObj(String::valueOf)
                            .findAny()
                            .orElse("none")));
  }

  private Table means(List<Question> questions, UnaryOperator<Columns<Question>> settings) {
    String basis =
        cells.complete(
            Plan.ofMaxima(
                questions.stream().flatMap(question -> cells.maxima(question).stream()).toList()));
    Map<Question, Summary> means = new HashMap<>();
    Function<Question, Summary> mean =
        question -> means.computeIfAbsent(question, cells::flexibility);
    return settings
        .apply(Columns.of(questions).text("centre", question -> question.centre().label()))
        .number("flexibility", question -> mean.apply(question).mean())
        .number("low", question -> mean.apply(question).low())
        .number("high", question -> mean.apply(question).high())
        .table(basis);
  }

  /**
   * The average cost of each share of the maximum, for each service of the authors' grid that has
   * any flexibility, over the first two horizons. "cost low" to "cost high" is its 95% interval,
   * "bound" what no schedule undercuts, and "gap" the worst horizon's at the nominal tariff. With
   * no valuation given, costs are nominal.
   */
  public Table costMaps(List<Flexibility> centres, double[] shares, Valuation... valuations) {
    return new CostTables(cells).maps(centres, shares, List.of(valuations));
  }

  /**
   * For each centre and service: its maximum, the cost of all of that as in {@link #costMaps}, and
   * its utilisation, over every horizon.
   */
  public Table panel(List<Flexibility> centres, List<Service> services, Valuation... valuations) {
    return new CostTables(cells).panel(centres, services, List.of(valuations));
  }

  /** Solves the first horizon now, to compare with its stored value. */
  public LiveCheck liveCheck(Flexibility settings, Service service) {
    return LiveCheck.run(store, cells.seeded(new Task(settings, service, 1, 0)));
  }

  /**
   * As {@link #liveCheck(Flexibility, Service)}, followed by a brief search for the cost of this
   * share.
   */
  public LiveCheck liveCheck(Flexibility settings, Service service, double share) {
    return liveCheck(settings, service)
        .withCost(store, new CostTask(cells.seeded(new Task(settings, service, 1, 0)), share));
  }

  private static double days(Workload workload) {
    return (double) workload.horizonLength().toSeconds() / 86_400;
  }

  /** The one heat map that the authors have published, in the layout of {@link #heatMaps}. */
  public static Table authorsHeatMap() {
    // Row by row as in Task.grid(). From PSALOxford/psaloxford.github.io,
    // assets/img/code/data_centre_colab.png.
    double[] values = {
      0.69, 0.70, 0.69, 0.67, 0.61, 0.35, 0.13, 0, 0.67, 0.67, 0.66, 0.55, 0.37, 0.13, 0, 0.65,
      0.63, 0.53, 0.25, 0.13, 0, 0.58, 0.49, 0.24, 0.063, 0, 0.52, 0.31, 0.12, 0, 0.28, 0.12, 0,
      0.11, 0, 0
    };
    List<Service> grid = Task.grid();
    DoubleColumn none = DoubleColumn.create("low", grid.size());
    return Table.create(
        "Authors' AI centre: read from the picture on their group's site.",
        StringColumn.create("centre", grid.stream().map(s -> "Authors' AI centre")),
        DoubleColumn.create("max delay", IntStream.range(0, grid.size()).mapToDouble(i -> 0.2)),
        DoubleColumn.create("hours", grid.stream().mapToDouble(s -> Clock.hours(s.duration()))),
        DoubleColumn.create("per year", grid.stream().mapToDouble(Service::frequency)),
        DoubleColumn.create("flexibility", values),
        none,
        none.copy().setName("high"));
  }
}
