package dcflex.cli;

import dcflex.InputException;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Progress;
import dcflex.solver.Flexibility;
import dcflex.solver.Solver;
import dcflex.trace.DataCentre;
import dcflex.workload.Workload;
import java.util.Arrays;
import java.util.function.Supplier;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The jobs, and the model's settings. */
final class ModelOptions {
  /** The share of work above capacity that rounding and grouping do not explain. */
  private static final double FAR_ABOVE_CAPACITY = 0.03;

  @Mixin TraceOptions trace;

  @Mixin SchedulingOptions scheduling;

  @Option(
      names = "--horizon-days",
      paramLabel = "N",
      description =
          "The days that are optimised as one problem, called a horizon. No work crosses its end"
              + " (default: 10).")
  double horizonDays = 10;

  @Option(
      names = "--groups",
      paramLabel = "N|none",
      description =
          "Merge each day's jobs into at most this many groups, which solves faster. With none,"
              + " every job stays as it is (default: 100).")
  String groups = "100";

  @Option(
      names = "--dynamic-quota",
      paramLabel = "K",
      description =
          "Let jobs borrow idle resources to catch up. K is the speed gained from twice the"
              + " resources: 0.5 means 50%% faster (default: 0, which is off).")
  double dynamicQuota;

  @Option(
      names = "--queue-time",
      description =
          "Let a job start as early as its submission, rather than at its recorded start.")
  boolean queueTime;

  @Option(
      names = "--solver",
      paramLabel = "auto|highs",
      description =
          "auto is dcflex's own solver. highs solves the paper's equations as they are written with"
              + " OR-Tools, which is slower (default: auto).")
  Solver solver = Solver.AUTO;

  /** The settings, with the trace loaded and cut into horizons. */
  Flexibility flexibility(Supplier<DataCentre> centre) {
    Workload workload = workload(centre.get());
    Flexibility flexibility =
        scheduling.settings(workload).dynamicQuota(dynamicQuota).solver(solver);
    warnAbout(workload);
    return flexibility;
  }

  private Workload workload(DataCentre centre) {
    Workload workload = scheduling.workload(centre, TraceOptions.ofDays(horizonDays));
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
              + " do not fill a whole horizon, and are left out.");
    }
  }
}
