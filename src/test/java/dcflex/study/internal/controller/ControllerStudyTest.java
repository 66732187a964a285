package dcflex.study.internal.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dcflex.internal.results.Tables;
import dcflex.internal.store.Computation;
import dcflex.internal.store.Store;
import dcflex.model.Service;
import dcflex.operation.Operation;
import dcflex.operation.Toy;
import dcflex.solver.Flexibility;
import dcflex.study.Batch;
import dcflex.trace.Centres;
import dcflex.trace.DataCentre;
import dcflex.workload.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class ControllerStudyTest {
  private static final Service SERVICE = Service.CONGESTION_MANAGEMENT;
  private static final List<Flexibility> TOY =
      List.of(Flexibility.of(Toy.centre(10, 960, List.of(Job.of(0, 960, 3), Job.of(0, 400, 2)))));

  @TempDir Path folder;

  private static Operation known(Operation usual) {
    return usual.runTimesKnown(true);
  }

  private ControllerStudy study(UnaryOperator<Operation> how) {
    return new ControllerStudy(folder, TOY, SERVICE, how);
  }

  private static List<Table> tables(ControllerStudy study) {
    return List.of(study.byDay(), study.comparison(), study.secondHalf());
  }

  @Test
  void aChangedSettingIsComputedOnceAndKept() {
    Table first = study(ControllerStudyTest::known).secondHalf();
    Table again = study(ControllerStudyTest::known).secondHalf();
    assertThat(first.name()).endsWith("1 computed now.");
    assertThat(again.name()).endsWith("stored results.");
    assertThat(Tables.csv(again)).isEqualTo(Tables.csv(first));
    assertThat(study(each -> each.seed(2)).secondHalf().name()).endsWith("1 computed now.");
  }

  @Test
  void thePartsOfASweepHoldEveryTable() {
    Batch batch = Batch.ofNoForesight(TOY, SERVICE, ControllerStudyTest::known).store(folder);
    IntStream.range(0, 2).forEach(part -> batch.runPart(part, 2, folder.resolve("slurm-a")));
    assertThat(batch.run().computed()).isZero();
    assertThat(tables(study(ControllerStudyTest::known)))
        .allMatch(table -> table.name().endsWith("stored results."));
  }

  @Test
  void anOwnPolicyIsNeverStored() {
    ControllerStudy own = study(each -> each.policy((job, now) -> 0));
    own.secondHalf();
    assertThat(own.secondHalf().name()).endsWith("1 computed now.");
    assertThat(folder).isEmptyDirectory();
    assertThatThrownBy(own::plan).hasMessageContaining("your own policy");
  }

  /** The store has no shipped rows here, so all that it holds comes from the released file. */
  @Test
  void theFileOfRelease02OpensWholeAndIsWhatShips() throws IOException {
    String name = "no-foresight-v1.csv";
    Files.copy(Path.of("src/test/resources/release-0.2", name), folder.resolve(name));
    Store released = new Store(folder, folder, false);
    Store shipped = new Store(folder.resolve("none"), folder.resolve("none"), true);
    for (DataCentre centre : Centres.of("open").all()) {
      CentreResults results = CentreResults.of(Flexibility.of(centre), SERVICE, each -> each);
      NoForesightFile.adopt(released, results);
      for (Computation<?> each :
          List.of(results.byDay(), results.promises(), results.secondHalf())) {
        assertThat(released.has(each) && shipped.has(each)).as(centre.label()).isTrue();
        Record row = released.get(each, 1);
        assertThat(row).isEqualTo(shipped.get(each, 1));
      }
    }
  }
}
