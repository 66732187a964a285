package dcflex.study;

import static dcflex.internal.results.Tables.COST;

import dcflex.internal.results.Columns;
import dcflex.internal.results.Tables;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.apache.commons.math3.util.FastMath;
import tech.tablesaw.api.Table;

/** How the centres' results go with their utilisation. */
public final class Correlations {
  /** The columns of {@link Study#panel} that are compared, in the paper's order. */
  public static final List<String> VARIABLES =
      List.of("mean utilisation", "utilisation SD", "flexibility", COST);

  private static final double NORMAL_975 = 1.959964;

  /** A coefficient and its 95% interval; NaN where there are too few centres, or nothing varies. */
  record Estimate(double r, double low, double high) {
    /** Fisher's transformation; {@code variance} is 1, or Fieller's 1.06 for ranks. */
    static Estimate of(double r, int centres, double variance) {
      double z = FastMath.atanh(r);
      double half = centres > 3 ? NORMAL_975 * Math.sqrt(variance / (centres - 3)) : Double.NaN;
      return new Estimate(r, Math.tanh(z - half), Math.tanh(z + half));
    }
  }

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
        .number("Pearson", row -> pearson(row.centres, row.x, row.y).r)
        .number("low", row -> pearson(row.centres, row.x, row.y).low)
        .number("high", row -> pearson(row.centres, row.x, row.y).high)
        .number("Spearman", row -> spearman(row).r)
        .number("rank low", row -> spearman(row).low)
        .number("rank high", row -> spearman(row).high)
        .table("Intervals are 95%, by Fisher's transformation; they need four centres at least.");
  }

  static Estimate pearson(Table centres, String x, String y) {
    int count = centres.rowCount();
    return Estimate.of(
        count < 3
            ? Double.NaN
            : new PearsonsCorrelation()
                .correlation(Tables.numbers(centres, x), Tables.numbers(centres, y)),
        count,
        1);
  }

  private static Estimate spearman(Row row) {
    int count = row.centres.rowCount();
    return Estimate.of(
        count < 3
            ? Double.NaN
            : new SpearmansCorrelation()
                .correlation(
                    Tables.numbers(row.centres, row.x), Tables.numbers(row.centres, row.y)),
        count,
        1.06);
  }
}
