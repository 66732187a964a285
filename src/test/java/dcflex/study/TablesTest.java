package dcflex.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.economics.Valuation;
import dcflex.internal.Words;
import dcflex.model.Service;
import dcflex.plot.Plots;
import dcflex.solver.Flexibility;
import dcflex.study.internal.sweep.SolverStore;
import dcflex.trace.Centres;
import dcflex.trace.DataCentre;
import dcflex.trace.Traces;
import dcflex.workload.Workload;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

/** What the tables of a study say, on the shipped results. */
class TablesTest {
  private static final Centres OPEN = Centres.of("open");
  private static final Flexibility THETA = Flexibility.of(OPEN.general());

  @TempDir static Path folder;
  private static Study study;

  @BeforeAll
  static void open() {
    study = new Study(new SolverStore(folder, true), 3);
  }

  @Test
  void theGapIsThatOfTheCostAndBoundBesideIt() {
    Table costs =
        study.costMaps(
            List.of(THETA.dynamicQuota(0.5)), new double[] {0.5}, Valuation.published(50));
    costs.forEach(
        row ->
            assertThat(row.getDouble("cost (USD/kWh)") * (1 - row.getDouble("gap")))
                .isCloseTo(row.getDouble("bound"), within(1e-4)));
    assertThat(costs.name()).contains(Words.percent(costs.doubleColumn("gap").max()));
  }

  @Test
  void settingsThatShareALabelKeepTheirOwnMaps() {
    Table maps = study.heatMaps(List.of(THETA, THETA.dynamicQuota(0.5)), 0.2);
    assertThat(maps.splitOn("centre").getSlices()).hasSize(2);
    assertThat(Plots.heatMaps(maps).svg()).contains("no dynamic quota", "dynamic quota 0.5");
    Table coarse =
        study.flexibility(
            List.of(THETA, THETA.dynamicQuota(0.5), THETA.on(THETA.workload().groups(10))),
            List.of(Service.CONGESTION_MANAGEMENT));
    assertThat(coarse.stringColumn("centre").countUnique())
        .as("groups are an axis of this table")
        .isEqualTo(2);
  }

  @Test
  void twoWindowsOfOneCentreKeepTheirOwnNames() {
    DataCentre demo = Traces.open("demo-ai");
    Table series =
        study.utilisation(
            demo.withWindow(demo.start(), Duration.ofDays(1)),
            demo.withWindow(demo.start(), Duration.ofDays(2)));
    assertThat(series.stringColumn("centre").countUnique()).isEqualTo(2);
  }

  @Test
  void noIntervalOfFlexibilityExceedsTheCapacity() {
    Table maps = study.heatMaps(OPEN.pair().stream().map(Flexibility::of).toList(), 0.1, 0.2, 0.5);
    assertThat(maps.doubleColumn("high").max()).isEqualTo(1);
  }

  @Test
  void aHorizonThatMeetsNoGivenCallStaysOutOfTheMean() {
    DataCentre demo = Traces.open("demo-general");
    Flexibility days =
        Flexibility.of(
            Workload.of(demo.withWindow(demo.start(), Duration.ofDays(3)))
                .horizon(Duration.ofDays(1)));
    Service once =
        Service.at(Duration.ofMinutes(15), List.of(demo.start().plus(Duration.ofHours(36))));
    double expected = days.maximize(once).normalized();
    assertThat(expected).isPositive();
    assertThat(study.flexibility(List.of(days), List.of(once)).doubleColumn("flexibility").get(0))
        .isCloseTo(expected, within(1e-6));
  }

  @Test
  void aRowCarriesItsSettingsAndBasis() {
    Table maps = study.heatMaps(List.of(THETA.dynamicQuota(0.5)), 0.2);
    assertThat(
            Stream.of("dynamic quota", "horizons", "draws")
                .map(column -> maps.doubleColumn(column).get(0)))
        .containsExactly(0.5, 8.0, 3.0);
    assertThat(maps.getString(0, "source")).isEqualTo("stored");
    assertThat(maps.name()).isEqualTo("Theta (converted): 8 horizons of 10 days, 3 draws, stored.");
    assertThat(maps.copy().append(Study.authorsHeatMap()).rowCount()).isEqualTo(72);
  }
}
