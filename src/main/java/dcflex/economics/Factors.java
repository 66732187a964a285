package dcflex.economics;

import dcflex.trace.Kind;

/**
 * Percentiles of the cost scaling factor.
 *
 * @param label says whether they are published or recomputed, and for what
 */
public record Factors(String label, int samples, double p25, double p50, double p75) {
  /** The paper's values: the default for reproducing its figures. */
  public static Factors published(Kind kind) {
    return kind == Kind.AI
        ? new Factors("AI, published", 55, 2.03, 11.37, 40.48)
        : new Factors("General-purpose, published", 38, 10.60, 24.49, 51.42);
  }
}
