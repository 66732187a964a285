package dcflex.study.internal.claims;

import dcflex.internal.Words;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Result;
import dcflex.internal.results.Schema;
import dcflex.internal.results.SettingColumn;
import dcflex.internal.results.Variants;
import dcflex.internal.statistics.Estimate;
import dcflex.internal.statistics.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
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

  /** With no data, it says what it needs in place of a figure of ours. */
  Claim orLacks(String needed) {
    return verdict == Verdict.NO_DATA ? withOurs("the table lacks " + needed) : this;
  }

  private Claim withOurs(String text) {
    return new Claim(figure, claim, paper, text, verdict);
  }

  /**
   * The claims on each variant, which "ours" names. One with no data is left out where another
   * variant has some.
   */
  public static List<Claim> ofEachVariant(
      List<Result> rows, Set<SettingColumn> compared, Function<List<Result>, List<Claim>> claims) {
    List<Claim> all = new ArrayList<>();
    Variants.split(rows, compared)
        .forEach(
            (suffix, own) -> {
              String note = suffix.replaceFirst(",", "; with");
              restingOn(own, claims.apply(own)).forEach(each -> all.add(each.noting(note)));
            });
    Set<String> judged =
        all.stream()
            .filter(each -> each.verdict != Verdict.NO_DATA)
            .map(Claim::claim)
            .collect(Collectors.toSet());
    return all.stream()
        .filter(each -> each.verdict != Verdict.NO_DATA || !judged.contains(each.claim))
        .toList();
  }

  /** These claims, each of which says so if the rows behind them hold a quick look. */
  public static List<Claim> restingOn(List<Result> rows, List<Claim> claims) {
    long quick = rows.stream().filter(row -> row.basis().quick()).count();
    String note = quick == rows.size() ? "; from a quick look" : "; partly from a quick look";
    return quick == 0 ? claims : claims.stream().map(each -> each.noting(note)).toList();
  }

  private Claim noting(String note) {
    return verdict == Verdict.NO_DATA ? this : withOurs(ours + note);
  }

  /** Three digits, which is what the data can bear. */
  static String number(double value) {
    return Double.isFinite(value) ? Words.of(Words.rough(value)) : "none";
  }

  /** A value of the AI centres and of the others, with the 95% interval of their difference. */
  record Contrast(double ai, double general, Range difference) {
    static Contrast of(Estimate ai, Estimate general) {
      return new Contrast(ai.value(), general.value(), ai.minus(general).interval());
    }

    @Override
    public String toString() {
      return number(ai)
          + " (AI) against "
          + number(general)
          + (Double.isFinite(difference.low())
              ? ", a difference of " + span(difference)
              : ", with too few values for an interval");
    }
  }

  static String span(Range range) {
    return number(range.low()) + " to " + number(range.high());
  }

  public static Table table(List<Claim> claims, String note) {
    return Columns.of(claims.stream().distinct().toList())
        .text(Schema.FIGURE, Claim::figure)
        .text(Schema.CLAIM, Claim::claim)
        .text(Schema.PAPER, Claim::paper)
        .text(Schema.OURS, Claim::ours)
        .text(Schema.VERDICT, each -> each.verdict.toString())
        .table(
            "A claim is undecided where a 95% interval or an optimality gap allows both answers;"
                + " docs/reference/results.md gives the rules."
                + note);
  }
}
