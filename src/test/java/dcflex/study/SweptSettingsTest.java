package dcflex.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dcflex.Quietly;
import dcflex.internal.Words;
import dcflex.internal.results.SettingColumn;
import dcflex.internal.results.Variants;
import dcflex.model.PowerCurve;
import dcflex.model.Service;
import dcflex.plot.Plots;
import dcflex.solver.Flexibility;
import dcflex.study.internal.sweep.SolverStore;
import dcflex.trace.Centres;
import dcflex.trace.Traces;
import dcflex.workload.Workload;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.api.LinePlot;

class SweptSettingsTest {
  private static final List<Service> SERVICE = List.of(Service.CONGESTION_MANAGEMENT);
  private static final List<Flexibility> PAIR =
      Centres.of("open").pair().stream().map(Flexibility::of).toList();
  private static final List<Flexibility> SMALL =
      Stream.of("demo-ai", "demo-general")
          .map(Traces::open)
          .map(centre -> centre.withWindow(centre.start(), Duration.ofDays(2)))
          .map(centre -> Flexibility.of(Workload.of(centre).horizon(Duration.ofDays(1)).groups(3)))
          .toList();
  private static final List<Flexibility> ONE = SMALL.subList(0, 1);
  private static final List<Duration> PAUSES = List.of(Duration.ZERO, Duration.ofMinutes(30));

  @RegisterExtension final Quietly quietly = new Quietly();
  @TempDir Path folder;

  private Study study() {
    return new Study(new SolverStore(folder, true), 1);
  }

  private static List<String> column(Table table, String name) {
    return table.column(name).asStringColumn().asList();
  }

  @Test
  void aSweepOfKIsOneLineForEachCentreWithTheSolversOwnValues() {
    Table table = study().sweep(Flexibility::dynamicQuota, 0, 0.25, 1).flexibility(SMALL, SERVICE);
    assertThat(LinePlot.create("", table, "dynamic quota", "flexibility", "centre").getTraces())
        .hasSize(2);
    for (int row = 0; row < 6; row++) {
      double speedUp = List.of(0.0, 0.25, 1.0).get(row % 3);
      assertThat(table.doubleColumn("dynamic quota").get(row)).isEqualTo(speedUp);
      assertThat(table.doubleColumn("flexibility").get(row))
          .isCloseTo(
              SMALL.get(row / 3).dynamicQuota(speedUp).maximize(SERVICE.get(0)).normalized(),
              within(1e-6));
    }
    assertThat(table.column("low").countMissing()).isZero();
    assertThat(study().sweep(Flexibility::dynamicQuota, 1, 0).flexibility(SMALL, SERVICE).name())
        .endsWith("stored.");
  }

  @Test
  void everySettingHasItsColumnAndLeavesTheCentresName() {
    Study study = study();
    Map<SettingColumn, Study> sweeps =
        Map.of(
            SettingColumn.MAX_DELAY, study.sweep(Flexibility::maxDelay, 0.1, 0.3),
            SettingColumn.DYNAMIC_QUOTA, study.sweep(Flexibility::dynamicQuota, 0, 1),
            SettingColumn.PREEMPTION, study.sweep(Flexibility::preemption, PAUSES),
            SettingColumn.STEP,
                study.sweepWorkload(
                    Workload::step, List.of(Duration.ofMinutes(30), Duration.ofHours(1))),
            SettingColumn.HORIZON,
                study.sweepWorkload(
                    Workload::horizon, List.of(Duration.ofDays(1), Duration.ofDays(2))),
            SettingColumn.GROUPS, study.sweepWorkload(Workload::groups, List.of(1, 3)),
            SettingColumn.POWER_CURVE,
                study.sweep(
                    Flexibility::powerCurve,
                    List.of(PowerCurve.LINEAR, PowerCurve.named("a100-fine-tuning"))),
            SettingColumn.PROTECTED_SIZE,
                study.sweepWorkload(
                    Workload::protectFromSize, List.of(2.0, Double.POSITIVE_INFINITY)),
            SettingColumn.OWN_RULES,
                study.sweep((each, name) -> each.rule(name, model -> {}), List.of("a", "b")));
    assertThat(sweeps).containsOnlyKeys(SettingColumn.values());
    sweeps.forEach(
        (setting, swept) -> {
          Table table = swept.flexibility(ONE, SERVICE);
          assertThat(table.rowCount()).isEqualTo(2);
          assertThat(table.column("centre").countUnique()).isOne();
          assertThat(
                  Stream.of(SettingColumn.values())
                      .filter(each -> table.column(each.column().name()).countUnique() > 1))
              .containsExactly(setting);
          assertThat(Variants.named(table, Set.of()).column("centre").countUnique()).isEqualTo(2);
        });
  }

