package dcflex.cli;

import dcflex.economics.Valuation;
import dcflex.model.Service;
import dcflex.operation.Contract;
import dcflex.operation.NoForesight;
import dcflex.operation.Operation;
import dcflex.operation.Promise;
import dcflex.solver.Flexibility;
import dcflex.study.Study;
import dcflex.trace.DataCentre;
import dcflex.trace.Traces;
import dcflex.workload.Workload;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/**
 * A user's program that needs what release 0.2 added: a cost at another tariff, the controller's
 * shipped results, and contract files. That release ran it to write the store in the test
 * resources, and again to print {@code operation-output.txt}.
 */
final class OperationUser {
  private OperationUser() {}

  /** The arguments are contract files. */
  public static void main(String[] args) {
    DataCentre demo = Traces.open("demo-general");
    Workload day = Workload.of(demo.withWindow(demo.start(), Duration.ofDays(1)));
    Service service = Service.CONGESTION_MANAGEMENT;
    StoreUser.print(
        Study.withDraws(1)
            .timeLimit(Duration.ofSeconds(1))
            .panel(
                List.of(Flexibility.of(day).dynamicQuota(0.5)),
                List.of(service),
                new Valuation("dear", 3, 3)),
        "cost (USD/kWh)",
        "bound");
    var shipped =
        NoForesight.of(
            List.of(Flexibility.of(Traces.open("venus")), Flexibility.of(Traces.open("philly"))),
            service);
    StoreUser.print(shipped.comparison(), "paper's mean", "promise", "cost (USD/kWh)");
    for (String file : args) {
      Contract contract = Contract.read(Path.of(file));
      var pay = Operation.of(Traces.open("demo-ai")).draws(4).assess(contract, 0.3);
      Promise promise = pay.promise();
      System.out.printf(
          Locale.ROOT,
          "%s: %d calls, %.4f met, revenue %.0f, penalties %.0f, delay cost %.0f%n",
          contract.name(),
          promise.calls(),
          promise.metShare(),
          pay.revenue(),
          pay.penalties(),
          pay.delayCost());
    }
  }
}
