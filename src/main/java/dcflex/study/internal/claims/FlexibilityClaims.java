package dcflex.study.internal.claims;

import static dcflex.study.internal.claims.Claim.number;

import dcflex.internal.Words;
import dcflex.internal.results.Result;
import dcflex.internal.results.Schema;
import dcflex.internal.statistics.Estimate;
import dcflex.internal.statistics.Range;
import dcflex.study.internal.store.Averages;
import dcflex.study.internal.store.Figures;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;

/** The claims on the maximum flexibility of an AI centre and a general-purpose one. */
public final class FlexibilityClaims {
  /** A difference below this share of capacity counts as none. */
  private static final double NEGLIGIBLE = 0.01;

  /** The solvers' tolerance, as a share of capacity. */
  private static final double ZERO = 1e-6;

  private static final int PAPER_GROUPS = 100;
  private static final double FAITHFUL_R = 0.95;

  private FlexibilityClaims() {}

  /** Figure 1, which has no dynamic quota. */
  public static List<Claim> heatMaps(List<Result> maps) {
    List<Result> plain = Rows.where(maps, row -> !(row.settings().dynamicQuota() > 0));
    List<Result> delayed = Rows.where(plain, row -> row.settings().maxDelay() > 0);
    Tally punctual =
        Tally.of(
            punctual(plain).stream()
                .map(row -> Verdict.atMost(Range.exactly(row.flexibility().value()), ZERO)));
    return List.of(
        compare(
            "1",
            "Beyond one hour the AI centre offers more",
            "more",
            Rows.where(delayed, row -> row.call().hours() > 1),
            difference -> Verdict.above(difference, 0)),
        compare(
            "1",
            "Under an hour the general-purpose centre offers slightly more",
            "slightly more",
            Rows.where(delayed, row -> row.call().hours() < 1),
            difference -> Verdict.below(difference, 0)),
        Claim.of(
            "1",
            "With no delay there is no flexibility",
            "0",
            punctual.words("cell"),
            punctual.everywhere()));
  }

  /**
   * Figure 7. Each cell is compared with itself, on the same jobs and calls, so there is no noise.
   */
  public static List<Claim> quota(List<Result> plain, List<Result> borrowing) {
    List<Result> with = Rows.where(borrowing, row -> row.settings().dynamicQuota() != 0);
    List<Result> punctual = punctual(with);
    Tally flexible =
        Tally.of(
            Rows.groups(punctual, Result::centre).stream()
                .map(
                    centre ->
                        Verdict.above(
                            Range.exactly(Rows.mean(centre, Schema.FLEXIBILITY)), NEGLIGIBLE)));
    Function<Result, List<?>> cell =
        row -> List.of(row.centre(), row.settings().maxDelay(), row.call());
    List<Result> without =
        matching(Rows.where(plain, row -> !(row.settings().dynamicQuota() > 0)), with, cell);
    double before = Rows.mean(without, Schema.FLEXIBILITY);
    double after = Rows.mean(matching(with, without, cell), Schema.FLEXIBILITY);
    return List.of(
        Claim.of(
            "7",
            "Dynamic quota gives flexibility with no delay",
            "significant",
            "mean %s (AI) and %s"
                .formatted(
                    number(Rows.mean(Rows.ai(punctual), Schema.FLEXIBILITY)),
                    number(Rows.mean(Rows.general(punctual), Schema.FLEXIBILITY))),
            flexible.everywhere()),
        Claim.of(
            "7",
            "Dynamic quota raises flexibility",
            "noticeably",
            "mean " + number(before) + " to " + number(after),
            Verdict.above(Range.exactly(after - before), NEGLIGIBLE)));
  }

