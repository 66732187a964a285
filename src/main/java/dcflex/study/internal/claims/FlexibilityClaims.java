package dcflex.study.internal.claims;

import static dcflex.study.internal.claims.Claim.number;

import dcflex.internal.results.Tables;
import dcflex.internal.statistics.Correlation;
import dcflex.study.internal.claims.Claim.Verdict;
import dcflex.study.internal.store.Figures;
import java.util.Arrays;
import java.util.List;
import tech.tablesaw.api.Table;

/**
 * The claims on maximum flexibility. In each table the first centre is the AI centre and the last
 * the other.
 */
public final class FlexibilityClaims {
  /** Differences below this share of capacity are taken for none. */
  private static final double SAME = 0.01;

  private FlexibilityClaims() {}

  public static List<Claim> heatMaps(Table maps) {
    Table delayed = Tables.where(maps, "max delay", delay -> delay > 0);
    Table longer = Tables.where(delayed, "hours", hours -> hours > 1);
    Table shorter = Tables.where(delayed, "hours", hours -> hours < 1);
    double none = Tables.mean(Tables.where(maps, "max delay", delay -> delay == 0), "flexibility");
    return List.of(
        new Claim(
            "1",
            "Beyond one hour the AI centre offers more",
            "more",
            "mean " + both(longer),
            Verdict.of(
                mean(longer, true) > mean(longer, false),
                mean(longer, true) <= mean(longer, false))),
        new Claim(
            "1",
            "Under an hour the general-purpose centre offers slightly more",
            "slightly more",
            "mean " + both(shorter),
            Verdict.of(
                mean(shorter, true) < mean(shorter, false),
                mean(shorter, true) >= mean(shorter, false))),
        new Claim(
            "1",
            "With no delay there is no flexibility",
            "0",
            "mean " + number(none),
            Verdict.of(none < 1e-6, none >= 1e-6)));
  }

  public static List<Claim> quota(Table plain, Table borrowing) {
    Table punctual = Tables.where(borrowing, "max delay", delay -> delay == 0);
    double least = Math.min(mean(punctual, true), mean(punctual, false));
    double before = Tables.mean(plain, "flexibility");
    double after = Tables.mean(borrowing, "flexibility");
    return List.of(
        new Claim(
            "7",
            "Dynamic quota gives flexibility with no delay",
            "significant",
            "mean " + both(punctual),
            Verdict.of(least > SAME, least <= SAME)),
        new Claim(
            "7",
            "Dynamic quota raises flexibility",
            "noticeably",
            "mean " + number(before) + " to " + number(after),
            Verdict.of(after > before + SAME, after <= before + SAME)));
  }

  public static List<Claim> horizons(Table table) {
    List<Table> curves =
        Tables.groups(table.sortOn("horizon (days)"), "centre", "service").stream()
            .filter(curve -> curve.rowCount() > 1)
            .toList();
    double[] gains =
        curves.stream()
            .map(curve -> Tables.numbers(curve, "flexibility"))
            .mapToDouble(values -> values[values.length - 1] - values[0])
            .sorted()
            .toArray();
    long rising = Arrays.stream(gains).filter(gain -> gain > 0).count();
    double longest = table.doubleColumn("horizon (days)").max();
    Table brief =
        Tables.where(
            Tables.where(table, "horizon (days)", days -> days == longest),
            "service",
            Figures.HORIZON_SERVICES.get(0).toString());
    double apart = longest > 15 ? Math.abs(mean(brief, true) - mean(brief, false)) : Double.NaN;
    return List.of(
        new Claim(
            "8",
            "Flexibility grows with the horizon",
            "grows",
            "%d of %d curves end higher than they begin".formatted(rising, gains.length),
            Verdict.of(rising > 0 && rising == gains.length, rising < gains.length)),
        new Claim(
            "8",
            "Beyond 15 days the two are alike (within 0.05) for a short, rare service",
            "similar",
            both(brief),
            Verdict.of(apart <= 0.05, apart > 0.05)));
  }

  public static List<Claim> aggregation(Table series, Table answers) {
    double least =
        Tables.groups(series, "centre").stream()
            .mapToDouble(
                centre ->
                    Correlation.pearson(
                            Tables.numbers(centre, "utilisation"), Tables.numbers(centre, "exact"))
                        .r())
            .min()
            .orElse(Double.NaN);
    double shift =
        Tables.groups(answers, "centre", "service").stream()
            .mapToDouble(
                cell ->
                    Tables.mean(Tables.where(cell, "groups", "100"), "flexibility")
                        - Tables.mean(Tables.where(cell, "groups", "none"), "flexibility"))
            .map(Math::abs)
            .max()
            .orElse(Double.NaN);
    return List.of(
        new Claim(
            "S3",
            "Aggregation preserves the load profile (r of 0.95 or more)",
            "preserved",
            "lowest r " + number(least),
            Verdict.of(least >= 0.95, least < 0.95)),
        new Claim(
            "S3",
            "Aggregation preserves the answer (within 0.01)",
            "implied",
            "largest change " + number(shift),
            Verdict.of(shift <= SAME, shift > SAME)));
  }

  private static String both(Table table) {
    return number(mean(table, true)) + " (AI) against " + number(mean(table, false));
  }

  private static double mean(Table table, boolean ai) {
    List<Table> centres = Tables.groups(table, "centre");
    return centres.size() < 2
        ? Double.NaN
        : Tables.mean(centres.get(ai ? 0 : centres.size() - 1), "flexibility");
  }
}
