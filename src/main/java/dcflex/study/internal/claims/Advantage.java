package dcflex.study.internal.claims;

import dcflex.InputException;
import dcflex.economics.Valuation;
import dcflex.internal.results.Captions;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Result;
import dcflex.internal.results.Schema;
import dcflex.internal.statistics.Estimate;
import dcflex.internal.statistics.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import tech.tablesaw.api.Table;

/**
 * Splits the ratio of the AI centres' mean cost to the others' into two factors: the ratio at one
 * tariff for all, which comes from the jobs, and the ratio of the cost scaling factors.
 */
public final class Advantage {
  private record Split(Result.Call call, Valuation valuation, String which, List<Result> centres) {
    double jobs() {
      return RowSelection.mean(RowSelection.ai(centres), Schema.COST)
          / RowSelection.mean(RowSelection.general(centres), Schema.COST);
    }

    double prices() {
      return valuation.ai() / valuation.general();
    }

    /**
     * One end of Welch's interval for the ratio, taken on a log scale; NaN with too few centres.
     */
    double end(ToDoubleFunction<Range> side) {
      double log = side.applyAsDouble(logCostRatio(centres).interval());
      return Double.isFinite(log) ? Math.exp(log) : Double.NaN;
    }
  }

  private Advantage() {}

  /** The logarithm of the AI centres' mean cost over that of the others. */
  static Estimate logCostRatio(List<Result> centres) {
    return RowSelection.estimate(RowSelection.ai(centres), Schema.COST)
        .log()
        .minus(RowSelection.estimate(RowSelection.general(centres), Schema.COST).log());
  }

  public static Table table(List<Result> nominal) {
    List<Result.Pricing> used =
        nominal.stream().map(row -> row.cost().pricing()).distinct().toList();
    if (used.isEmpty()
        || !used.stream().allMatch(each -> StandardValuation.matches(Valuation.NOMINAL, each))) {
      throw new InputException(
          "The panel is at %s. Compute it at Valuation.NOMINAL alone."
              .formatted(used.stream().map(Result.Pricing::label).toList()));
    }
    List<Split> splits = new ArrayList<>();
    for (List<Result> centres : RowSelection.panels(nominal)) {
      Result.Call call = centres.get(0).call();
      for (Valuation valuation : List.of(Valuation.published(50), Valuation.recomputed(50))) {
        splits.add(new Split(call, valuation, "all", centres));
        splits.add(
            new Split(call, valuation, "of known capacity", RowSelection.ofKnownCapacity(centres)));
      }
    }
    return Columns.of(splits)
        .text(Schema.SERVICE, split -> split.call.label())
        .text(Schema.FACTORS, split -> split.valuation.label())
        .text(Schema.WHICH_CENTRES, Split::which)
        .number(Schema.FROM_JOBS, Split::jobs)
        .number(Schema.FROM_PRICES, Split::prices)
        .number(Schema.COST_RATIO, split -> split.jobs() * split.prices())
        .number(Schema.FROM_JOBS_LOW, split -> split.end(Range::low))
        .number(Schema.FROM_JOBS_HIGH, split -> split.end(Range::high))
        .table(
            "The mean cost of AI centres divided by that of general-purpose ones, as the product of"
                + " two ratios. Below 1, AI is cheaper. The last two columns are the 95% interval"
                + " of the ratio from job patterns. "
                + Captions.gaps(nominal));
  }
}
