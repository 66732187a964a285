package dcflex.cli;

import dcflex.InputException;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.TimeList;
import dcflex.model.Service;
import dcflex.operation.BaselineRule;
import dcflex.operation.Operation;
import dcflex.operation.Policy;
import dcflex.solver.Flexibility;
import dcflex.trace.DataCentre;
import dcflex.workload.Workload;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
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

  @Option(
      names = "--frequency",
      paramLabel = "N",
      description = "The number of calls a year. Their times are drawn at random.")
  @Nullable Double frequency;

  @Option(
      names = "--activations",
      paramLabel = "FILE",
      description = "Instead of --frequency: a file with the start time of one call on each line.")
  @Nullable Path activations;

  @Option(
      names = "--notice",
      paramLabel = "TIME",
      description = "How long before its start a call is announced (default: 0m).")
  @Nullable Duration notice;

  @Option(
      names = "--baseline",
      paramLabel = "paper|level|before|10-in-10",
      description =
          "The reference load from which a reduction is measured: the load there would have been"
              + " with no calls (paper, the default), a fixed level, the load just before the"
              + " notice, or the mean of the last ten similar days.")
  @Nullable String baseline;

  @Option(
      names = "--reference",
      paramLabel = "SHARE",
      description =
          "The fixed level for --baseline level, as a share of capacity (default: the 95th"
              + " percentile of the load).")
  @Nullable Double reference;

  @Option(
      names = "--rebound",
      paramLabel = "SHARE",
      description =
          "After a call, keep the load within this share above the reference load (default: no"
              + " cap).")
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

  @Option(
      names = "--max-delay",
      paramLabel = "SHARE",
      description =
          "How late a job may end, as a share of its run time: 0.2 allows 20%% (default:"
              + " ${DEFAULT-VALUE}).")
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
      description = "The time between two decisions of the controller (default: 15m).")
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

  @Mixin TariffOptions prices;

  DataCentre centre() {
    return trace.centre(activations != null);
  }

  Operation operation(DataCentre centre) {
    // The controller has no horizons; one of a single step suits every step length.
    Workload jobs = Workload.of(centre).step(step).horizon(step).protectFromSize(protectFrom);
    Flexibility settings = Flexibility.of(jobs).maxDelay(maxDelay).threads(threads);
    if (preemptionMinutes != null) {
      settings = settings.preemption(Duration.ofNanos(Math.round(60e9 * preemptionMinutes)));
    }
    Operation operation =
        Operation.of(settings)
            .policy(policy())
            .runTimesKnown(runTimes == RunTimes.KNOWN)
            .gridFirst(priority == Priority.GRID)
            .notice(Objects.requireNonNullElse(notice, Duration.ZERO))
            .baseline(rule())
            .rebound(rebound, recovery)
            .zone(trace.reading.zone)
            .tariff(prices.tariff())
            .seed(seed);
    return reference == null ? operation : operation.reference(reference);
  }

  private BaselineRule rule() {
    BaselineRule rule = baseline == null ? BaselineRule.PAPER : BaselineRule.named(baseline);
    if (reference != null && rule != BaselineRule.LEVEL) {
      throw new InputException("--reference needs --baseline level. Add that, or leave it out.");
    }
    return rule;
  }

  private Policy policy() {
    return switch (policy.toLowerCase(Locale.ROOT)) {
      case "spread-catch-up" -> Policy.SPREAD_CATCH_UP;
      case "least-laxity" -> Policy.LEAST_LAXITY;
      default ->
          throw new InputException(
              "--policy is '" + policy + "'. Choose spread-catch-up or least-laxity.");
    };
  }

  Service service() {
    if (duration != null && frequency != null && activations == null) {
      return Service.of(duration, frequency);
    }
    if (duration == null || frequency != null || activations == null) {
      throw new InputException("Give --duration, and either --frequency or --activations.");
    }
    TextFile times = new TextFile(activations);
    return Service.at(duration, TimeList.read(times, "the activation", trace.reading.notation()));
  }

  /** Refuses the options whose place a contract takes. */
  void requireNoCalls() {
    if (Stream.of(duration, frequency, activations, notice, baseline, reference)
        .anyMatch(Objects::nonNull)) {
      throw new InputException(
          "A contract says when calls come and how they are measured. Leave out --duration,"
              + " --frequency, --activations, --notice, --baseline and --reference, and edit its"
              + " file instead.");
    }
  }

  /** A note for answers in kW or USD that rest on a nominal power or price. */
  String nominalNote() {
    return prices.powerKw == null || prices.hourlyPrice == null
        ? " Without --power-kw and --hourly-price, a GPU, core or node counts as 1 kW and 1 USD an"
            + " hour."
        : "";
  }
}
