package dcflex.cli;

import dcflex.internal.concurrent.Parallel;
import dcflex.solver.Flexibility;
import dcflex.trace.DataCentre;
import dcflex.workload.Workload;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings that the paper's model and the controller with no foresight share. */
final class SchedulingOptions {
  @Option(
      names = "--max-delay",
      paramLabel = "SHARE",
      description =
          "How late a job may end, as a share of its run time: 0.2 allows 20%% (default: 0.2).")
  double maxDelay = 0.2;

  @Option(
      names = "--preemption-minutes",
      paramLabel = "M",
      description =
          "The minutes that a job loses each time it is paused (default: 1.5 for ai, 0.5 for"
              + " general).")
  @Nullable Double preemptionMinutes;

  @Option(
      names = "--protect-from",
      paramLabel = "N",
      description = "Never slow or delay jobs of this size or larger.")
  double protectFrom = Double.POSITIVE_INFINITY;

  @Option(
      names = "--step",
      paramLabel = "TIME",
      description = "The length of one time step (default: 15m).")
  Duration step = Duration.ofMinutes(15);

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed for the random times of the calls (default: 1).")
  long seed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The number of threads (default: one for each processor).")
  int threads = Parallel.processors();

  Workload workload(DataCentre centre, Duration horizon) {
    return Workload.of(centre).step(step).horizon(horizon).protectFromSize(protectFrom);
  }

  Flexibility settings(Workload workload) {
    Flexibility settings = Flexibility.of(workload).maxDelay(maxDelay).seed(seed).threads(threads);
    return preemptionMinutes == null
        ? settings
        : settings.preemption(Duration.ofNanos(Math.round(60e9 * preemptionMinutes)));
  }
}
