package dcflex.study.internal.claims;

import dcflex.internal.Words;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.internal.statistics.Range;
import java.util.List;
import tech.tablesaw.api.Table;

/**
 * One statement of the paper beside our own result.
 *
 * @param paper the paper's figure or word for it
 * @param ours our figure, with its uncertainty or the number of cases in which the claim holds
 */
public record Claim(String figure, String claim, String paper, String ours, Verdict verdict) {
  /** How far two values may differ and still count as alike, where the paper gives no number. */
  static final double ALIKE = 0.05;

  /** As the constructor, but a claim with no data shows no figure of ours. */
  static Claim of(String figure, String claim, String paper, String ours, Verdict verdict) {
    return new Claim(
        figure,
        claim,
        paper,
        verdict == Verdict.NO_DATA ? "the table lacks the results for this" : ours,
        verdict);
  }

  /** Three digits, which is what the data can bear. */
  static String number(double value) {
    return Double.isFinite(value) ? Words.of(Words.rough(value)) : "none";
  }

  /** Two values, and the 95% interval of the first less the second. */
  static String against(double ai, double general, Range difference) {
    return "%s (AI) against %s; %s"
        .formatted(
            number(ai),
            number(general),
            Double.isFinite(difference.low())
                ? "the difference is "
                    + number(difference.low())
                    + " to "
                    + number(difference.high())
                : "too few values for an interval");
  }

  public static Table table(List<Claim> claims, String note) {
    return Columns.of(claims)
        .text(Schema.FIGURE, Claim::figure)
        .text(Schema.CLAIM, Claim::claim)
        .text(Schema.PAPER, Claim::paper)
        .text(Schema.OURS, Claim::ours)
        .text(Schema.VERDICT, each -> each.verdict.toString())
        .table(
            "A claim is undecided where a 95% interval or an optimality gap allows both answers;"
                + " docs/figures.md gives the rules."
                + note);
  }
}
