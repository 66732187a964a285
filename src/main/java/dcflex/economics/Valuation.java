package dcflex.economics;

import dcflex.InputException;
import dcflex.trace.Kind;
import java.util.function.ToDoubleFunction;

/**
 * What late work is worth: a cost scaling factor for each kind of centre.
 *
 * @param label names it in tables and figures
 */
public record Valuation(String label, double ai, double general) {
  /** The paper's nominal tariff for both kinds, which leaves only the jobs to differ. */
  public static final Valuation NOMINAL = new Valuation("nominal", 1, 1);

  public Valuation {
    if (!(ai > 0 && general > 0) || Double.isInfinite(ai + general)) {
      throw new InputException(
          "The factors are %s and %s. Give positive numbers.".formatted(ai, general));
    }
  }

  /** The paper's factors at the percentile 25, 50 or 75. */
  public static Valuation published(int percentile) {
    return of("published", percentile, Factors.published(Kind.AI), Factors.published(Kind.GENERAL));
  }

  /** The factors from dcflex's own table of cloud prices. */
  public static Valuation recomputed(int percentile) {
    CloudOptions options = CloudOptions.shipped();
    return of("recomputed", percentile, options.factors(Kind.AI), options.factors(Kind.GENERAL));
  }

  /** As {@link #recomputed}, with Lambda Cloud's GPUs for the AI centres. */
  public static Valuation lambda(int percentile) {
    CloudOptions options = CloudOptions.shipped();
    return of("Lambda", percentile, options.lambdaFactors(), options.factors(Kind.GENERAL));
  }

  private static Valuation of(String source, int percentile, Factors ai, Factors general) {
    ToDoubleFunction<Factors> at =
        switch (percentile) {
          case 25 -> Factors::p25;
          case 50 -> Factors::p50;
          case 75 -> Factors::p75;
          default ->
              throw new InputException(
                  "There is no factor at the percentile " + percentile + ". Choose 25, 50 or 75.");
        };
    return new Valuation(
        source + " P" + percentile, at.applyAsDouble(ai), at.applyAsDouble(general));
  }

  public double factor(Kind kind) {
    return kind == Kind.AI ? ai : general;
  }
}
