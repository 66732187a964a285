package dcflex.study.internal.claims;

import static dcflex.study.internal.claims.Claim.number;
import static dcflex.study.internal.claims.RowSelection.ai;
import static dcflex.study.internal.claims.RowSelection.general;

import dcflex.internal.results.Quantity;
import dcflex.internal.results.Result;
import dcflex.internal.results.Schema;
import dcflex.internal.statistics.Correlation;
import dcflex.internal.statistics.Range;
import dcflex.model.Service;
import dcflex.study.internal.sweep.Averages;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The claims that rest on all centres together, for one service at one valuation. The centres count
 * as a sample of their kinds.
 */
public final class PanelClaims {
  private static final double PUBLISHED_R = -0.87;
  private static final String ENOUGH_CENTRES = "four centres or more that differ in both values";

  private final List<Result> centres;
  private final List<Result> known;
  private final Result.Call call;
  private final Result.Pricing pricing;

  /** The supplementary figures repeat the main ones at the quartiles of the factors. */
  private final boolean supplementary;

  private PanelClaims(List<Result> centres) {
    this.centres = centres;
    known = RowSelection.ofKnownCapacity(centres);
    call = centres.get(0).call();
    pricing = centres.get(0).cost().pricing();
    supplementary =
        StandardValuation.of(pricing).filter(each -> each.percentile() != 50).isPresent();
  }

  /** Figures 5 and S1. */
  public static List<Claim> comparison(List<Result> rows) {
    return panels(rows).flatMap(PanelClaims::compare).toList();
  }

  /** Figures 6 and S2. */
  public static List<Claim> correlations(List<Result> rows) {
    return panels(rows).flatMap(PanelClaims::correlate).toList();
  }

  private static Stream<PanelClaims> panels(List<Result> rows) {
    return RowSelection.panels(rows).stream().map(PanelClaims::new);
  }

  /** The paper's strongest claims are for congestion management in the main figures. */
  private boolean headline() {
    return call.sameAs(Averages.call(Service.CONGESTION_MANAGEMENT)) && !supplementary;
  }

  private Stream<Claim> compare() {
    if (!headline()) {
      return Stream.of(cheaper("every AI centre is cheaper than every general-purpose one", 1));
    }
    String more = "AI centres can on average give up more of their power than general-purpose ones";
    return Stream.of(
        cheaper("every AI centre is at least 50% cheaper than every general-purpose one", 0.5),
        ahead("5", sentence(more), Schema.FLEXIBILITY, 1));
  }

  private Stream<Claim> correlate() {
    Quantity busy = Schema.MEAN_UTILISATION;
    Quantity variable = Schema.UTILISATION_SD;
    List<Claim> claims = new ArrayList<>();
    // Flexibility does not depend on the valuation, so the supplementary figures add nothing on it.
    if (!supplementary) {
      String more = "busier centres can give up more of their power";
      String less = "centres with a more variable load can give up less of their power";
      claims.add(sign(sentence(more), busy, Schema.FLEXIBILITY, 1));
      claims.add(sign(sentence(less), variable, Schema.FLEXIBILITY, -1));
    }
    String dearer = "flexibility costs more in ";
    claims.add(sign(priced(dearer + "busier centres"), busy, Schema.COST, 1));
    claims.add(
        sign(priced(dearer + "centres with a more variable load"), variable, Schema.COST, 1));
    if (headline()) {
      String busier =
          "AI centres are busier on average than general-purpose ones (a higher mean utilisation).";
      String steadier =
          "AI centres have a steadier load than general-purpose ones (a lower standard"
              + " deviation of utilisation).";
      claims.addAll(
          List.of(asPublished(), ahead("6", busier, busy, 1), ahead("6", steadier, variable, -1)));
    }
    return claims.stream();
  }

  private String sentence(String claim) {
    return "For %s, %s.".formatted(Phrases.service(call), claim);
  }

  /** A sentence on costs, which depend on the valuation. */
  private String priced(String claim) {
    return sentence(claim + ", at " + Phrases.prices(pricing));
  }

  private Claim asPublished() {
    Correlation r = RowSelection.pearson(centres, Schema.UTILISATION_SD, Schema.FLEXIBILITY);
    String claim =
        "a variable load goes with low flexibility as closely as in the paper (a correlation"
            + " within 0.05 of its own)";
    Verdict verdict = Verdict.near(range(r), PUBLISHED_R, Claim.ALIKE);
    return new Claim("6", sentence(claim), "r = " + PUBLISHED_R, words(r), verdict)
        .orLacks(ENOUGH_CENTRES);
  }

  private Claim cheaper(String claim, double most) {
    List<Range> ratios = new ArrayList<>();
    for (Result one : ai(centres)) {
      general(centres).forEach(other -> ratios.add(one.costRange().over(other.costRange())));
    }
    Tally pairs = Tally.of(ratios, ratio -> Verdict.atMost(ratio, most));
    return new Claim(
            supplementary ? "S1" : "5",
            priced(claim),
            "a cost ratio of at most " + number(most),
            "%s, all made of the same %d centres; the largest ratio found is %s [%s]"
                .formatted(
                    pairs.words("pair"),
                    centres.size(),
                    largestRatio(centres),
                    largestRatio(known)),
            pairs.everywhere())
        .orLacks(Phrases.BOTH_KINDS);
  }

  private static String largestRatio(List<Result> centres) {
    return number(
        StatUtils.max(RowSelection.values(ai(centres), Schema.COST))
            / StatUtils.min(RowSelection.values(general(centres), Schema.COST)));
  }

  private Claim ahead(String figure, String claim, Quantity column, int sign) {
    Claim.Contrast all = RowSelection.contrast(centres, column);
    Claim.Contrast some = RowSelection.contrast(known, column);
    String ours = "%s [%s against %s]".formatted(all, number(some.ai()), number(some.general()));
    Verdict verdict = Verdict.signed(all.difference(), sign);
    return new Claim(figure, claim, sign > 0 ? "higher" : "lower", ours, verdict)
        .orLacks(Phrases.BOTH_KINDS);
  }

  private Claim sign(String claim, Quantity x, Quantity y, int sign) {
    Correlation r = RowSelection.pearson(centres, x, y);
    return new Claim(
            supplementary ? "S2" : "6",
            claim,
            sign > 0 ? "a positive correlation" : "a negative correlation",
            words(r) + " [" + number(RowSelection.pearson(known, x, y).r()) + "]",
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
