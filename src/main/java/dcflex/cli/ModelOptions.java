package dcflex.cli;

import dcflex.InputException;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.concurrent.Progress;
import dcflex.solver.Flexibility;
import dcflex.solver.Solver;
import dcflex.trace.DataCentre;
import dcflex.workload.Workload;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The jobs, and the model's settings. */
final class ModelOptions {
  /** The share of work above capacity that rounding and grouping do not explain. */
  private static final double FAR_ABOVE_CAPACITY = 0.03;

  @Mixin TraceOptions trace;

  @Option(
      names = "--max-delay",
      paramLabel = "SHARE",
      description = "A job's longest delay over its run time (default: 0.2).")
  double maxDelay = 0.2;

  @Option(
      names = "--horizon-days",
      paramLabel = "N",
      description = "The days optimised at once (default: 10).")
  double horizonDays = 10;

  @Option(
      names = "--step",
      paramLabel = "TIME",
      description = "The time resolution (default: 15m).")
  Duration step = Duration.ofMinutes(15);

  @Option(
      names = "--groups",
      paramLabel = "N|none",
      description = "Job groups a day (default: 100); none is exact.")
  String groups = "100";

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The draw of activation times (default: 1).")
  long seed = 1;

  @Option(
      names = "--preemption-minutes",
      paramLabel = "M",
      description = "Time lost to a preemption (default: 1.5 for ai, 0.5 for general).")
  @Nullable Double preemptionMinutes;

  @Option(
      names = "--dynamic-quota",
      paramLabel = "K",
      description = "The speed-up from doubled resources (default: 0, off).")
  double dynamicQuota;

  @Option(names = "--queue-time", description = "Let jobs run from their submission.")
  boolean queueTime;

  @Option(
      names = "--protect-from",
      paramLabel = "N",
      description = "Leave jobs of this size or more unchanged.")
  double protectFrom = Double.POSITIVE_INFINITY;

  @Option(
      names = "--solver",
      paramLabel = "auto|highs",
      description = "highs is the literal model on OR-Tools (default: auto).")
  Solver solver = Solver.AUTO;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each processor.")
  int threads = Parallel.processors();

  /** The settings, with the trace loaded and cut into horizons. */
  Flexibility flexibility(Supplier<DataCentre> centre) {
    Workload workload = workload(centre.get());
    Flexibility flexibility =
        Flexibility.of(workload)
            .maxDelay(maxDelay)
            .dynamicQuota(dynamicQuota)
            .seed(seed)
            .solver(solver)
            .threads(threads);
    if (preemptionMinutes != null) {
      flexibility = flexibility.preemption(Duration.ofNanos(Math.round(preemptionMinutes * 60e9)));
    }
    warnAbout(workload);
    return flexibility;
  }

  private Workload workload(DataCentre centre) {
    Workload workload =
        Workload.of(centre)
            .step(step)
            .horizon(TraceOptions.ofDays(horizonDays))
            .protectFromSize(protectFrom);
    workload = queueTime ? workload.queueTime() : workload;
    if (groups.equalsIgnoreCase("none")) {
      return workload.exact();
    }
    if (!groups.matches("\\d{1,9}")) {
      throw new InputException("--groups is '" + groups + "'. Give a whole number, or none.");
    }
    return workload.groups(Integer.parseInt(groups));
  }

  private static void warnAbout(Workload workload) {
    double[] load = workload.utilisation();
    double work = Arrays.stream(load).sum();
    double above = Arrays.stream(load).map(share -> Math.max(0, share - 1)).sum();
    if (work == 0) {
      Progress.warn("No job runs in the window. Check --start and --days.");
    } else if (above > FAR_ABOVE_CAPACITY * work) {
      Progress.warn(
          "After rounding to steps and grouping, "
              + Math.round(100 * above / work)
              + "% of the work lies above capacity. Check --capacity, or try --replay or more"
              + " --groups; `dcflex inspect` shows the load as recorded.");
    }
    if (!workload.leftOver().isZero()) {
      Progress.warn(
          "The window's last "
              + Words.of(workload.leftOver())
              + " fill no horizon and are left out.");
    }
  }
}
