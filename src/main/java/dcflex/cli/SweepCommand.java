package dcflex.cli;

import dcflex.InputException;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Parallel;
import dcflex.solver.Cost;
import dcflex.solver.Flexibility;
import dcflex.study.internal.store.Figures;
import dcflex.study.internal.store.Plan;
import dcflex.study.internal.store.Store;
import dcflex.study.internal.store.Sweep;
import dcflex.trace.Centres;
import dcflex.trace.DataCentre;
import dcflex.trace.Traces;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "sweep",
    description =
        "Compute and store what figures need, or heat maps of your choice. Resumes where it"
            + " stopped.",
    sortOptions = false)
final class SweepCommand implements Runnable {
  @Spec CommandSpec spec;

  @Option(
      names = "--figures",
      split = ",",
      paramLabel = "NAME",
      description = "1 to 8, s1 to s3, or all. Without it: one heat map for each of --max-delays.")
  List<String> figures = List.of();

  @Option(
      names = "--panel",
      paramLabel = "open|paper|demo",
      description = "The centres of the figures (default: open).")
  String panel = "open";

  @Option(
      names = "--traces",
      split = ",",
      paramLabel = "NAME",
      description = "Names from `dcflex data list`, in place of the panel's.")
  List<String> traces = List.of();

  @Option(
      names = "--max-delays",
      split = ",",
      paramLabel = "SHARE",
      description = "Default: 0,0.1,0.2,0.5.")
  List<Double> delays = List.of(0.0, 0.1, 0.2, 0.5);

  @Option(
      names = "--dynamic-quota",
      paramLabel = "K",
      description = "The speed-up from doubled resources (default: 0, off).")
  double dynamicQuota;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Draws of activation times for each horizon (default: 3 for figures, else 1).")
  @Nullable Integer draws;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description =
          "The search for each cost (default: 20s). Stored costs that had less are refined.")
  Duration timeLimit = Sweep.USUAL_LIMIT;

  @Option(
      names = "--store",
      paramLabel = "DIR",
      description = "Where results are kept (default: results/ in the cache).")
  Path folder = Store.usualFolder();

  @Option(names = "--recompute", description = "Ignore the results that ship with dcflex.")
  boolean recompute;

  @Option(
      names = "--export",
      paramLabel = "DIR",
      description = "Also write this sweep's results there, one file a kind.")
  @Nullable Path export;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Problems solved at a time (default: one for each processor).")
  int threads = Parallel.processors();

  @Option(
      names = "--slurm",
      description = "Submit the work as a job array, wait, and merge its parts.")
  boolean slurm;

  @Option(names = "--parts", paramLabel = "N", description = "The array's tasks (default: 32).")
  int parts = 32;

  @Option(
      names = "--sbatch",
      paramLabel = "OPTION",
      description = "Passed to sbatch, as in --sbatch=--time=2:00:00. May be repeated.")
  List<String> sbatch = List.of();

  /** How an array's task is told its part, and the folder that it writes to. */
  @Option(names = "--part", hidden = true)
  int part = -1;

  @Option(names = "--part-folder", hidden = true)
  @Nullable Path partFolder;

  @Override
  public void run() {
    require("--parts", parts, 1000);
    require("--threads", threads, 1024);
    Plan plan = plan();
    if (partFolder != null) {
      new Sweep(new Store(folder, partFolder, !recompute), threads, timeLimit)
          .complete(plan.part(part, parts));
      return;
    }
    Sweep sweep = open();
    int computed = sweep.missing(plan).size();
    if (slurm) {
      new JobArray(spec.commandLine().getParseResult().originalArgs(), sbatch, parts, folder)
          .complete(plan, this::open);
      sweep = open();
    } else {
      sweep.complete(plan);
    }
    if (export != null) {
      sweep.store().export(export, plan);
    }
    summarise(sweep.store(), plan, computed);
  }

  private Sweep open() {
    return new Sweep(new Store(folder, !recompute), threads, timeLimit);
  }

  private Plan plan() {
    int count = draws != null ? draws : figures.isEmpty() ? 1 : 3;
    require("--draws", count, 100);
    List<DataCentre> named = traces.stream().map(Traces::open).toList();
    Centres centres = named.isEmpty() ? Centres.of(panel) : Centres.of(named);
    Figures all = new Figures(named.isEmpty() ? centres.pair() : named, centres.all(), count);
    if (figures.isEmpty()) {
      List<Flexibility> settings =
          all.pair().stream()
              .map(centre -> Flexibility.of(centre).dynamicQuota(dynamicQuota))
              .toList();
      return all.heatMaps(settings, delays)
          .plus(Plan.ofSeries(settings.stream().map(Flexibility::workload).toList()));
    }
    if (Stream.of("--max-delays", "--dynamic-quota")
        .anyMatch(spec.commandLine().getParseResult()::hasMatchedOption)) {
      throw new InputException(
          "A figure has its own delays and quota. Leave out --figures, or --max-delays and"
              + " --dynamic-quota.");
    }
    return figures.stream().map(all::plan).reduce(Plan.EMPTY, Plan::plus);
  }

  private void summarise(Store store, Plan plan, int computed) {
    PrintWriter out = spec.commandLine().getOut();
    long fallbacks =
        plan.maxima().stream()
            .filter(task -> !store.solver(task).orElseThrow().equals("interior-point"))
            .count();
    out.printf(
        "%d results, %d computed now; %d fell back to OR-Tools.%n",
        plan.size(), computed, fallbacks);
    double[] gaps =
        plan.costs().stream()
            .flatMap(task -> store.find(task).orElseThrow().cost().stream())
            .mapToDouble(Cost::gap)
            .sorted()
            .toArray();
    if (gaps.length > 0) {
      out.printf(
          "%d costs; median gap %s, largest %s.%n",
          gaps.length, Words.percent(gaps[gaps.length / 2]), Words.percent(gaps[gaps.length - 1]));
    }
  }

  private static void require(String option, int value, int most) {
    if (value < 1 || value > most) {
      throw new InputException(option + " is " + value + ". Give 1 to " + most + ".");
    }
  }
}
