package dcflex.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.SharedData;
import dcflex.economics.Facility;
import dcflex.economics.Valuation;
import dcflex.internal.results.Tables;
import dcflex.internal.store.Computation;
import dcflex.model.Tariff;
import dcflex.solver.Cost;
import dcflex.solver.Flexibility;
import dcflex.study.internal.sweep.CostTask;
import dcflex.study.internal.sweep.Effort;
import dcflex.study.internal.sweep.Figures;
import dcflex.study.internal.sweep.Plan;
import dcflex.study.internal.sweep.SolverStore;
import dcflex.study.internal.sweep.Sweep;
import dcflex.trace.Centres;
import dcflex.trace.Traces;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class StoredResultsTest {
  private static final Centres OPEN = Centres.of("open");
  private static final Plan ALL = new Figures(OPEN.pair(), OPEN.all(), 3).plan("all");

  @TempDir Path folder;

  private static <T> List<T> sample(List<T> items, int count) {
    List<T> shuffled = new ArrayList<>(items);
    Collections.shuffle(shuffled, new Random(1));
    return shuffled.subList(0, count);
  }

  @Test
  void everyFigureShipsAndTheClaimsNeedNothingMore() {
    SolverStore shipped = new SolverStore(folder, true);
    assertThat(new Sweep(shipped, 1, Effort.USUAL).missing(ALL).isEmpty()).isTrue();
    assertThat(Claims.all(new Study(shipped, 3), OPEN).stringColumn("figure").asSet())
        .containsExactlyInAnyOrder("Abstract", "1", "2", "3", "4", "5", "6", "7", "8", "S3");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void whatRelease01ShippedIsStillStored() {
    Study study = new Study(new SolverStore(folder, true), 3);
    List<Flexibility> pair = OPEN.pair().stream().map(Flexibility::of).toList();
    List<Flexibility> borrowing = pair.stream().map(centre -> centre.dynamicQuota(0.5)).toList();
    double[] quarters = {0.25, 0.5, 0.75, 1};
    study.heatMaps(pair, 0, 0.1, 0.2, 0.5);
    study.costMaps(pair, quarters, Valuation.published(25));
    study.costMaps(borrowing, quarters, Valuation.published(25), Valuation.published(50));
    study.panel(List.of(Flexibility.of(Traces.open("sdsc-par96"))), Figures.PANEL_SERVICES);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void everyStageOfAStoredFigureIsTheWholeFigure() {
    Study study = new Study(new SolverStore(folder, true), 3);
    List<Flexibility> all = OPEN.all().stream().map(Flexibility::of).toList();
    assertThat(study.stages())
        .extracting(stage -> stage.panel(all, Figures.PANEL_SERVICES).printAll())
        .hasSize(3)
        .containsOnly(study.panel(all, Figures.PANEL_SERVICES).printAll());
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aSampleRecomputes() {
    SharedData.require("traces");
    Plan plan =
        new Plan(sample(ALL.computations(), 3), sample(ALL.maxima(), 30), sample(ALL.costs(), 10));
    SolverStore shipped = new SolverStore(folder.resolve("none"), true);
    SolverStore fresh = new SolverStore(folder, false);
    new Sweep(fresh, 2, Effort.USUAL.limitedTo(Duration.ofSeconds(3))).complete(plan);
    for (Computation<?> each : plan.computations()) {
      Record now = fresh.shared().get(each, 1);
      assertThat(now).isEqualTo(shipped.shared().get(each, 1));
    }
    plan.maxima()
        .forEach(
            task ->
                assertThat(fresh.find(task).orElseThrow())
                    .isCloseTo(shipped.find(task).orElseThrow(), within(1e-6)));
    for (CostTask task : plan.costs()) {
      Optional<Cost> now = fresh.find(task).orElseThrow().cost();
      Optional<Cost> stored = shipped.find(task).orElseThrow().cost();
      assertThat(now.isPresent()).isEqualTo(stored.isPresent());
      now.ifPresent(
          cost ->
              assertThat(Math.max(cost.lowerBound(), stored.orElseThrow().lowerBound()))
                  .isLessThanOrEqualTo(
                      1.001 * Math.min(cost.total(), stored.orElseThrow().total())));
    }
  }

  @Test
  void theCalculatorScalesDelayAndEnergyApart() {
    Study study = new Study(new SolverStore(folder, true), 3);
    Flexibility theta = Flexibility.of(OPEN.general()).dynamicQuota(0.5);
    Table nominal = study.costMaps(List.of(theta), new double[] {1});
    Table scaled =
        Calculator.of(study, theta, 1)
            .table(new Facility(100, 0.5, 50), new Tariff(0.5, 2, 0.5, 0.1));
    double energy = Tables.mean(nominal, "energy part");
    assertThat(Tables.mean(scaled, "break-even (USD/kWh)"))
        .isCloseTo(
            4 * (Tables.mean(nominal, "cost (USD/kWh)") - energy) + 2 * energy, within(1e-9));
    assertThat(Tables.numbers(scaled, "maximum (kW)")[0])
        .isCloseTo(
            50 * Tables.numbers(study.heatMaps(List.of(theta), 0.2), "flexibility")[0],
            within(1e-9));
  }
}
