package dcflex.study.internal.claims;

import static dcflex.internal.results.Tables.groups;
import static dcflex.study.internal.claims.Claim.number;
import static dcflex.study.internal.claims.RowSelection.mean;
import static dcflex.study.internal.claims.RowSelection.where;

import dcflex.internal.Words;
import dcflex.internal.results.Result;
import dcflex.internal.results.Schema;
import dcflex.internal.results.SettingColumn;
import dcflex.internal.statistics.Estimate;
import dcflex.internal.statistics.Range;
import dcflex.study.internal.sweep.Averages;
import dcflex.study.internal.sweep.Figures;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** The claims on the maximum flexibility of an AI centre and a general-purpose one. */
public final class FlexibilityClaims {
  /** A difference below this share of capacity counts as none. */
  private static final double NEGLIGIBLE = 0.01;

  /** The solvers' tolerance, as a share of capacity. */
  private static final double ZERO = 1e-6;

  private static final String DELAYED =
      ", with a delay limit above 0 and no dynamic quota, for " + Phrases.BOTH_KINDS;
  private static final String BY_CONSTRUCTION =
      "; no job can then move, so this follows from the model and not from the data";
  private static final String GROUPING = "Merging the jobs of each day into 100 groups";

  private static final int PAPER_GROUPS = 100;
  private static final double FAITHFUL_R = 0.95;

  /**
   * How mean flexibility changes with a setting.
   *
   * @param range exact where both sides met the same jobs and calls in full. With a quick look it
   *     covers the ranges of both sides, and between full results of different sizes it is the 95%
   *     interval.
   */
  private record Change(double value, Range range) {
    static Change of(List<Result> before, List<Result> after) {
      double value = mean(after, Schema.FLEXIBILITY) - mean(before, Schema.FLEXIBILITY);
      boolean quick =
          Stream.concat(before.stream(), after.stream()).anyMatch(row -> row.basis().quick());
      return new Change(
          value,
          quick || samples(before).equals(samples(after))
              ? RowSelection.meanFlexibility(after).minus(RowSelection.meanFlexibility(before))
              : pooled(after).minus(pooled(before)).interval());
    }

    private static Set<List<?>> samples(List<Result> rows) {
      return rows.stream()
          .<List<?>>map(row -> List.of(cell(row), row.basis().horizons(), row.basis().draws()))
          .collect(Collectors.toSet());
    }
  }

  private FlexibilityClaims() {}

  /** Figure 1, which has no dynamic quota. */
  public static List<Claim> heatMaps(List<Result> maps) {
    List<Result> plain = where(maps, row -> !(row.settings().dynamicQuota() > 0));
    List<Result> delayed = where(plain, row -> row.settings().maxDelay() > 0);
    Tally punctual = Tally.of(punctual(plain), row -> Verdict.atMost(row.flexibilityRange(), ZERO));
    return List.of(
        compare(
                "1",
                "For calls of over an hour, the AI centre can give up more of its power than the"
                    + " general-purpose one.",
                "more",
                where(delayed, row -> row.call().hours() > 1),
                difference -> Verdict.above(difference, 0))
            .orLacks("such calls" + DELAYED),
        compare(
                "1",
                "For calls of under an hour, the general-purpose centre can give up slightly more"
                    + " of its power than the AI centre.",
                "slightly more",
                where(delayed, row -> row.call().hours() < 1),
                difference -> Verdict.below(difference, 0))
            .orLacks("such calls" + DELAYED),
        new Claim(
                "1",
                "If no job may end late, a data centre has no flexibility.",
                "0",
                punctual.words("case")
                    + (punctual.everywhere() == Verdict.HOLDS ? BY_CONSTRUCTION : ""),
                punctual.everywhere())
            .orLacks("a delay limit of 0 with no dynamic quota"));
  }

