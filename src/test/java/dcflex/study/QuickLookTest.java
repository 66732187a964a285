package dcflex.study;

import static org.assertj.core.api.Assertions.assertThat;

import dcflex.Quietly;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.study.internal.sweep.SolverStore;
import dcflex.trace.DataCentre;
import dcflex.trace.Trace;
import dcflex.workload.Workload;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class QuickLookTest {
  private static final List<Service> SERVICE = List.of(Service.CONGESTION_MANAGEMENT);

  /** Eight horizons of ten days, in steps and groups so coarse that a solve takes no time. */
  private static final List<Flexibility> LONG =
      List.of(Flexibility.of(Workload.of(eightyDays()).step(Duration.ofHours(2)).groups(3)));

  @RegisterExtension final Quietly quietly = new Quietly();
  @TempDir Path folder;

  private Study study() {
    return new Study(new SolverStore(folder, false), 2);
  }

  @Test
  void aQuickLookSpreadsItsHorizonsSaysSoAndIsBuiltOn() {
    Table quick = study().quickLook(true).unaveraged().flexibility(LONG, SERVICE);
    assertThat(quick.doubleColumn("horizon").asList()).containsExactly(0.0, 2.0, 5.0, 7.0);
    assertThat(quick.name()).contains("4 horizons of 10 days, 1 draw, a quick look.");
    assertThat(quick.stringColumn("source").asSet()).containsOnly("quick look");
    Table full = study().quickLook(true).quickLook(false).flexibility(LONG, SERVICE);
    assertThat(full.name()).endsWith("8 horizons of 10 days, 2 draws, 12 results computed now.");
    assertThat(study().quickLook(true).flexibility(LONG, SERVICE).name())
        .endsWith("8 horizons of 10 days, 2 draws, stored.");
  }

  @Test
  void eachStageKeepsTheRowsOfTheLastAndNeverWorsensACost() {
    Study study = study().timeLimit(Duration.ofMillis(400)).unaveraged();
    assertThat(study.stages()).hasSize(3).last().isSameAs(study);
    assertThat(study.quickLook(true).stages()).hasSize(2);
    List<Table> stages = study.stages().stream().map(each -> each.panel(LONG, SERVICE)).toList();
    assertThat(stages).extracting(Table::rowCount).containsExactly(2, 4, 16);
    assertThat(stages.get(1).name()).contains("a quick look", "No optimality gap exceeds");
    assertThat(stages.get(2).name()).doesNotContain("quick");
    for (int i = 1; i < stages.size(); i++) {
      for (int row = 0; row < stages.get(i - 1).rowCount(); row++) {
        Table before = stages.get(i - 1).rows(row);
        Table after = stages.get(i);
        after =
            after.where(
                after.doubleColumn("horizon").isEqualTo(before.doubleColumn("horizon").get(0)));
        assertThat(after.doubleColumn("cost (USD/kWh)").get(0))
            .isLessThanOrEqualTo(before.doubleColumn("cost (USD/kWh)").get(0));
        assertThat(after.doubleColumn("bound").get(0))
            .isGreaterThanOrEqualTo(before.doubleColumn("bound").get(0) - 1e-6);
      }
    }
  }

  @Test
  void aSecondQuickLookComputesNothing() {
    String first = study().quickLook(true).panel(LONG, SERVICE).printAll();
    long size = FileUtils.sizeOfDirectory(folder.toFile());
    assertThat(study().quickLook(true).panel(LONG, SERVICE).printAll()).isEqualTo(first);
    assertThat(FileUtils.sizeOfDirectory(folder.toFile())).isEqualTo(size);
  }

  /** Jobs of up to two days that begin every three hours. */
  private static DataCentre eightyDays() {
    Instant start = Instant.parse("2024-01-01T00:00:00Z");
    Random random = new Random(1);
    Trace.Builder jobs = Trace.builder();
    for (int hour = 0; hour < 80 * 24; hour += 3) {
      Instant begin = start.plus(Duration.ofHours(hour));
      jobs.add(begin, begin.plus(Duration.ofHours(2 + random.nextInt(46))), 1 + random.nextInt(8));
    }
    return DataCentre.of("Ours", jobs.build(), 60).withWindow(start, Duration.ofDays(80));
  }
}
