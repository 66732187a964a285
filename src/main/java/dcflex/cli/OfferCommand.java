package dcflex.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dcflex.InputException;
import dcflex.model.Service;
import dcflex.operation.Contract;
import dcflex.operation.ContractPay;
import dcflex.operation.Operation;
import dcflex.operation.Promise;
import dcflex.trace.DataCentre;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "offer",
    description =
        "Find the reduction that a centre can promise without knowing the future, or what a"
            + " contract would pay it.",
    sortOptions = false)
final class OfferCommand implements Runnable {
  @Spec CommandSpec spec;

  @Option(
      names = "--reliability",
      paramLabel = "SHARE",
      description =
          "The share of calls that must be met in full (default: 0.95). Under most contracts there"
              + " is no default, and calls are missed where that pays.")
  @Nullable Double reliability;

  @Option(
      names = "--max-late-work",
      paramLabel = "SHARE",
      description = "The share of work that may end past its delay limit (default: 0.01).")
  double maxLateWork = 0.01;

  @Option(
      names = "--contract",
      paramLabel = "FILE",
      description =
          "Find the offer that earns most under the contract in this file, or under an example:"
              + " interruptible, emergency or daily-peak.")
  @Nullable String contract;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description =
          "How many random sets of call times each offer is tested on (default: 20, or more for"
              + " rare calls).")
  @Nullable Integer draws;

  @Mixin OperationOptions options;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Override
  public void run() {
    spec.commandLine().getOut().println(contract == null ? promise() : pay(contract(contract)));
  }

  /** The contract in a file, or else the example of that name. */
  private static Contract contract(String name) {
    if (Files.exists(Path.of(name))) {
      return Contract.read(Path.of(name));
    }
    try {
      return Contract.example(name);
    } catch (InputException noExample) {
      throw new InputException(
          "There is no file '" + name + "' (--contract). " + noExample.getMessage(), noExample);
    }
  }

  private String promise() {
    Service service = options.service();
    DataCentre centre = options.centre();
    Operation operation = operation(centre);
    Promise promise = operation.promise(service);
    return json
        ? operation
            .provenance()
            .and(service.provenance())
            .addTo(toJson(centre, operation, promise))
            .toString()
        : "%s; %s.%n%s%n%s".formatted(operation, service, promise, options.powerNote(operation));
  }

  private String pay(Contract terms) {
    options.requireNoCalls();
    DataCentre centre = options.centre();
    Operation operation = operation(centre);
    ContractPay pay = operation.bestOffer(terms);
    if (!json) {
      return "%s%n%s%n%s%n%s%s"
          .formatted(
              terms,
              pay.promise().table().name(),
              options.powerNote(operation),
              pay,
              pay.promise().offer() > 0 ? System.lineSeparator() + pay.promise() : "");
    }
    return operation
        .provenance(terms)
        .addTo(toJson(centre, operation, pay.promise()))
        .put("contract", terms.name())
        .put("revenue_usd_per_year", pay.revenue())
        .put("penalties_usd_per_year", pay.penalties())
        .put("delay_cost_usd_per_year", pay.delayCost())
        .put("net_usd_per_year", pay.net())
        .put("net_usd_per_year_p5", pay.netLow())
        .put("net_usd_per_year_p95", pay.netHigh())
        .put("penalty_chance", pay.penaltyChance())
        .toString();
  }

  private Operation operation(DataCentre centre) {
    Operation operation = options.operation(centre).maxLateWork(maxLateWork);
    operation = reliability == null ? operation : operation.reliability(reliability);
    return draws == null ? operation : operation.draws(draws);
  }

  private static ObjectNode toJson(DataCentre centre, Operation operation, Promise promise) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("trace", centre.label())
        .put("offer", promise.offer())
        .put("offer_kw", promise.kilowatts())
        .put("draws", promise.draws())
        .put("calls", promise.calls())
        .put("calls_met_share", SimulateCommand.orNull(promise.metShare()))
        .put("calls_met_share_bound", SimulateCommand.orNull(promise.metShareBound()))
        .put("late_work_share", SimulateCommand.orNull(promise.lateWorkShare()))
        .put("late_work_share_bound", SimulateCommand.orNull(promise.lateWorkBound()))
        .put("mean_delivered", promise.meanDelivered())
        .put("average_cost_usd_per_kwh", SimulateCommand.orNull(promise.averageCost()))
        .put("exact_cost_usd_per_kwh", SimulateCommand.orNull(promise.exactCost()))
        .put("energy_saved_share", SimulateCommand.orNull(promise.energySavedShare()))
        .put("power_model", operation.power().toString())
        .put("statement", promise.toString());
  }
}
