package dcflex.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static tech.tablesaw.aggregate.AggregateFunctions.mean;

import dcflex.economics.Valuation;
import dcflex.solver.Flexibility;
import dcflex.study.internal.sweep.Figures;
import dcflex.study.internal.sweep.SolverStore;
import dcflex.trace.Centres;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

/** Tablesaw's own mean of the single rows gives the figures' numbers. */
class UnaveragedTest {
  private static final Centres OPEN = Centres.of("open");
  private static final List<Flexibility> PAIR = OPEN.pair().stream().map(Flexibility::of).toList();
  private static final String COST = "cost (USD/kWh)";

  @TempDir Path folder;

  private Table assertMeans(Function<Study, Table> figure, List<String> values, String... keys) {
    Study study = new Study(new SolverStore(folder, true), 3);
    Table means = figure.apply(study).sortAscendingOn(keys);
    Table singles = figure.apply(study.unaveraged());
    assertThat(singles.columnNames())
        .isEqualTo(
            Stream.concat(means.columnNames().stream(), Stream.of("horizon", "draw")).toList());
    for (String value : values) {
      Table summary = singles.summarize(value, mean).by(keys).sortAscendingOn(keys);
      assertThat(summary.doubleColumn("Mean [" + value + "]").asDoubleArray())
          .containsExactly(means.doubleColumn(value).asDoubleArray(), within(1e-9));
    }
    return singles;
  }

  @Test
  void heatMaps() {
    Table singles =
        assertMeans(
            study -> study.heatMaps(PAIR, 0.2),
            List.of("flexibility"),
            "centre",
            "hours",
            "per year");
    Table some = singles.where(singles.doubleColumn("hours").isLessThan(1)).sortOn("draw").copy();
    assertThat(some.summarize("flexibility", mean).by("hours").doubleColumn("hours").asSet())
        .containsOnly(0.25, 0.5);
    assertThat(singles.rowCount()).isEqualTo(36 * (2 + 8) * 3);
    assertThat(singles.doubleColumn("draw").asSet()).containsOnly(1.0, 2.0, 3.0);
  }

  @Test
  void flexibility() {
    assertMeans(
        study -> study.flexibility(Figures.horizons(OPEN.pair()), Figures.PANEL_SERVICES),
        List.of("flexibility"),
        "centre",
        "service",
        "horizon (days)");
  }

  @Test
  void costMaps() {
    List<Flexibility> both = List.of(PAIR.get(0), PAIR.get(1).dynamicQuota(0.5));
    assertMeans(
        study -> study.costMaps(both, new double[] {0.5, 1}, Valuation.published(50)),
        List.of(COST, "bound", "energy part"),
        "centre",
        "share",
        "hours",
        "per year");
  }

  @Test
  void aPanelHasCostsForTheFirstDrawAlone() {
    Table singles =
        assertMeans(
            study -> study.panel(PAIR, Figures.PANEL_SERVICES, Valuation.published(50)),
            List.of("flexibility", COST),
            "centre",
            "service");
    assertThat(singles.where(singles.column(COST).isNotMissing()).doubleColumn("draw").asSet())
        .containsOnly(1.0);
  }
}
