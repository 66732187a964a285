package dcflex.study.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dcflex.economics.Valuation;
import dcflex.internal.results.Result;
import dcflex.internal.results.ResultTable;
import dcflex.internal.statistics.Quantiles;
import dcflex.solver.Flexibility;
import dcflex.study.Claims;
import dcflex.trace.Centres;
import dcflex.trace.Traces;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

/** A quick look from a store that holds its own problems alone, against the shipped full result. */
class QuickRangesTest {
  private static final Centres OPEN = Centres.of("open");
  private static final Valuation MEDIAN = Valuation.published(50);

  @TempDir Path folder;

  private Averages averages(boolean shipped, Depth depth) {
    return new Averages(
        new Sweep(
            new SolverStore(shipped ? folder.resolve("none") : folder, shipped),
            1,
            Effort.USUAL.at(depth)),
        3,
        1);
  }

  private void copyShipped(Plan plan) {
    averages(true, Depth.FULL).sweep().store().export(folder, plan);
  }

  private static Lineup centre(String trace, double quota) {
    return Lineup.of(List.of(Flexibility.of(Traces.open(trace)).dynamicQuota(quota)));
  }

  private Means quickCosts(Lineup centres) {
    List<CostTask> costs = new ArrayList<>();
    for (double share : Figures.SHARES) {
      RowProblems.Cell.all(centres, Task.grid(), 1, 1)
          .forEach(
              cell ->
                  costs.addAll(
                      RowProblems.ofCosts(cell, share, MEDIAN)
                          .costsAt(Depth.QUICK, Averages.GRID_OF_COSTS)));
    }
    assertThat(costs.size())
        .isLessThan((int) (1.1 * 3 * Task.grid().size() * centres.members().size()));
    copyShipped(Plan.ofCosts(costs));
    return averages(false, Depth.QUICK).costMaps(centres, Figures.SHARES, List.of(MEDIAN));
  }

  /** The share of the cells that have any flexibility, whose range holds the full value. */
  private static double covered(
      List<Result> quick, List<Result> full, Function<Result, Result.Mean> mean) {
    return IntStream.range(0, full.size())
        .filter(i -> mean.apply(full.get(i)).value() > 0)
        .mapToDouble(
            i -> {
              double value = mean.apply(full.get(i)).value();
              Result.Mean range = mean.apply(quick.get(i));
              return range.low() <= value && value <= range.high() ? 1 : 0;
            })
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"venus, 0", "venus, 0.5", "theta, 0", "theta, 0.5"})
  void halfOfACostMapsProblemsGiveItsCostsAndTheirRanges(String trace, double quota) {
    Lineup centre = centre(trace, quota);
    Means means = quickCosts(centre);
    List<Result> quick = means.results();
    List<Result> full =
        averages(true, Depth.FULL).costMaps(centre, Figures.SHARES, List.of(MEDIAN)).results();
    assertThat(means.means().caption()).contains("a quick look", "estimated from similar services");
    double[] errors =
        IntStream.range(0, full.size())
            .mapToDouble(
                i -> Math.abs(quick.get(i).cost().value() / full.get(i).cost().value() - 1))
            .toArray();
    double[] widths =
        quick.stream()
            .mapToDouble(
                row -> (row.cost().mean().high() - row.cost().mean().low()) / row.cost().value())
            .toArray();
    assertThat(Quantiles.of(errors, 90)).isLessThan(0.2);
    assertThat(covered(quick, full, row -> row.cost().mean())).isGreaterThan(0.85);
    assertThat(Quantiles.of(widths, 50)).isLessThan(0.25);
  }

  @ParameterizedTest
  @CsvSource({"venus, 0", "venus, 0.5", "theta, 0", "theta, 0.5"})
  void aHeatMapsRangesHoldTheFullResult(String trace, double quota) {
    Lineup centre = centre(trace, quota);
    copyShipped(
        Plan.ofMaxima(
            RowProblems.Cell.all(centre, Task.grid(), 1, 3)
                .flatMap(cell -> Depth.QUICK.sample(cell.tasks(), 1).stream())
                .toList()));
    List<Result> quick = averages(false, Depth.QUICK).heatMaps(centre).results();
    assertThat(quick).allMatch(row -> row.basis().quick());
    assertThat(
            covered(
                quick, averages(true, Depth.FULL).heatMaps(centre).results(), Result::flexibility))
        .isGreaterThanOrEqualTo(0.9);
    double[] widths =
        quick.stream()
            .mapToDouble(row -> row.flexibility().high() - row.flexibility().low())
            .toArray();
    assertThat(Quantiles.of(widths, 50)).isLessThan(0.15);
    assertThat(Quantiles.of(widths, 100)).isLessThan(0.6);
  }

  @Test
  void aQuickVerdictIsUndecidedOrThatOfTheFullResult() {
    Lineup pair = Lineup.of(OPEN.pair().stream().map(Flexibility::of).toList());
    Table quick = Claims.costs(quickCosts(pair).means().table(ResultTable.COST_MAPS));
    Table full =
        Claims.costs(
            averages(true, Depth.FULL)
                .costMaps(pair, Figures.SHARES, List.of(MEDIAN))
                .means()
                .table(ResultTable.COST_MAPS));
    for (int row = 0; row < full.rowCount(); row++) {
      assertThat(quick.getString(row, "verdict")).isIn(full.getString(row, "verdict"), "undecided");
    }
    assertThat(quick.stringColumn("verdict").asList()).contains("holds");
    assertThat(undecidedCells(quick)).isGreaterThan(undecidedCells(full));
  }

  /** Of the claim that the AI centre costs half as much. */
  private static int undecidedCells(Table claims) {
    return Integer.parseInt(
        claims.getString(1, "ours").replaceFirst(".*undecided in (\\d+).*", "$1"));
  }
}
