package dcflex.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dcflex.economics.BackTest;
import dcflex.model.PowerCurve;
import dcflex.model.Service;
import dcflex.model.Tariff;
import dcflex.operation.Operation;
import dcflex.solver.Flexibility;
import dcflex.study.internal.sweep.SolverStore;
import dcflex.trace.Traces;
import dcflex.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

/** A power curve and a user's own rule, in the tables of a study and in its store. */
class OwnSettingsTest {
  private static final Flexibility DAYS =
      Flexibility.of(
              Workload.of(
                      Traces.open("demo-ai")
                          .withWindow(Instant.parse("2024-01-01T00:00:00Z"), Duration.ofDays(2)))
                  .step(Duration.ofHours(1))
                  .groups(6))
          .maxDelay(0.5);
  private static final List<Service> SERVICE = List.of(Service.of(Duration.ofHours(8), 365));

  @TempDir Path folder;

  private Study study() {
    return new Study(new SolverStore(folder, false), 1).timeLimit(Duration.ofSeconds(1));
  }

  private static double first(Table table, String column) {
    return table.numberColumn(column).getDouble(0);
  }

  private List<Path> storedResults() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> !file.getFileName().toString().startsWith("utilisation"))
          .toList();
    }
  }

  @Test
  void aRulesResultsAreNeitherServedNorWritten() throws IOException {
    double[] most = {0.002};
    double capacity = DAYS.workload().centre().capacity();
    Flexibility ruled =
        DAYS.rule(
            "limited",
            model ->
                List.of(0, 1).forEach(call -> model.reduction(call).setUb(most[0] * capacity)));
    Study study = study();
    assertThat(first(study.panel(List.of(ruled), SERVICE), "flexibility")).isBetween(0.0009, 0.002);
    assertThat(storedResults()).isEmpty();

    double free = first(study.flexibility(List.of(DAYS), SERVICE), "flexibility");
    List<Path> stored = storedResults();
    most[0] = 0.01;
    Table again = study.flexibility(List.of(ruled), SERVICE);
    assertThat(first(again, "flexibility")).isBetween(0.004, 0.01).isLessThan(free);
    assertThat(again.name()).contains("computed now");
    assertThat(storedResults()).isEqualTo(stored).hasSize(1);
    assertThat(Files.readAllLines(stored.get(0))).hasSize(2);
  }

  @Test
  void aCurveIsComputedOnceAndKeptApartFromThePapersModel() {
    Flexibility capped = DAYS.powerCurve(PowerCurve.named("a100-fine-tuning"));
    Table paper = study().panel(List.of(DAYS), SERVICE);
    Table first = study().panel(List.of(capped), SERVICE);
    assertThat(first(first, "flexibility")).isGreaterThan(first(paper, "flexibility"));
    assertThat(first.name()).contains("computed now");
    assertThat(study().flexibility(List.of(capped), SERVICE).name()).doesNotContain("computed now");
  }

  @Test
  void tablesTellCurvesAndRulesApart() {
    Flexibility capped = DAYS.powerCurve(PowerCurve.named("a100-inference"));
    Table table =
        study().flexibility(List.of(DAYS, capped, DAYS.rule("my rule", model -> {})), SERVICE);
    assertThat(table.printAll()).contains("a100-inference", "my rule").doesNotContain("variant");
  }

  @Test
  void whatCannotKeepARuleRefusesIt() {
    Flexibility ruled = DAYS.rule("my rule", model -> {});
    assertThatThrownBy(() -> Operation.of(ruled)).hasMessageContaining("my rule");
    assertThatThrownBy(() -> BackTest.of(ruled, Tariff.NOMINAL)).hasMessageContaining("my rule");
  }
}