  @Test
  void twoSweepsGiveEveryPairAlsoForCostsAndInAQuickLook() {
    Study swept =
        study()
            .timeLimit(Duration.ofMillis(100))
            .quickLook(true)
            .sweep(Flexibility::preemption, PAUSES)
            .sweep(Flexibility::maxDelay, 0.3, 0.5);
    Table panel = swept.stages().get(0).panel(ONE, SERVICE);
    assertThat(panel.doubleColumn("preemption (min)").asList())
        .containsExactly(0.0, 0.0, 30.0, 30.0);
    assertThat(panel.doubleColumn("max delay").asList()).containsExactly(0.3, 0.5, 0.3, 0.5);
    assertThat(panel.doubleColumn("cost (USD/kWh)").min()).isPositive();
    assertThatThrownBy(() -> Correlations.of(panel))
        .hasMessageContaining("30% delay, preemption 0 s; ");
  }

  @Test
  void heatMapsAndClaimsTellTheValuesApart() {
    Study study = study();
    Table both = study.sweep(Flexibility::preemption, PAUSES).heatMaps(SMALL);
    assertThat(Plots.heatMaps(both).svg()).contains("preemption 0 s", "preemption 30 min");
    List<String> ours = column(Claims.flexibility(both), "ours");
    for (Duration pause : PAUSES) {
      Table alone = study.heatMaps(SMALL.stream().map(each -> each.preemption(pause)).toList());
      assertThat(ours)
          .contains(
              Claims.flexibility(alone).getString(0, "ours")
                  + "; with preemption "
                  + Words.of(pause));
    }
  }

  @Test
  void oneSweepOfKServesBothSidesOfFigure7() {
    Study study = study();
    List<Flexibility> borrowing = PAIR.stream().map(each -> each.dynamicQuota(0.5)).toList();
    double[] shares = {1};
    Study swept = study.sweep(Flexibility::dynamicQuota, 0, 0.5);
    Table maps = swept.heatMaps(PAIR, 0, 0.2);
    Table apart =
        Claims.quota(
            study.heatMaps(PAIR, 0, 0.2),
            study.heatMaps(borrowing, 0, 0.2),
            study.costMaps(borrowing, shares));
    assertThat(column(Claims.quota(maps, maps, swept.costMaps(PAIR, shares)), "ours"))
        .isEqualTo(
            column(apart, "ours").stream().map(text -> text + "; with dynamic quota 0.5").toList());
  }

  @Test
  void aSweepThatWouldBeLostIsRefused() {
    Study delays = study().sweep(Flexibility::maxDelay, 0.1, 0.2);
    assertThatThrownBy(() -> delays.heatMaps(ONE, 0.3))
        .hasMessageContaining("'max delay' is swept twice");
    assertThatThrownBy(
            () ->
                study()
                    .sweep((each, seed) -> each.seed(seed), List.of(1, 2))
                    .flexibility(ONE, SERVICE))
        .hasMessageContaining("Study.seed");
    assertThatThrownBy(() -> study().sweep(Flexibility::maxDelay))
        .hasMessageContaining("no values");
  }

  @Test
  void ownRulesNeverReachTheStore() {
    List<Flexibility> ruled = List.of(ONE.get(0).rule("mine", model -> {}));
    assertThat(study().flexibility(ruled, SERVICE).getString(0, "own rules")).isEqualTo("mine");
    assertThat(folder).isEmptyDirectory();
    assertThatThrownBy(() -> Batch.ofHeatMaps(ruled, List.of(0.2), 1))
        .hasMessageContaining("cannot be stored");
  }

  @Test
  void aTableSaysHowOftenTheGridWasSimulatedToCall() {
    Service rare = Service.of(Duration.ofHours(2), 50);
    Table table = study().flexibility(ONE, List.of(rare, SERVICE.get(0)));
    int calls = ONE.get(0).problem(rare, 0).activations().size();
    assertThat(table.doubleColumn("simulated per year").asList())
        .containsExactly(365.0 * calls, 365.0);
    assertThat(table.name())
        .contains("2 h x 50 a year (simulated as 365 a year);")
        .doesNotContain("x 365");
  }
}
