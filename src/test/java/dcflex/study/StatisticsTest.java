package dcflex.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.internal.results.Columns;
import dcflex.internal.results.Tables;
import dcflex.internal.statistics.Fit;
import dcflex.model.Service;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class StatisticsTest {
  /** Anscombe's first set, whose fit is in every textbook. */
  private static final double[] X = {10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5};

  private static final double[] Y = {
    8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68
  };

  private static Table panel(double[] spread, double[] flexibility) {
    return Columns.of(IntStream.range(0, spread.length).boxed().toList())
        .text("service", i -> Service.CONGESTION_MANAGEMENT.toString())
        .text("valuation", i -> "nominal")
        .text("kind", i -> i < 2 ? "AI" : "GENERAL")
        .text("capacity", i -> "known")
        .number("mean utilisation", i -> spread[i])
        .number("utilisation SD", i -> spread[i])
        .number("flexibility", i -> flexibility[i])
        .number("cost (USD/kWh)", i -> i < 2 ? 1.5 : 2)
        .number("bound", i -> i < 2 ? 0.9 : 2)
        .table("");
  }

  @Test
  void coefficientsAndBandsHaveTheirKnownValues() {
    Table row =
        Tables.where(
            Tables.where(Correlations.of(panel(X, Y)), "x", "utilisation SD"), "y", "flexibility");
    assertThat(
            Stream.of("Pearson", "low", "high", "Spearman")
                .mapToDouble(column -> Tables.mean(row, column))
                .toArray())
        .containsExactly(new double[] {0.8164, 0.4244, 0.9507, 0.8182}, within(1e-4));
    Fit fit = Fit.of(X, Y).orElseThrow();
    assertThat(fit.at(9)).isCloseTo(7.501, within(1e-3));
    assertThat(fit.margin(9)).isCloseTo(2.2622 * 1.2366 / Math.sqrt(11), within(1e-3));
  }

  @Test
  void verdictsFollowTheNumbers() {
    assertThat(Claims.correlations(panel(X, Y)).stringColumn("verdict").asList().subList(0, 3))
        .containsExactly("holds", "differs", "undecided");
    assertThat(
            Claims.correlations(panel(new double[] {1, 2}, new double[] {2, 1}))
                .getString(0, "ours"))
        .startsWith("the table lacks four centres");
  }

  @Test
  void aGapLeavesACostClaimOpen() {
    assertThat(Claims.comparison(panel(X, Y)).getString(0, "verdict")).isEqualTo("undecided");
    assertThat(Tables.numbers(Claims.advantage(panel(X, Y)), "AI cost / general cost")[0])
        .isCloseTo(0.75 * 11.37 / 24.49, within(1e-9));
  }
}
