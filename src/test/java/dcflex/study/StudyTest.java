package dcflex.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dcflex.Quietly;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.study.internal.sweep.CostTask;
import dcflex.study.internal.sweep.Effort;
import dcflex.study.internal.sweep.Plan;
import dcflex.study.internal.sweep.Recomputation;
import dcflex.study.internal.sweep.SolverStore;
import dcflex.study.internal.sweep.Sweep;
import dcflex.study.internal.sweep.Task;
import dcflex.trace.Traces;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class StudyTest {
  private static final Flexibility DAY =
      Flexibility.of(
          Traces.open("demo-ai")
              .withWindow(Instant.parse("2024-01-01T00:00:00Z"), Duration.ofDays(1)));

  private static final List<Task> MAP =
      Task.grid().stream().map(service -> new Task(DAY, service, 1, 0)).toList();

  @RegisterExtension final Quietly quietly = new Quietly();
  @TempDir Path folder;

  private static int complete(SolverStore store, List<Task> tasks) {
    return new Sweep(store, 2, Effort.USUAL).complete(Plan.ofMaxima(tasks)).size();
  }

  @Test
  void runsShareAStoreAndAChangedSettingIsComputed() {
    SolverStore one = new SolverStore(folder, false);
    SolverStore other = new SolverStore(folder, false);
    complete(one, MAP.subList(0, 10));
    complete(other, MAP.subList(5, 20));
    Study study = new Study(new SolverStore(folder, false), 1);
    assertThat(study.heatMaps(List.of(DAY), 0.2).name()).contains("16 results computed now");
    assertThat(study.heatMaps(List.of(DAY), 0.2).name()).contains("stored");
    assertThat(study.heatMaps(List.of(DAY.preemption(Duration.ZERO)), 0.2).name())
        .contains("36 results computed now");
  }

  @Test
  void aLongComputationIsAnnouncedFirst() {
    Task none = new Task(DAY.maxDelay(0), Service.PRIMARY_RESPONSE, 1, 0);
    Plan plan =
        new Plan(List.of(), List.of(none), List.of(new CostTask(none, 0.5), new CostTask(none, 1)));
    new Sweep(
            new SolverStore(folder.resolve("brief"), false),
            1,
            Effort.USUAL.limitedTo(Duration.ofMinutes(1)))
        .complete(plan);
    assertThat(quietly.warnings()).isEmpty();
    new Sweep(new SolverStore(folder, false), 1, Effort.USUAL.limitedTo(Duration.ofMinutes(30)))
        .complete(plan);
    assertThat(quietly.warnings())
        .singleElement()
        .asString()
        .contains("3 problems", "may take 60 min");
  }

  @Test
  void theLiveCheckFailsOnAWrongStoredValue() throws IOException {
    List<Task> cell = Task.cell(DAY, Service.PRIMARY_RESPONSE, 1, 1);
    SolverStore store = new SolverStore(folder.resolve("right"), false);
    complete(store, cell);
    assertThat(new Study(store, 1).liveCheck(DAY, Service.PRIMARY_RESPONSE).toString())
        .endsWith("They agree.");
    store.export(folder, Plan.ofMaxima(cell));
    Path file = folder.resolve("flexibility-v1.csv");
    Files.writeString(
        file, Files.readString(file).replaceAll("[\\d.]+,interior", "0.999,interior"));
    assertThatThrownBy(
            () ->
                new Study(new SolverStore(folder, false), 1)
                    .liveCheck(DAY, Service.PRIMARY_RESPONSE))
        .hasMessageContainingAll("disagree", file.toString());
  }

  @Test
  void aRecomputationThatWasStoppedKeepsItsNewResults() {
    Plan plan = Plan.ofMaxima(MAP.subList(0, 4));
    complete(new SolverStore(folder, false), plan.maxima());
    new Recomputation(folder, plan).begin();
    assertThat(complete(new SolverStore(folder, false), MAP.subList(0, 1))).isOne();
    new Recomputation(folder, plan).begin();
    assertThat(complete(new SolverStore(folder, false), plan.maxima())).isEqualTo(3);
  }
}