  /** Figure 8. */
  public static List<Claim> horizons(List<Result> rows) {
    Comparator<Result> byHorizon = Comparator.comparingDouble(row -> row.settings().horizonDays());
    List<Estimate> gains =
        Rows.groups(
                rows, row -> List.of(row.centre(), row.call(), rules(row), row.settings().groups()))
            .stream()
            .filter(curve -> curve.size() > 1)
            .map(
                curve ->
                    Collections.max(curve, byHorizon)
                        .flexibilityEstimate()
                        .minus(Collections.min(curve, byHorizon).flexibilityEstimate()))
            .toList();
    Tally rising = Tally.of(gains.stream().map(gain -> Verdict.above(gain.interval(), 0)));
    Result.Call brief = Averages.call(Figures.SHORT_AND_RARE);
    return List.of(
        Claim.of(
            "8",
            "Flexibility grows with the horizon",
            "grows",
            "%d of %s end higher than they begin; allowing for noise, %s"
                .formatted(
                    gains.stream().filter(gain -> gain.value() > 0).count(),
                    Words.count(gains.size(), "curve"),
                    rising.words("curve")),
            rising.everywhere()),
        compare(
            "8",
            "Beyond 15 days the two centres are alike (within 0.05) for a short, rare service",
            "similar",
            Rows.where(rows, row -> row.settings().horizonDays() > 15 && row.call().sameAs(brief)),
            difference -> Verdict.between(difference, -Claim.ALIKE, Claim.ALIKE)));
  }

  /**
   * Figure S3. Grouped and exact jobs meet the same calls, so there is no noise between them.
   *
   * @param profiles for each centre, the correlation of its load with and without groups
   */
  public static List<Claim> aggregation(double[] profiles, List<Result> answers) {
    double[] changes =
        Rows.groups(
                answers,
                row -> List.of(row.centre(), row.call(), rules(row), row.settings().horizonDays()))
            .stream()
            .mapToDouble(
                cell ->
                    Math.abs(
                        grouped(cell, OptionalInt.of(PAPER_GROUPS))
                            - grouped(cell, OptionalInt.empty())))
            .toArray();
    Tally faithful =
        Tally.of(
            Arrays.stream(profiles)
                .mapToObj(
                    r -> Verdict.between(Range.exactly(r), FAITHFUL_R, Double.POSITIVE_INFINITY)));
    Tally unchanged =
        Tally.of(
            Arrays.stream(changes)
                .mapToObj(change -> Verdict.atMost(Range.exactly(change), NEGLIGIBLE)));
    return List.of(
        Claim.of(
            "S3",
            "Aggregation preserves the load profile (r of 0.95 or more)",
            "preserved",
            faithful.words("centre") + "; lowest r " + number(StatUtils.min(profiles)),
            faithful.everywhere()),
        Claim.of(
            "S3",
            "Aggregation preserves the answer (within 0.01)",
            "implied",
            unchanged.words("case") + "; largest change " + number(StatUtils.max(changes)),
            unchanged.everywhere()));
  }

  /** Judges the AI centre's mean less the other's, over the cells that the table has for both. */
  private static Claim compare(
      String figure, String claim, String paper, List<Result> rows, Function<Range, Verdict> rule) {
    Function<Result, List<?>> cell = row -> List.of(row.settings(), row.call());
    Estimate ai = mean(matching(Rows.ai(rows), Rows.general(rows), cell));
    Estimate general = mean(matching(Rows.general(rows), Rows.ai(rows), cell));
    Range difference = ai.minus(general).interval();
    return Claim.of(
        figure,
        claim,
        paper,
        "mean " + Claim.against(ai.value(), general.value(), difference),
        rule.apply(difference));
  }

  /** The cells of one centre share its horizons, while different centres are independent. */
  private static Estimate mean(List<Result> rows) {
    return Estimate.meanOfIndependent(
        Rows.groups(rows, Result::centre).stream()
            .map(
                centre ->
                    Estimate.meanOfCorrelated(
                        centre.stream().map(Result::flexibilityEstimate).toList()))
            .toList());
  }

  /** The rows whose key also occurs among the others. */
  private static List<Result> matching(
      List<Result> rows, List<Result> others, Function<Result, List<?>> key) {
    Set<List<?>> keys = others.stream().map(key).collect(Collectors.toSet());
    return Rows.where(rows, row -> keys.contains(key.apply(row)));
  }

  private static List<Result> punctual(List<Result> rows) {
    return Rows.where(rows, row -> row.settings().maxDelay() == 0);
  }

  private static double grouped(List<Result> cell, OptionalInt groups) {
    return Rows.mean(
        Rows.where(cell, row -> row.settings().groups().equals(groups)), Schema.FLEXIBILITY);
  }

  private static List<Double> rules(Result row) {
    return List.of(row.settings().maxDelay(), row.settings().dynamicQuota());
  }
}
