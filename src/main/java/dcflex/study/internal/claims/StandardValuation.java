package dcflex.study.internal.claims;

import dcflex.economics.Valuation;
import dcflex.internal.results.Result;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A valuation that the claims speak of. A result is matched to one by its factors, not its label.
 */
record StandardValuation(Source source, int percentile) {
  /** Where the factors come from. */
  enum Source {
    PUBLISHED,
    RECOMPUTED,
    LAMBDA
  }

  static List<StandardValuation> all() {
    return Arrays.stream(Source.values())
        .flatMap(
            source ->
                Stream.of(25, 50, 75).map(percentile -> new StandardValuation(source, percentile)))
        .toList();
  }

  /** Whether these are the factors at the lower or the upper quartile of any source. */
  static boolean isQuartile(Result.Pricing pricing) {
    return all().stream()
        .anyMatch(each -> each.percentile != 50 && matches(each.valuation(), pricing));
  }

  /**
   * The rows at the large providers' prices: the published factors, or else the recomputed ones.
   */
  static List<Result> largeProviders(List<Result> rows, int percentile) {
    List<Result> published = new StandardValuation(Source.PUBLISHED, percentile).select(rows);
    return published.isEmpty()
        ? new StandardValuation(Source.RECOMPUTED, percentile).select(rows)
        : published;
  }

  Valuation valuation() {
    return switch (source) {
      case PUBLISHED -> Valuation.published(percentile);
      case RECOMPUTED -> Valuation.recomputed(percentile);
      case LAMBDA -> Valuation.lambda(percentile);
    };
  }

  List<Result> select(List<Result> rows) {
    Valuation valuation = valuation();
    return rows.stream().filter(row -> matches(valuation, row.cost().pricing())).toList();
  }

  /** Allows for the digits that a table loses in a CSV file. */
  static boolean matches(Valuation valuation, Result.Pricing pricing) {
    return Math.abs(pricing.aiFactor() / valuation.ai() - 1) < 1e-6
        && Math.abs(pricing.generalFactor() / valuation.general() - 1) < 1e-6;
  }
}
