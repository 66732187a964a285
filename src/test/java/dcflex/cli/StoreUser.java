package dcflex.cli;

import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.study.Study;
import dcflex.trace.DataCentre;
import dcflex.trace.Traces;
import dcflex.workload.Workload;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import tech.tablesaw.api.Table;

/**
 * A user's program that needs maxima, costs and a utilisation series. Each release ran it to write
 * the store in the test resources, and again to print {@code store-output.txt}.
 */
final class StoreUser {
  private StoreUser() {}

  public static void main(String[] args) {
    DataCentre demo = Traces.open("demo-general");
    Workload days =
        Workload.of(demo.withWindow(demo.start(), Duration.ofDays(2))).horizon(Duration.ofDays(1));
    Flexibility settings = Flexibility.of(days).maxDelay(0.15);
    List<Flexibility> both = List.of(settings, settings.dynamicQuota(0.5));
    Study study = Study.withDraws(1).timeLimit(Duration.ofSeconds(1));
    for (Flexibility each : both) {
      List<Service> services = List.of(Service.PRIMARY_RESPONSE, Service.CONGESTION_MANAGEMENT);
      print(study.flexibility(List.of(each), services), "flexibility");
      print(study.panel(List.of(each), services), "cost (USD/kWh)", "bound");
    }
    print(study.utilisation(days), "utilisation");
  }

  static void print(Table table, String... columns) {
    for (String column : columns) {
      for (double value : table.doubleColumn(column).asDoubleArray()) {
        System.out.printf(Locale.ROOT, "%s %.6f%n", column, value);
      }
    }
  }
}
