package dcflex.study;

import dcflex.InputException;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.store.Store;
import dcflex.model.Service;
import dcflex.operation.Operation;
import dcflex.solver.Cost;
import dcflex.solver.Flexibility;
import dcflex.study.internal.controller.ControllerStudy;
import dcflex.study.internal.sweep.Effort;
import dcflex.study.internal.sweep.Figures;
import dcflex.study.internal.sweep.JobArray;
import dcflex.study.internal.sweep.Plan;
import dcflex.study.internal.sweep.Recomputation;
import dcflex.study.internal.sweep.SolverStore;
import dcflex.study.internal.sweep.Sweep;
import dcflex.study.internal.sweep.TaskScript;
import dcflex.study.internal.sweep.Utilisation;
import dcflex.trace.DataCentre;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Results to compute and store ahead of time, so that a {@link Study} finds them; this is what
 * {@code dcflex sweep} runs. A batch that is stopped resumes where it was. Immutable.
 */
public final class Batch {
  /**
   * What a finished batch holds.
   *
   * @param computed the results that were not stored before
   * @param fellBack the maxima that came from OR-Tools rather than from dcflex's own solver
   * @param gaps the optimality gap of each cost at the tariff of its search, from the smallest up
   */
  public record Outcome(int results, int computed, long fellBack, List<Double> gaps) {
    @Override
    public String toString() {
      String maxima =
          "%d results, %d computed now; %d fell back to OR-Tools."
              .formatted(results, computed, fellBack);
      return gaps.isEmpty()
          ? maxima
          : "%s%n%d costs; median gap %s, largest %s, at the tariffs searched."
              .formatted(
                  maxima,
                  gaps.size(),
                  Words.percent(gaps.get(gaps.size() / 2)),
                  Words.percent(gaps.get(gaps.size() - 1)));
    }
  }

  private final Plan plan;
  private final Path folder;
  private final int threads;
  private final Effort effort;
  private final boolean recompute;

  private Batch(Plan plan, Path folder, int threads, Effort effort, boolean recompute) {
    this.plan = plan;
    this.folder = folder;
    this.threads = threads;
    this.effort = effort;
    this.recompute = recompute;
  }

  private Batch(Plan plan) {
    this(plan, Store.usualFolder(), Parallel.processors(), Effort.USUAL, false);
    if (plan.tasks().anyMatch(task -> !task.settings().ruleNames().isEmpty())) {
      throw new InputException(
          "The results of your own rules cannot be stored. Ask a Study for their tables.");
    }
  }

  /**
   * What the notebooks of these figures need.
   *
   * @param figures "1" to "8", "s1" to "s3", "real-watts", which always takes one draw, or "all"
   * @param pair the centres of the figures that compare two, the AI centre first
   * @param panel the centres of the figures that compare all
   */
  public static Batch ofFigures(
      List<String> figures, List<DataCentre> pair, List<DataCentre> panel, int draws) {
    Figures all = new Figures(pair, panel, require("draws", draws, 100));
    return new Batch(figures.stream().map(all::plan).reduce(Plan.EMPTY, Plan::plus));
  }

  /**
   * What {@link Study#heatMaps} and {@link Study#utilisation(Workload)} need for these settings.
   */
  public static Batch ofHeatMaps(List<Flexibility> centres, List<Double> delays, int draws) {
    Plan maps =
        new Figures(List.of(), List.of(), require("draws", draws, 100)).heatMaps(centres, delays);
    return new Batch(
        maps.plus(
            Plan.of(centres.stream().map(Flexibility::workload).map(Utilisation::of).toList())));
  }

  /** What {@code NoForesight.of(centres, service).operated(how)} needs for its tables. */
  public static Batch ofNoForesight(
      List<Flexibility> centres, Service service, UnaryOperator<Operation> how) {
    return new Batch(new ControllerStudy(Store.usualFolder(), centres, service, how).plan());
  }

  /** What the notebook beyond/connection needs from a {@link ConnectionStudy} of these centres. */
  public static Batch ofConnection(List<DataCentre> panel) {
    return new Batch(ConnectionStudy.notebook(panel));
  }

  /** Keeps the results in another folder than the one in the cache, which a study reads. */
  public Batch store(Path other) {
    return new Batch(plan, other, threads, effort, recompute);
  }

  /** Sets how many problems are solved at a time; by default one for each processor. */
  public Batch threads(int count) {
    return new Batch(plan, folder, require("threads", count, 1024), effort, recompute);
  }

  /**
   * Sets the processor time for each cost, by default 20 s. Stored costs that had less, and still
   * have a gap, are refined; shipped ones only once a limit is set.
   */
  public Batch timeLimit(Duration limit) {
    return new Batch(plan, folder, threads, effort.limitedTo(limit), recompute);
  }

  /** Computes every result anew: shipped ones are ignored, and the user's own are replaced. */
  public Batch recompute() {
    return new Batch(plan, folder, threads, effort, true);
  }

  /** Computes what is missing, on this machine. */
  public Outcome run() {
    return complete(() -> open(folder).complete(plan));
  }

  /**
   * Computes what is missing as a Slurm job array, waits for it, and merges its parts.
   *
   * @param main the program that each task runs, with {@code arguments} and then {@code
   *     --part-folder=FOLDER --part=INDEX}; it must pass those two to {@link #runPart} of an equal
   *     batch
   */
  public Outcome runOnSlurm(
      int parts, List<String> sbatchOptions, Class<?> main, List<String> arguments) {
    JobArray array =
        new JobArray(
            new TaskScript(main, arguments, System.getenv()),
            sbatchOptions,
            require("parts", parts, 1000),
            folder);
    return complete(() -> array.complete(plan, () -> open(folder)));
  }

  /** Computes one part, counting from 0, into the folder of its job array. */
  public void runPart(int index, int parts, Path partFolder) {
    open(partFolder).complete(plan.part(index, parts));
  }

  /** Writes the results of a finished batch to one file for each kind, as dcflex ships them. */
  public void export(Path destination) {
    open(folder).store().export(destination, plan);
  }

  private Outcome complete(Runnable work) {
    Recomputation recomputation = new Recomputation(folder, plan);
    if (recompute) {
      recomputation.begin();
    }
    int computed = open(folder).missing(plan).size();
    work.run();
    if (recompute) {
      recomputation.finish();
    }
    SolverStore store = open(folder).store();
    return new Outcome(
        plan.size(),
        computed,
        plan.maxima().stream().filter(store::fellBack).count(),
        plan.costs().stream()
            .flatMap(task -> store.find(task).orElseThrow().cost().stream())
            .map(Cost::gap)
            .sorted()
            .toList());
  }

  private Sweep open(Path target) {
    return new Sweep(new SolverStore(new Store(folder, target, !recompute)), threads, effort);
  }

  static int require(String what, int value, int most) {
    if (value < 1 || value > most) {
      throw new InputException(
          "The number of %s is %d. Give 1 to %d.".formatted(what, value, most));
    }
    return value;
  }
}
