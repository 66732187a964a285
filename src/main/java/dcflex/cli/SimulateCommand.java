package dcflex.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dcflex.InputException;
import dcflex.internal.Clock;
import dcflex.internal.Provenance;
import dcflex.internal.Words;
import dcflex.model.Service;
import dcflex.operation.BaselineRule;
import dcflex.operation.MissCause;
import dcflex.operation.Operation;
import dcflex.operation.Simulation;
import dcflex.trace.DataCentre;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    description =
        "Run a centre that knows neither future jobs nor future calls, and score how well it"
            + " delivers an offered reduction.",
    sortOptions = false)
final class SimulateCommand implements Runnable {
  @Spec CommandSpec spec;

  @Option(
      names = "--offer",
      paramLabel = "SHARE",
      description = "The load to give up in each call, as a share of capacity, such as 0.25.")
  @Nullable Double share;

  @Option(
      names = "--offer-kw",
      paramLabel = "K",
      description = "Instead of --offer: the load to give up, in kW.")
  @Nullable Double kilowatts;

  @Mixin OperationOptions options;
  @Mixin OutputOptions output;

  @Override
  public void run() {
    Service service = options.service();
    DataCentre centre = options.centre();
    Operation operation = options.operation(centre);
    double fullKw = operation.power().kilowatts(centre.capacity());
    double offer = offer(fullKw);
    Simulation run = operation.simulate(service, offer);
    Provenance provenance = operation.provenance().and(service.provenance()).with("offer", offer);
    if (output.schedule != null) {
      output.save(List.of(run.schedule()), provenance);
    }
    PrintWriter out = spec.commandLine().getOut();
    if (!output.json) {
      out.printf("%s; %s.%n%s%n%s%n", operation, service, run, options.powerNote(operation));
      return;
    }
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("trace", centre.label())
            .put("offer", offer)
            .put("offer_kw", offer * fullKw)
            .put("calls", run.calls())
            .put("calls_met", run.callsMet())
            .put("mean_delivered", run.meanDelivered())
            .put("late_work_share", run.lateWorkShare())
            .put("longest_overrun_hours", Clock.hours(run.longestOverrun()))
            .put("average_cost_usd_per_kwh", orNull(run.averageCost()))
            .put("exact_cost_usd_per_kwh", orNull(run.exactCost()))
            .put("energy_saved_share", run.energySavedShare())
            .put("power_model", operation.power().toString())
            .put("peak_rebound", run.peakRebound());
    json.put("late_jobs", run.breaches().get("late_jobs"));
    if (Double.isFinite(options.rebound)) {
      json.put("calls_over_rebound_cap_share", run.overReboundCapShare());
    }
    putMisses(json, run.missedCalls());
    ObjectNode byRule = json.putObject("calls_met_by_baseline");
    for (BaselineRule rule : BaselineRule.values()) {
      byRule.put(rule.toString(), run.callsMet(rule));
    }
    ObjectNode breaches = json.putObject("breaches");
    run.breaches().forEach(breaches::put);
    out.println(provenance.addTo(json));
  }

  private double offer(double fullKw) {
    if (share != null && kilowatts == null) {
      return share;
    }
    if (share != null || kilowatts == null) {
      throw new InputException("Give either --offer or --offer-kw.");
    }
    if (!(kilowatts > 0 && kilowatts <= fullKw)) {
      throw new InputException(
          "--offer-kw is %s. Give more than 0 and at most the %s kW of the full machine, or check --power-kw."
              .formatted(Words.amount(kilowatts), Words.amount(fullKw)));
    }
    return kilowatts / fullKw;
  }

  static void putMisses(ObjectNode json, Map<MissCause, Integer> counts) {
    ObjectNode missed = json.putObject("missed_calls");
    counts.forEach((cause, count) -> missed.put(cause.name().toLowerCase(Locale.ROOT), count));
  }

  /** JSON has no NaN. */
  static @Nullable Double orNull(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
