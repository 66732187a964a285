package dcflex.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dcflex.InputException;
import dcflex.internal.Clock;
import dcflex.internal.Provenance;
import dcflex.model.Service;
import dcflex.operation.Contract;
import dcflex.operation.ContractPay;
import dcflex.operation.Operation;
import dcflex.operation.Promise;
import dcflex.operation.RollingTest;
import dcflex.operation.TrackRecord;
import dcflex.trace.DataCentre;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import tech.tablesaw.api.Table;

@Command(
    name = "offer",
    description =
        "Find the reduction that a centre can sign for without knowing the future, or what a"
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
      names = "--max-overrun",
      paramLabel = "TIME",
      description =
          "Refuse an offer under which any job ends more than this past its delay limit, such as 2h"
              + " (default: no limit).")
  @Nullable Duration maxOverrun;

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

  @Option(
      names = "--back-test",
      description =
          "Cut a long log into periods, and try each period's amount to sign on the next. It takes"
              + " the whole log, unless you give --start or --days.")
  boolean backTest;

  @Option(
      names = "--back-test-period",
      paramLabel = "TIME",
      description = "The length of those periods (default: 28d).")
  @Nullable Duration period;

  @Mixin OperationOptions options;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Override
  public void run() {
    if (period != null && !backTest) {
      throw new InputException("--back-test-period needs --back-test. Add that, or leave it out.");
    }
    spec.commandLine()
        .getOut()
        .println(contract == null ? underService() : underContract(contract(contract)));
  }

  /** The contract in a file, or else the example of that name. */
  private Contract contract(String name) {
    if (Files.exists(Path.of(name))) {
      return Contract.read(Path.of(name), options.trace.reading.notation());
    }
    try {
      return Contract.example(name);
    } catch (InputException noExample) {
      throw new InputException(
          "There is no file '" + name + "' (--contract). " + noExample.getMessage(), noExample);
    }
  }

  private String underService() {
    Service service = options.service();
    DataCentre centre = centre();
    Operation operation = operation(centre);
    Provenance origin = operation.provenance().and(service.provenance());
    if (backTest) {
      return answer(centre, operation, origin, operation.backTest(service, period()));
    }
    Promise promise = operation.promise(service);
    return json
        ? answer(centre, operation, origin, OfferJson.of(promise))
        : "%s%n%s; %s.%n%s".formatted(promise, operation, service, options.powerNote(operation));
  }

  private String underContract(Contract terms) {
    options.requireNoCalls();
    DataCentre centre = centre();
    Operation operation = operation(centre);
    Provenance origin = operation.provenance(terms);
    if (backTest) {
      return answer(centre, operation, origin, operation.backTest(terms, period()));
    }
    ContractPay pay = operation.bestOffer(terms);
    Promise promise = pay.promise();
    return json
        ? answer(centre, operation, origin, OfferJson.of(pay).put("contract", terms.name()))
        : "%s%n%s%s%n%s%n%s"
            .formatted(
                pay,
                promise.offer() > 0 ? promise.onThisWindow() + System.lineSeparator() : "",
                terms,
                promise.table().name(),
                options.powerNote(operation));
  }

  private String answer(
      DataCentre centre, Operation operation, Provenance origin, RollingTest test) {
    if (json) {
      return answer(
          centre,
          operation,
          origin.with("back_test_period", period()),
          OfferJson.of(test, contract != null));
    }
    Table trials = test.table();
    String caption = trials.name();
    return test.trials().isEmpty()
        ? caption
        : caption + System.lineSeparator() + trials.setName("").printAll();
  }

  private String answer(
      DataCentre centre, Operation operation, Provenance origin, ObjectNode result) {
    ObjectNode whole =
        JsonNodeFactory.instance.objectNode().put("trace", centre.label()).setAll(result);
    return origin
        .addTo(whole)
        .put("step_minutes", 60 * Clock.hours(options.scheduling.step))
        .put("power_model", operation.power().toString())
        .toString();
  }

  private DataCentre centre() {
    boolean wholeLog = backTest && options.trace.start == null && options.trace.days == null;
    return wholeLog ? options.trace.centre(true).filled() : options.centre();
  }

  private Duration period() {
    return Objects.requireNonNullElse(period, TrackRecord.PERIOD);
  }

  private Operation operation(DataCentre centre) {
    Operation operation = options.operation(centre).maxLateWork(maxLateWork);
    operation = reliability == null ? operation : operation.reliability(reliability);
    operation = maxOverrun == null ? operation : operation.maxOverrun(maxOverrun);
    return draws == null ? operation : operation.draws(draws);
  }
}
