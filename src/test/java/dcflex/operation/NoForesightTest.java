package dcflex.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.model.Service;
import dcflex.model.Tariff;
import dcflex.plot.OperationPlots;
import dcflex.solver.Flexibility;
import dcflex.trace.Centres;
import dcflex.trace.DataCentre;
import dcflex.trace.Traces;
import dcflex.workload.Job;
import dcflex.workload.Workload;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class NoForesightTest {
  private static NoForesight of(List<DataCentre> centres) {
    return NoForesight.of(
        centres.stream().map(Flexibility::of).toList(), Service.CONGESTION_MANAGEMENT);
  }

  @Test
  void theWholeOpenPanelIsStoredAndPlots() {
    NoForesight open = of(Centres.of("open").all());
    assertThat(Stream.of(open.byDay(), open.metered(), open.secondHalf()).map(Table::name))
        .allMatch(caption -> caption.endsWith("stored results."));
    assertThat(OperationPlots.byDay(open.byDay()).svg()).contains("Day of the horizon");
    assertThat(OperationPlots.comparison(open.comparison()).svg()).contains("Venus (AI)");
    assertThat(OperationPlots.comparison(open.metered()).svg()).contains("Amount to sign");
    Table rows = open.comparison();
    double ai =
        rows.where(rows.stringColumn("kind").isEqualTo("AI")).doubleColumn("promise").mean();
    assertThat(open.lead().doubleColumn("AI").getDouble(2)).isCloseTo(ai, within(1e-9));
  }

  /** Fails when the controller's answers change and the stored results have not been rewritten. */
  @Test
  void theStoredResultsAreWhatTheCodeComputes(@TempDir Path folder) {
    Path file = folder.resolve("again.csv");
    NoForesight demo = of(List.of(Traces.open("demo-general")));
    demo.recompute(file);
    Table again = Table.read().csv(file.toFile());
    Table stored = demo.comparison();
    assertThat(stored.name()).endsWith("stored results.");
    Map.of(
            "best mean", "controller's mean",
            "promise with run times known", "promise, run times known",
            "promise below a level", "promise, fixed level")
        .forEach(
            (name, column) ->
                assertThat(
                        again
                            .where(again.stringColumn("name").isEqualTo(name))
                            .numberColumn("value")
                            .asDoubleArray())
                    .containsExactly(stored.doubleColumn(column).asDoubleArray(), within(1e-6)));
  }

  @Test
  void everySettingChangesTheKeyAndAnOwnPolicyHasNone() {
    DataCentre centre = Traces.open("venus");
    Operation base = Operation.of(centre);
    List<Operation> all =
        List.of(
            base,
            Operation.of(Traces.open("philly")),
            Operation.of(centre.withCapacity(999)),
            Operation.of(centre.withWindow(centre.start(), Duration.ofDays(12))),
            Operation.of(centre.withWindow(centre.start().plusSeconds(900), centre.length())),
            Operation.of(Flexibility.of(centre).preemption(Duration.ZERO)),
            Operation.of(Flexibility.of(Workload.of(centre).step(Duration.ofHours(1)))),
            Operation.of(Flexibility.of(Workload.of(centre).protectFromSize(8))),
            base.maxDelay(0.3),
            base.policy(Policy.LEAST_LAXITY),
            base.runTimesKnown(true),
            base.gridFirst(true),
            base.notice(Duration.ofHours(1)),
            base.baseline(BaselineRule.BEFORE),
            base.reference(0.5),
            base.rebound(0.1, Duration.ofHours(4)),
            base.rebound(0.1, Duration.ofHours(5)),
            base.zone(ZoneId.of("Asia/Tokyo")),
            base.tariff(new Tariff(1, 1, 1, 1)),
            base.seed(2),
            base.reliability(0.9),
            base.maxLateWork(0.02),
            base.draws(30));
    // A further copy keeps the earlier settings.
    assertThat(all.stream().map(each -> each.tariff(each.settings().tariff()).key().orElseThrow()))
        .doesNotHaveDuplicates();
    assertThat(base.policy((job, now) -> 0).key()).isEmpty();
  }

  @Test
  void theSeedOfTheSettingsIsKept() {
    DataCentre centre = Traces.open("venus");
    assertThat(Operation.of(Flexibility.of(centre).seed(7)).key())
        .isEqualTo(Operation.of(centre).seed(7).key())
        .isNotEqualTo(Operation.of(centre).key());
  }

  @Test
  void anOfferFromABusyFirstHalfFailsInAQuietSecond() {
    DataCentre falling = Toy.centre(10, 1920, List.of(Job.of(0, 960, 5), Job.of(0, 1920, 3)));
    DataCentre steady = Toy.centre(10, 1920, List.of(Job.of(0, 1920, 3)));
    Table tried = of(List.of(falling, steady)).operated(o -> o.runTimesKnown(true)).secondHalf();
    assertThat(tried.doubleColumn("offer").asDoubleArray()).containsExactly(0.8, 0.3);
    assertThat(tried.stringColumn("held").asList()).containsExactly("no", "yes");
  }
}
