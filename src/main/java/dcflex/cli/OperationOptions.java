package dcflex.cli;

import dcflex.InputException;
import dcflex.model.Service;
import dcflex.operation.Operation;
import dcflex.operation.Policy;
import dcflex.solver.Flexibility;
import dcflex.trace.DataCentre;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The jobs, the calls, and the settings of the controller. */
final class OperationOptions {
  enum RunTimes {
    KNOWN,
    UNKNOWN
  }

  enum Priority {
    JOBS,
    GRID
  }

  @Mixin TraceOptions trace;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "How long each call from the grid lasts, such as 2h.")
  @Nullable Duration duration;

  @Mixin CallOptions calls;

  @Option(
      names = "--notice",
      paramLabel = "TIME",
      description = "How long before its start a call is announced (default: 0m).")
  @Nullable Duration notice;

  @Mixin BaselineOptions baseline;

  @Option(
      names = "--rebound",
      paramLabel = "SHARE",
      description =
          "After a call, keep the load within this share above the reference load. A call that"
              + " breaks the cap is not met (default: no cap).")
  double rebound = Double.POSITIVE_INFINITY;

  @Option(
      names = "--recovery",
      paramLabel = "TIME",
      description = "How long after a call the rebound is capped and measured (default: 4h).")
  Duration recovery = Duration.ofHours(4);

  @Option(
      names = "--run-times",
      paramLabel = "known|unknown",
      description = "Whether a job's run time is known when it starts (default: unknown).")
  RunTimes runTimes = RunTimes.UNKNOWN;

  @Option(
      names = "--priority",
      paramLabel = "jobs|grid",
      description =
          "Who gives way in a conflict. With jobs, the default, the call falls short. With grid, a"
              + " job is slowed past its delay limit.")
  Priority priority = Priority.JOBS;

  @Option(
      names = "--policy",
      paramLabel = "spread-catch-up|least-laxity",
      description =
          "The rule that chooses which jobs are slowed first (default: ${DEFAULT-VALUE}).")
  String policy = "spread-catch-up";

  @Mixin SchedulingOptions scheduling;

  @Mixin TariffOptions prices;

  @Mixin CurveOptions caps;

  DataCentre centre() {
    return trace.centre(calls.activations != null);
  }

  Operation operation(DataCentre centre) {
    // The controller has no horizons; one of a single step suits every step length.
    Flexibility settings = scheduling.settings(scheduling.workload(centre, scheduling.step));
    Operation operation =
        Operation.of(settings)
            .policy(policy())
            .runTimesKnown(runTimes == RunTimes.KNOWN)
            .gridFirst(priority == Priority.GRID)
            .notice(Objects.requireNonNullElse(notice, Duration.ZERO))
            .rebound(rebound, recovery)
            .zone(trace.reading.zone)
            .tariff(prices.tariff())
            .power(prices.power.model().withCurve(caps.curve()));
    return baseline.applyTo(operation);
  }

  private Policy policy() {
    return Stream.of(Policy.SPREAD_CATCH_UP, Policy.LEAST_LAXITY)
        .filter(each -> each.toString().equalsIgnoreCase(policy))
        .findAny()
        .orElseThrow(
            () ->
                new InputException(
                    "--policy is '" + policy + "'. Choose spread-catch-up or least-laxity."));
  }

  Service service() {
    if (duration == null) {
      throw new InputException("Give --duration, and either --frequency or --activations.");
    }
    return calls.service(duration, trace.reading.notation());
  }

  /** Refuses the options whose place a contract takes. */
  void requireNoCalls() {
    if (baseline.isGiven()
        || Stream.of(duration, calls.frequency, calls.activations, notice)
            .anyMatch(Objects::nonNull)) {
      throw new InputException(
          "A contract says when calls come and how they are measured. Leave out --duration,"
              + " --frequency, --activations, --notice and the options of the baseline, and edit"
              + " its file instead.");
    }
  }

  /** Says which power model the kW rest on, and which of its values and prices are nominal. */
  String powerNote(Operation operation) {
    return "The kW rest on %s.%s%s"
        .formatted(
            operation.power(),
            prices.power.powerKw == null
                ? " Without --power-kw, a busy GPU, core or node counts as 1 kW."
                : "",
            prices.hourlyPrice == null
                ? " Without --hourly-price, an hour of one GPU, core or node counts as 1 USD."
                : "");
  }
}