  /** Figure 7. Each cell is compared with itself. */
  public static List<Claim> quota(List<Result> plain, List<Result> borrowing) {
    List<Result> with = where(borrowing, row -> row.settings().dynamicQuota() != 0);
    List<List<Result>> punctual = groups(punctual(with), Result::centre);
    Tally flexible =
        Tally.of(
            punctual, centre -> Verdict.above(RowSelection.meanFlexibility(centre), NEGLIGIBLE));
    List<Result> without = twins(where(plain, row -> !(row.settings().dynamicQuota() > 0)), with);
    List<Result> after = twins(with, without);
    return List.of(
        new Claim(
                "7",
                Phrases.QUOTA + " gives flexibility even if no job may end late.",
                "significant",
                punctual.stream()
                    .map(
                        own ->
                            number(mean(own, Schema.FLEXIBILITY))
                                + " for "
                                + own.get(0).centre().name())
                    .sorted()
                    .collect(Collectors.joining(" and ", "a mean share of capacity of ", "")),
                flexible.everywhere())
            .orLacks("a delay limit of 0 with dynamic quota"),
        new Claim(
                "7",
                Phrases.QUOTA + " raises flexibility.",
                "noticeably",
                "%s, the mean share of capacity goes from %s to %s"
                    .formatted(
                        delays(after),
                        number(mean(without, Schema.FLEXIBILITY)),
                        number(mean(after, Schema.FLEXIBILITY))),
                Verdict.above(Change.of(without, after).range, NEGLIGIBLE))
            .orLacks("the same centre and delay limit with dynamic quota and without"));
  }

  /** Figure 8. */
  public static List<Claim> horizons(List<Result> rows) {

    List<Estimate> gains =
        groups(rows, row -> List.of(row.centre(), row.call(), rules(row), row.settings().groups()))
            .stream()
            .filter(curve -> curve.size() > 1)
            .map(FlexibilityClaims::gain)
            .toList();
    Tally rising = Tally.of(gains, gain -> Verdict.above(gain.interval(), 0));
    Result.Call brief = Averages.call(Figures.SHORT_AND_RARE);
    return List.of(
        new Claim(
                "8",
                "The further ahead a data centre plans its jobs (the horizon), the more flexibility"
                    + " it has.",
                "grows",
                "%d of %s end higher than they begin; allowing for noise, %s"
                    .formatted(
                        gains.stream().filter(gain -> gain.value() > 0).count(),
                        Words.count(gains.size(), "curve"),
                        rising.words("curve")),
                rising.everywhere())
            .orLacks("one centre and service at two lengths of horizon"),
        compare(
                "8",
                "When they plan over 15 days ahead, the two kinds of centre offer about the same"
                    + " for a daily call of 15 minutes (within 5% of capacity).",
                "similar",
                where(rows, row -> isLong(row) && row.call().sameAs(brief)),
                difference -> Verdict.near(difference, 0, Claim.ALIKE))
            .orLacks("that service with a horizon of over 15 days, for " + Phrases.BOTH_KINDS));
  }

  /** The flexibility at the longest horizon less that at the shortest. */
  private static Estimate gain(List<Result> curve) {
    Comparator<Result> byHorizon = Comparator.comparingDouble(row -> row.settings().horizonDays());
    return Collections.max(curve, byHorizon)
        .flexibilityEstimate()
        .minus(Collections.min(curve, byHorizon).flexibilityEstimate());
  }

  /**
   * Figure S3.
   *
   * @param profiles for each centre, the correlation of its load with and without groups
   */
  public static Claim groupedLoad(double[] profiles) {
    Tally faithful =
        Tally.of(
            Arrays.stream(profiles)
                .mapToObj(r -> Verdict.above(Range.exactly(r), Math.nextDown(FAITHFUL_R))));
    return new Claim(
            "S3",
            GROUPING + " keeps the shape of a centre's load (a correlation of 0.95 or more).",
            "preserved",
            faithful.words("centre")
                + "; the lowest correlation is "
                + number(StatUtils.min(profiles)),
            faithful.everywhere())
        .orLacks("a centre whose load varies");
  }

