package dcflex.study;

import dcflex.InputException;
import dcflex.internal.Parallel;
import dcflex.internal.Words;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.study.internal.Plan;
import dcflex.study.internal.Store;
import dcflex.study.internal.Sweep;
import dcflex.study.internal.Task;
import dcflex.trace.DataCentre;
import dcflex.workload.Workload;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
  private final int draws;

  Study(Store store, int draws) {
    this.store = store;
    this.draws = draws;
  }

  /** Opens the shipped results and the user's own; a mean takes this many draws of activations. */
  public static Study withDraws(int draws) {
    if (draws < 1 || draws > 100) {
      throw new InputException("The draws are " + draws + ". Give 1 to 100.");
    }
    return new Study(new Store(Store.usualFolder(), true), draws);
  }

  /** The baseline after aggregation: centre, day, utilisation. */
  public Table utilisation(DataCentre... centres) {
    StringColumn centre = StringColumn.create("centre");
    DoubleColumn day = DoubleColumn.create("day");
    DoubleColumn utilisation = DoubleColumn.create("utilisation");
    List<String> basis = new ArrayList<>();
    for (DataCentre each : centres) {
      Workload workload = Workload.of(each);
      basis.add(each.label() + (store.has(workload) ? ": stored." : ": computed now."));
      double[] series = store.utilisation(workload);
      double days =
          (double) workload.horizonLength().toSeconds() * workload.horizonCount() / 86_400;
      for (int t = 0; t < series.length; t++) {
        centre.append(each.label());
        day.append(days * t / series.length);
        utilisation.append(series[t]);
      }
    }
    return Table.create(String.join(" ", basis), centre, day, utilisation);
  }

  /**
   * Maximum flexibility as a fraction of capacity, for each centre, delay limit and service of the
   * authors' grid: centre, max delay, hours, per year, flexibility, and its 95% interval, low to
   * high. The study's draws take the place of the settings' seed.
   */
  public Table heatMaps(List<Flexibility> centres, double... delays) {
    List<List<Task>> cells = new ArrayList<>();
    List<String> basis = new ArrayList<>();
    for (Flexibility centre : centres) {
      List<List<Task>> own =
          Arrays.stream(delays)
              .mapToObj(centre::maxDelay)
              .flatMap(settings -> Task.grid().stream().map(s -> Task.cell(settings, s, draws)))
              .toList();
      int computed =
          new Sweep(store, Parallel.processors(), Sweep.USUAL_LIMIT)
              .complete(Plan.ofMaxima(own.stream().flatMap(List::stream).toList()));
      Workload workload = centre.workload();
      basis.add(
          "%s: %d horizon(s) of %s, %d draw(s), %s."
              .formatted(
                  workload.centre().label(),
                  workload.horizonCount(),
                  Words.of(workload.horizonLength()),
                  draws,
                  computed == 0 ? "stored" : computed + " results computed now"));
      cells.addAll(own);
    }
    List<Task> firsts = cells.stream().map(cell -> cell.get(0)).toList();
    List<Summary> means = cells.stream().map(this::summary).toList();
    return Table.create(
        String.join(" ", basis),
        StringColumn.create(
            "centre", firsts.stream().map(t -> t.settings().workload().centre().label())),
        DoubleColumn.create(
            "max delay", firsts.stream().mapToDouble(t -> t.settings().rules().maxDelay())),
        DoubleColumn.create("hours", firsts.stream().mapToDouble(Task::hours)),
        DoubleColumn.create("per year", firsts.stream().mapToDouble(t -> t.service().frequency())),
        DoubleColumn.create("flexibility", means.stream().mapToDouble(Summary::mean)),
        DoubleColumn.create("low", means.stream().mapToDouble(Summary::low)),
        DoubleColumn.create("high", means.stream().mapToDouble(Summary::high)));
  }

  private Summary summary(List<Task> cell) {
    return Summary.of(cell.stream().mapToDouble(t -> store.find(t).orElseThrow()).toArray(), draws);
  }

  /** Solves the first horizon now, to compare with its stored value. */
  public LiveCheck liveCheck(Flexibility settings, Service service) {
    return LiveCheck.run(store, new Task(settings, service, 1, 0));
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
        DoubleColumn.create(
            "hours", grid.stream().mapToDouble(s -> (double) s.duration().toSeconds() / 3600)),
        DoubleColumn.create("per year", grid.stream().mapToDouble(Service::frequency)),
        DoubleColumn.create("flexibility", values),
        none,
        none.copy().setName("high"));
  }
}
