package dcflex.study.internal.claims;

import dcflex.internal.Words;
import dcflex.internal.results.Columns;
import java.util.List;
import tech.tablesaw.api.Table;

/** One statement of the paper beside our own figure. */
public record Claim(String figure, String claim, String paper, String ours, Verdict verdict) {
  enum Verdict {
    HOLDS("holds"),
    DIFFERS("differs"),
    OPEN("not testable on this data");

    private final String words;

    Verdict(String words) {
      this.words = words;
    }

    /** Evidence may be too weak for either. */
    static Verdict of(boolean shown, boolean refuted) {
      return shown ? HOLDS : refuted ? DIFFERS : OPEN;
    }
  }

  /** Three digits, which is what the data can bear. */
  static String number(double value) {
    return Double.isFinite(value) ? Words.of(Words.rough(value)) : "none";
  }

  public static Table table(List<Claim> claims) {
    return Columns.of(claims)
        .text("figure", Claim::figure)
        .text("claim", Claim::claim)
        .text("paper", Claim::paper)
        .text("ours", Claim::ours)
        .text("verdict", each -> each.verdict.words)
        .table(
            "Figures and verdicts are computed from the results; docs/figures.md gives the rules.");
  }
}
