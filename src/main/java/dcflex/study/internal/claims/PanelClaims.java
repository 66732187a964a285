package dcflex.study.internal.claims;

import static dcflex.study.internal.claims.Claim.number;
import static dcflex.study.internal.claims.RowSelection.ai;
import static dcflex.study.internal.claims.RowSelection.general;
import static dcflex.study.internal.claims.RowSelection.ofKnownCapacity;

import dcflex.internal.results.Quantity;
import dcflex.internal.results.Result;
import dcflex.internal.results.Schema;
import dcflex.internal.statistics.Correlation;
import dcflex.internal.statistics.Estimate;
import dcflex.internal.statistics.Range;
import dcflex.model.Service;
import dcflex.study.internal.sweep.Averages;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.StatUtils;

/** The claims that rest on all centres together. The centres count as a sample of their kinds. */
public final class PanelClaims {
  private static final double PUBLISHED_R = -0.87;
  private static final String ENOUGH_CENTRES = "four centres or more that differ in both values";

  /** The centres for one service at one valuation. */
  private record Panel(List<Result> centres, Result.Call call, Result.Pricing pricing) {
    static List<Panel> of(List<Result> rows) {
      return RowSelection.panels(rows).stream()
          .map(
              centres -> new Panel(centres, centres.get(0).call(), centres.get(0).cost().pricing()))
          .toList();
    }

    /** The supplementary figures repeat the main ones at the quartiles of the factors. */
    boolean supplementary() {
      return StandardValuation.isQuartile(pricing);
    }

    /** The paper's strongest claims are for congestion management in the main figures. */
    boolean headline() {
      return call.sameAs(Averages.call(Service.CONGESTION_MANAGEMENT)) && !supplementary();
    }

    String sentence(String claim) {
      return "For %s, %s.".formatted(Phrases.service(call), claim);
    }

    /** A sentence on costs, which depend on the valuation. */
    String pricedSentence(String claim) {
      return sentence(claim + ", at " + Phrases.prices(pricing));
    }
  }

  private PanelClaims() {}

  /** Figures 5 and S1. */
  public static List<Claim> comparison(List<Result> rows) {
    List<Claim> claims = new ArrayList<>();
    for (Panel panel : Panel.of(rows)) {
      if (panel.headline()) {
        claims.add(
            cheaper(
                panel,
                "every AI centre is at least 50% cheaper than every general-purpose one",
                0.5));
        claims.add(
            ahead(
                "5",
                panel.sentence(
                    "AI centres can on average give up more of their power than general-purpose"
                        + " ones"),
                panel,
                Schema.FLEXIBILITY,
                1));
      } else {
        claims.add(cheaper(panel, "every AI centre is cheaper than every general-purpose one", 1));
      }
    }
    return claims;
  }

  /** Figures 6 and S2. */
  public static List<Claim> correlations(List<Result> rows) {
    List<Claim> claims = new ArrayList<>();
    for (Panel panel : Panel.of(rows)) {
      // Flexibility does not depend on the valuation, so the supplementary figures add nothing on
      // it.
      if (!panel.supplementary()) {
        claims.add(
            sign(
                panel,
                "busier centres can give up more of their power",
                Schema.MEAN_UTILISATION,
                Schema.FLEXIBILITY,
                1));
        claims.add(
            sign(
                panel,
                "centres with a more variable load can give up less of their power",
                Schema.UTILISATION_SD,
                Schema.FLEXIBILITY,
                -1));
      }
      claims.add(
          sign(
              panel,
              "flexibility costs more in busier centres",
              Schema.MEAN_UTILISATION,
              Schema.COST,
              1));
      claims.add(
          sign(
              panel,
              "flexibility costs more in centres with a more variable load",
              Schema.UTILISATION_SD,
              Schema.COST,
              1));
      if (panel.headline()) {
        Correlation r =
            RowSelection.pearson(panel.centres, Schema.UTILISATION_SD, Schema.FLEXIBILITY);
        claims.add(
            new Claim(
                    "6",
                    panel.sentence(
                        "a variable load goes with low flexibility as closely as in the paper (a"
                            + " correlation within 0.05 of its own)"),
                    "r = " + PUBLISHED_R,
                    words(r),
                    Verdict.between(range(r), PUBLISHED_R - Claim.ALIKE, PUBLISHED_R + Claim.ALIKE))
                .orLacks(ENOUGH_CENTRES));
        claims.add(
            ahead(
                "6",
                "AI centres are busier on average than general-purpose ones (a higher mean"
                    + " utilisation).",
                panel,
                Schema.MEAN_UTILISATION,
                1));
        claims.add(
            ahead(
                "6",
                "AI centres have a steadier load than general-purpose ones (a lower standard"
                    + " deviation of utilisation).",
                panel,
                Schema.UTILISATION_SD,
                -1));
      }
    }
    return claims;
  }

  private static Claim cheaper(Panel panel, String claim, double ratio) {
    List<Result> ai = ai(panel.centres);
    List<Result> general = general(panel.centres);
    Tally pairs =
        Tally.of(
            ai.stream()
                .flatMap(
                    one ->
                        general.stream()
                            .map(
                                other ->
                                    Verdict.atMost(
                                        one.cost().range().over(other.cost().range()), ratio))));
    return new Claim(
            panel.supplementary() ? "S1" : "5",
            panel.pricedSentence(claim),
            "a cost ratio of at most " + number(ratio),
            "%s; the largest ratio found is %s [%s]"
                .formatted(
                    pairs.words("pair"),
                    number(largestRatio(panel.centres)),
                    number(largestRatio(ofKnownCapacity(panel.centres)))),
            pairs.everywhere())
        .orLacks(Phrases.BOTH_KINDS);
  }

  private static double largestRatio(List<Result> centres) {
    return StatUtils.max(RowSelection.values(ai(centres), Schema.COST))
        / RowSelection.cheapest(general(centres)).high();
  }

  private static Claim ahead(String figure, String claim, Panel panel, Quantity column, int sign) {
    Estimate ai = RowSelection.estimate(ai(panel.centres), column);
    Estimate general = RowSelection.estimate(general(panel.centres), column);
    Range difference = ai.minus(general).interval();
    List<Result> known = ofKnownCapacity(panel.centres);
    return new Claim(
            figure,
            claim,
            sign > 0 ? "higher" : "lower",
            "%s [%s against %s]"
                .formatted(
                    Claim.against(ai.value(), general.value(), difference),
                    number(RowSelection.mean(ai(known), column)),
                    number(RowSelection.mean(general(known), column))),
            Verdict.signed(difference, sign))
        .orLacks(Phrases.BOTH_KINDS);
  }

  private static Claim sign(Panel panel, String claim, Quantity x, Quantity y, int sign) {
    Correlation r = RowSelection.pearson(panel.centres, x, y);
    return new Claim(
            panel.supplementary() ? "S2" : "6",
            y.equals(Schema.COST) ? panel.pricedSentence(claim) : panel.sentence(claim),
            sign > 0 ? "a positive correlation" : "a negative correlation",
            words(r)
                + " ["
                + number(RowSelection.pearson(ofKnownCapacity(panel.centres), x, y).r())
                + "]",
            Verdict.signed(range(r), sign))
        .orLacks(ENOUGH_CENTRES);
  }

  private static Range range(Correlation r) {
    return new Range(r.low(), r.high());
  }

  private static String words(Correlation r) {
    return String.format(Locale.ROOT, "r = %.2f, from %.2f to %.2f", r.r(), r.low(), r.high());
  }
}
