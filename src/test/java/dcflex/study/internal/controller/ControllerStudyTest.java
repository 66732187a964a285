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
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class ControllerStudyTest {
  private static final Service SERVICE = Service.CONGESTION_MANAGEMENT;
  private static final List<Flexibility> TOY =
      List.of(Flexibility.of(Toy.centre(10, 960, List.of(Job.of(0, 960, 3), Job.of(0, 400, 2)))));

  private static final Path RELEASED =
      Path.of("src/test/resources/release-0.2/no-foresight-v1.csv");

  @TempDir Path folder;

  private static Operation known(Operation usual) {
    return usual.runTimesKnown(true);
  }

  private ControllerStudy study(UnaryOperator<Operation> how) {
    return new ControllerStudy(folder, TOY, SERVICE, how);
  }

  private static List<Table> tables(ControllerStudy study) {
    return List.of(
        study.byDay(), study.comparison(), study.secondHalf(), study.metered(), study.backTest());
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
  void theFileOfRelease02OpensWhole() throws IOException {
    Files.copy(RELEASED, folder.resolve(RELEASED.getFileName()));
    Store released = new Store(folder, folder, false);
    Store shipped = new Store(folder.resolve("none"), folder.resolve("none"), true);
    for (DataCentre centre : Centres.of("open").all()) {
      CentreResults current = CentreResults.of(Flexibility.of(centre), SERVICE, each -> each);
      CentreResults old = NoForesightFile.adopt(released, current);
      assertThat(List.<Computation<?>>of(old.byDay(), old.promises(), old.secondHalf()))
          .as(centre.label())
          .allMatch(released::has);
      assertThat(released.get(old.byDay(), 1).calls())
          .isEqualTo(shipped.get(current.byDay(), 1).calls());
      // The corrected bound on late work leaves these as they were.
      assertThat(released.get(old.promises(), 1).promise())
          .isEqualTo(shipped.get(current.promises(), 1).promise());
      assertThat(released.get(old.secondHalf(), 1).held())
          .isEqualTo(shipped.get(current.secondHalf(), 1).held());
    }
  }

  @Test
  void aPromiseOfRelease02IsUsedAndMarkedUntilASweepReplacesIt() throws IOException {
    Operation operation = Operation.of(TOY.get(0));
    String settings =
        List.of("second half", SERVICE.duration(), SERVICE.frequency(), SERVICE.times())
            + ";"
            + operation.key().orElseThrow();
    String key = DigestUtils.sha256Hex(settings).substring(0, 20);
    Files.write(
        folder.resolve(RELEASED.getFileName()),
        List.of("key,centre,name,value", key + ",Toy,promise from the first half,0.123"));
    Table old = study(each -> each).secondHalf();
    assertThat(old.doubleColumn("offer").asDoubleArray()).containsExactly(0.123);
    assertThat(old.name()).contains("stored results", "release 0.2");

    Batch.ofNoForesight(TOY, SERVICE, each -> each).store(folder).run();
    Table swept = study(each -> each).secondHalf();
    assertThat(swept.doubleColumn("offer").getDouble(0)).isNotEqualTo(0.123);
    assertThat(swept.name()).endsWith("stored results.");
  }
}
