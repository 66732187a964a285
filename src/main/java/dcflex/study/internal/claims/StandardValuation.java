package dcflex.study.internal.claims;

import dcflex.economics.Valuation;
import dcflex.internal.results.Result;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A valuation that the claims speak of. A result is matched to one by its factors, not its label.
 */
record StandardValuation(Source source, int percentile) {
  /** Where the factors come from. */
  enum Source {
    PUBLISHED("the paper's "),
    RECOMPUTED("our "),
    LAMBDA("Lambda Cloud's "),
    /** The published factors where the rows have them, or else the recomputed ones. */
    LARGE_PROVIDERS("");

    private final String owner;

    Source(String owner) {
      this.owner = owner;
    }
  }

  static Stream<StandardValuation> all() {
    return Stream.of(Source.PUBLISHED, Source.RECOMPUTED, Source.LAMBDA)
        .flatMap(
            source -> Stream.of(25, 50, 75).map(level -> new StandardValuation(source, level)));
  }

  static Optional<StandardValuation> of(Result.Pricing pricing) {
    return all().filter(each -> matches(each.valuation(), pricing)).findFirst();
  }

  Valuation valuation() {
    return switch (source) {
      case PUBLISHED, LARGE_PROVIDERS -> Valuation.published(percentile);
      case RECOMPUTED -> Valuation.recomputed(percentile);
      case LAMBDA -> Valuation.lambda(percentile);
    };
  }

  List<Result> select(List<Result> rows) {
    Valuation valuation = valuation();
    List<Result> own = RowSelection.where(rows, row -> matches(valuation, row.cost().pricing()));
    return own.isEmpty() && source == Source.LARGE_PROVIDERS
        ? new StandardValuation(Source.RECOMPUTED, percentile).select(rows)
        : own;
  }

  /** How a user asks for it. */
  String inJava() {
    String sources =
        source == Source.LARGE_PROVIDERS
            ? "published(%1$d) or Valuation.recomputed"
            : source.name().toLowerCase(Locale.ROOT);
    return ("Valuation." + sources + "(%1$d)").formatted(percentile);
  }

  /** What follows "at", as in "the paper's median computing prices". */
  @Override
  public String toString() {
    String level = percentile == 50 ? "median" : percentile < 50 ? "low (P25)" : "high (P75)";
    return source.owner + level + " computing prices";
  }

  /** Allows for the digits that a table loses in a CSV file. */
  static boolean matches(Valuation valuation, Result.Pricing pricing) {
    return Math.abs(pricing.aiFactor() / valuation.ai() - 1) < 1e-6
        && Math.abs(pricing.generalFactor() / valuation.general() - 1) < 1e-6;
  }
}
