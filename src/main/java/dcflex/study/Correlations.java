package dcflex.study;

import static dcflex.internal.results.Tables.COST;

import dcflex.internal.results.Columns;
import dcflex.internal.results.Tables;
import dcflex.internal.statistics.Correlation;
import java.util.ArrayList;
import java.util.List;
import tech.tablesaw.api.Table;

/** How the centres' results go with their utilisation. */
public final class Correlations {
  /** The columns of {@link Study#panel} that are compared, in the paper's order. */
  public static final List<String> VARIABLES =
      List.of("mean utilisation", "utilisation SD", "flexibility", COST);

  private record Row(Table centres, String x, String y) {}

  private Correlations() {}

  /**
   * Pearson's and Spearman's coefficients with 95% intervals, for each service, valuation and pair
   * of variables in a table of {@link Study#panel}.
   */
  public static Table of(Table panel) {
    Tables.require(panel, VARIABLES.toArray(String[]::new));
    List<Row> rows = new ArrayList<>();
    for (Table centres : Tables.groups(panel, "service", "valuation")) {
      for (int x = 0; x < VARIABLES.size(); x++) {
        for (int y = x + 1; y < VARIABLES.size(); y++) {
          rows.add(new Row(centres, VARIABLES.get(x), VARIABLES.get(y)));
        }
      }
    }
    return Columns.of(rows)
        .text("service", row -> row.centres.getString(0, "service"))
        .text("valuation", row -> row.centres.getString(0, "valuation"))
        .text("x", Row::x)
        .text("y", Row::y)
        .number("centres", row -> row.centres.rowCount())
        .number("Pearson", row -> pearson(row.centres, row.x, row.y).r())
        .number("low", row -> pearson(row.centres, row.x, row.y).low())
        .number("high", row -> pearson(row.centres, row.x, row.y).high())
        .number("Spearman", row -> spearman(row).r())
        .number("rank low", row -> spearman(row).low())
        .number("rank high", row -> spearman(row).high())
        .table("Intervals are 95%, by Fisher's transformation; they need four centres at least.");
  }

  private static Correlation pearson(Table centres, String x, String y) {
    return Correlation.pearson(Tables.numbers(centres, x), Tables.numbers(centres, y));
  }

  private static Correlation spearman(Row row) {
    return Correlation.spearman(
        Tables.numbers(row.centres, row.x), Tables.numbers(row.centres, row.y));
  }
}