  /** Figure S3, from maxima with the paper's groups and with none. */
  public static Claim groupedAnswer(List<Result> answers) {
    Function<Result, List<?>> butGroups =
        row -> List.of(row.centre(), row.call(), rules(row), row.settings().horizonDays());
    List<Change> changes =
        groups(answers, butGroups).stream()
            .map(cell -> Change.of(grouped(cell, 0), grouped(cell, PAPER_GROUPS)))
            .toList();
    Tally unchanged = Tally.of(changes, change -> Verdict.near(change.range, 0, NEGLIGIBLE));
    double[] sizes = changes.stream().mapToDouble(change -> Math.abs(change.value)).toArray();
    return new Claim(
            "S3",
            GROUPING + " keeps a centre's flexibility (within 1% of capacity).",
            "implied",
            unchanged.words("case") + "; the largest change is " + number(StatUtils.max(sizes)),
            unchanged.everywhere())
        .orLacks("the same centre and service with 100 groups and with none");
  }

  /** Judges the AI centre's mean less the other's, over the cells that the table has for both. */
  private static Claim compare(
      String figure, String claim, String paper, List<Result> rows, Function<Range, Verdict> rule) {
    // A short log has a short horizon, which matters only where the claim is about horizons.
    Function<Result, List<?>> cell =
        row -> List.of(rules(row), row.call(), isLong(row) ? row.settings().horizonDays() : 0);
    Estimate ai = pooled(matching(RowSelection.ai(rows), RowSelection.general(rows), cell));
    Estimate general = pooled(matching(RowSelection.general(rows), RowSelection.ai(rows), cell));
    Claim.Contrast means = Claim.Contrast.of(ai, general);
    String ours = delays(rows) + ", a mean share of capacity of " + means;
    return new Claim(figure, claim, paper, ours, rule.apply(means.difference()));
  }

  private static String delays(List<Result> rows) {
    List<String> limits =
        rows.stream()
            .map(row -> row.settings().maxDelay())
            .filter(Double::isFinite)
            .distinct()
            .sorted()
            .map(Words::percent)
            .toList();
    if (limits.size() < 2) {
      return limits.isEmpty() ? "overall" : "at a delay limit of " + limits.get(0);
    }
    int last = limits.size() - 1;
    return "at delay limits of %s and %s"
        .formatted(String.join(", ", limits.subList(0, last)), limits.get(last));
  }

  /** The cells of one centre share its horizons, while different centres are independent. */
  private static Estimate pooled(List<Result> rows) {
    return Estimate.meanOfIndependent(
        groups(rows, Result::centre).stream()
            .map(centre -> centre.stream().map(Result::flexibilityEstimate).toList())
            .map(Estimate::meanOfCorrelated)
            .toList());
  }

  /** The rows whose key also occurs among the others. */
  private static List<Result> matching(
      List<Result> rows, List<Result> others, Function<Result, List<?>> key) {
    Set<List<?>> keys = others.stream().map(key).collect(Collectors.toSet());
    return where(rows, row -> keys.contains(key.apply(row)));
  }

  /** The rows that differ from one of the others in their dynamic quota alone. */
  private static List<Result> twins(List<Result> rows, List<Result> others) {
    Map<List<?>, List<Result>> byCell =
        others.stream().collect(Collectors.groupingBy(FlexibilityClaims::cell));
    return where(
        rows,
        row ->
            byCell.getOrDefault(cell(row), List.of()).stream()
                .anyMatch(
                    other ->
                        row.settings()
                            .agreeApartFrom(SettingColumn.DYNAMIC_QUOTA, other.settings())));
  }

  /** Tells a cell of a heat map from the others, whatever the dynamic quota. */
  private static List<?> cell(Result row) {
    return List.of(row.centre(), row.settings().maxDelay(), row.call());
  }

  private static List<Result> punctual(List<Result> rows) {
    return where(rows, row -> row.settings().maxDelay() == 0);
  }

  /** With 0, the rows that keep every job. */
  private static List<Result> grouped(List<Result> cell, int groups) {
    return where(cell, row -> row.settings().groups().orElse(0) == groups);
  }

  private static boolean isLong(Result row) {
    return row.settings().horizonDays() > 15;
  }

  static List<Double> rules(Result row) {
    return List.of(row.settings().maxDelay(), row.settings().dynamicQuota());
  }
}
