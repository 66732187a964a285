package dcflex.cli;

import dcflex.InputException;
import dcflex.internal.Parallel;
import dcflex.solver.Flexibility;
import dcflex.study.internal.Store;
import dcflex.study.internal.Task;
import dcflex.trace.Traces;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "sweep",
    description =
        "Compute and store flexibility heat maps; by default, Figure 1's. Resumes where it"
            + " stopped.",
    sortOptions = false,
    showDefaultValues = true)
final class SweepCommand implements Runnable {
  @Spec CommandSpec spec;

  @Option(
      names = "--traces",
      split = ",",
      paramLabel = "NAME",
      description = "Names from `dcflex data list`.")
  List<String> traces = List.of("venus", "theta");

  @Option(
      names = "--max-delays",
      split = ",",
      paramLabel = "SHARE",
      description = "One heat map for each.")
  List<Double> delays = List.of(0.0, 0.1, 0.2, 0.5);

  @Option(
      names = "--dynamic-quota",
      paramLabel = "K",
      description = "The speed-up from doubled resources.")
  double dynamicQuota;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Draws of activation times for each horizon.")
  int draws = 1;

  @Option(names = "--store", paramLabel = "DIR", description = "Where results are kept.")
  Path folder = Store.usualFolder();

  @Option(names = "--recompute", description = "Ignore the results that ship with dcflex.")
  boolean recompute;

  @Option(
      names = "--export",
      paramLabel = "DIR",
      description = "Also write this sweep's results there, one file a kind.")
  @Nullable Path export;

  @Option(names = "--threads", paramLabel = "N", description = "Problems solved at a time.")
  int threads = Parallel.processors();

  @Override
  public void run() {
    if (draws < 1 || draws > 100) {
      throw new InputException("--draws is " + draws + ". Give 1 to 100.");
    }
    Store store = new Store(folder, !recompute);
    List<Task> tasks = new ArrayList<>();
    for (String name : traces) {
      Flexibility settings =
          Flexibility.of(Traces.open(name)).dynamicQuota(dynamicQuota).threads(threads);
      delays.forEach(delay -> tasks.addAll(Task.heatMap(settings.maxDelay(delay), draws)));
      store.utilisation(settings.workload());
    }
    int computed = store.complete(tasks, threads);
    if (export != null) {
      store.export(export, tasks);
    }
    long fallbacks =
        tasks.stream()
            .filter(task -> !store.solver(task).orElseThrow().equals("interior-point"))
            .count();
    spec.commandLine()
        .getOut()
        .printf(
            "%d results, %d computed now; %d fell back to OR-Tools.%n",
            tasks.size(), computed, fallbacks);
  }
}
