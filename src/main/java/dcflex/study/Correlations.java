package dcflex.study;

import dcflex.internal.results.Columns;
import dcflex.internal.results.Quantity;
import dcflex.internal.results.Result;
import dcflex.internal.results.ResultColumn;
import dcflex.internal.results.Schema;
import dcflex.internal.results.Tables;
import dcflex.internal.statistics.Correlation;
import dcflex.study.internal.claims.RowSelection;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import tech.tablesaw.api.Table;

/** How the centres' results go with their utilisation. */
public final class Correlations {
  private static final List<Quantity> COMPARED =
      List.of(Schema.MEAN_UTILISATION, Schema.UTILISATION_SD, Schema.FLEXIBILITY, Schema.COST);

  /** The columns of {@link Study#panel} that are compared, in the paper's order. */
  public static final List<String> VARIABLES = COMPARED.stream().map(Quantity::name).toList();

  /** Two variables over the centres of one service and valuation. */
  private record Pair(
      List<Result> centres, Quantity x, Quantity y, Correlation r, Correlation rho) {
    static Pair of(List<Result> centres, Quantity x, Quantity y) {
      double[] xs = RowSelection.values(centres, x);
      double[] ys = RowSelection.values(centres, y);
      return new Pair(centres, x, y, Correlation.pearson(xs, ys), Correlation.spearman(xs, ys));
    }
  }

  private Correlations() {}

  /**
   * Pearson's and Spearman's coefficients with 95% intervals, for each service, valuation and pair
   * of variables in a table of {@link Study#panel}. A centre that lacks a variable is left out.
   */
  public static Table of(Table panel) {
    Tables.require(panel, COMPARED);
    List<Result> rows =
        RowSelection.readUnswept(panel, Set.of(), COMPARED.toArray(ResultColumn[]::new));
    List<Pair> pairs = new ArrayList<>();
    for (List<Result> centres :
        Tables.groups(rows, row -> List.of(row.call(), row.cost().pricing()))) {
      for (int x = 0; x < COMPARED.size(); x++) {
        for (int y = x + 1; y < COMPARED.size(); y++) {
          pairs.add(Pair.of(centres, COMPARED.get(x), COMPARED.get(y)));
        }
      }
    }
    return Columns.of(pairs)
        .text(Schema.SERVICE, pair -> pair.centres.get(0).call().label())
        .text(Schema.VALUATION, pair -> pair.centres.get(0).cost().pricing().label())
        .text(Schema.X, pair -> pair.x.name())
        .text(Schema.Y, pair -> pair.y.name())
        .number(Schema.CENTRES, pair -> pair.centres.size())
        .number(Schema.PEARSON, pair -> pair.r.r())
        .number(Schema.PEARSON_LOW, pair -> pair.r.low())
        .number(Schema.PEARSON_HIGH, pair -> pair.r.high())
        .number(Schema.SPEARMAN, pair -> pair.rho.r())
        .number(Schema.SPEARMAN_LOW, pair -> pair.rho.low())
        .number(Schema.SPEARMAN_HIGH, pair -> pair.rho.high())
        .table("Intervals are 95%, by Fisher's transformation; they need four centres at least.");
  }
}
