package dcflex.cli;

import dcflex.InputException;
import dcflex.internal.concurrent.Parallel;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.study.Batch;
import dcflex.trace.Centres;
import dcflex.trace.DataCentre;
import dcflex.trace.Traces;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "sweep",
    description =
        "Compute and store the results behind the figures, or heat maps of your choice. A sweep"
            + " that was stopped resumes when you run it again.",
    sortOptions = false)
final class SweepCommand implements Runnable {
  @Spec CommandSpec spec;

  @Option(
      names = "--figures",
      split = ",",
      paramLabel = "NAME",
      description =
          "The figures to compute: 1 to 8, s1 to s3, real-watts (one draw), or all; or"
              + " no-foresight, for that notebook at each of --max-delays; or connection, for that"
              + " notebook. Without this option, the sweep computes one heat map for each of"
              + " --max-delays.")
  List<String> figures = List.of();

  @Option(
      names = "--panel",
      paramLabel = "open|paper|demo",
      description =
          "The set of centres: public stand-ins, the paper's own, or two synthetic ones (default:"
              + " open).")
  String panel = "open";

  @Option(
      names = "--traces",
      split = ",",
      paramLabel = "NAME",
      description =
          "Use these centres instead of a panel. `dcflex data list` has their names; open stands"
              + " for that panel.")
  List<String> traces = List.of();

  @Option(
      names = "--max-delays",
      split = ",",
      paramLabel = "SHARE",
      description = "The delay limits, as shares of run time (default: 0,0.1,0.2,0.5).")
  List<Double> delays = List.of(0.0, 0.1, 0.2, 0.5);

  @Option(
      names = "--dynamic-quota",
      paramLabel = "K",
      description =
          "Let jobs borrow idle resources to catch up. K is the speed gained from twice the"
              + " resources: 0.5 means 50%% faster (default: 0, which is off).")
  double dynamicQuota;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description =
          "How many random sets of call times each horizon is solved for (default: 3 for figures,"
              + " else 1).")
  @Nullable Integer draws;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description =
          "The processor time for each cost search (default: 20s). If you give it, stored costs"
              + " that had less time are searched again, even those that ship with dcflex.")
  @Nullable Duration timeLimit;

  @Option(
      names = "--store",
      paramLabel = "DIR",
      description = "Where results are kept (default: results/ in the cache).")
  @Nullable Path folder;

  @Option(
      names = "--recompute",
      description = "Compute anew: ignore the results that ship with dcflex, and replace your own.")
  boolean recompute;

  @Option(
      names = "--export",
      paramLabel = "DIR",
      description =
          "Also write this sweep's results to this folder, in one file for each kind of result.")
  @Nullable Path export;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The number of problems to solve at a time (default: one for each processor).")
  int threads = Parallel.processors();

  @Option(
      names = "--slurm",
      description = "Submit the work as a Slurm job array, wait for it, and merge the results.")
  boolean slurm;

  @Option(
      names = "--parts",
      paramLabel = "N",
      description = "The number of tasks in that array (default: 32).")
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
    Batch batch = batch().threads(threads);
    batch = timeLimit == null ? batch : batch.timeLimit(timeLimit);
    batch = folder == null ? batch : batch.store(folder);
    batch = recompute ? batch.recompute() : batch;
    if (partFolder != null) {
      batch.runPart(part, parts, partFolder);
      return;
    }
    Batch.Outcome outcome =
        slurm
            ? batch.runOnSlurm(
                parts, sbatch, Main.class, spec.commandLine().getParseResult().originalArgs())
            : batch.run();
    if (export != null) {
      batch.export(export);
    }
    spec.commandLine().getOut().println(outcome);
  }

  private Batch batch() {
    List<DataCentre> named = traces.stream().flatMap(NoForesightCommand::centres).toList();
    Centres centres = named.isEmpty() ? Centres.of(panel) : Centres.of(named);
    List<DataCentre> pair = named.isEmpty() ? centres.pair() : named;
    if (figures.isEmpty()) {
      return Batch.ofHeatMaps(
          pair.stream().map(centre -> Flexibility.of(centre).dynamicQuota(dynamicQuota)).toList(),
          delays,
          Objects.requireNonNullElse(draws, 1));
    }
    Predicate<String> given = spec.commandLine().getParseResult()::hasMatchedOption;
    if (figures.equals(List.of("no-foresight"))) {
      if (draws != null || given.test("--dynamic-quota")) {
        throw new InputException(
            "The controller chooses its draws and has no quota. Leave out --draws and"
                + " --dynamic-quota.");
      }
      List<Double> limits = given.test("--max-delays") ? delays : List.of(0.2);
      return Batch.ofNoForesight(
          centres.all().stream()
              .flatMap(centre -> limits.stream().map(Flexibility.of(centre)::maxDelay))
              .toList(),
          Service.CONGESTION_MANAGEMENT,
          UnaryOperator.identity());
    }
    if (given.test("--max-delays") || given.test("--dynamic-quota")) {
      throw new InputException(
          "A figure has its own delays and quota. Leave out --figures, or --max-delays and"
              + " --dynamic-quota.");
    }
    if (figures.equals(List.of("connection"))) {
      return Batch.ofConnection(centres.all());
    }
    List<DataCentre> all = new ArrayList<>(centres.all());
    if (named.isEmpty() && panel.equals("open") && figures.contains("all")) {
      // Its results ship too, so an export of all results must not lose them.
      all.add(Traces.open("sdsc-par96"));
    }
    return Batch.ofFigures(figures, pair, all, Objects.requireNonNullElse(draws, 3));
  }
}
