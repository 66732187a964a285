package dcflex.study.internal.claims;

import static dcflex.internal.results.Tables.COST;
import static dcflex.study.internal.claims.Claim.number;

import dcflex.economics.Valuation;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Tables;
import dcflex.internal.statistics.Correlation;
import dcflex.model.Service;
import dcflex.study.internal.claims.Claim.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import tech.tablesaw.api.Table;

/** The claims that rest on all centres together. */
public final class PanelClaims {
  private static final String MEAN = "mean utilisation";
  private static final String SPREAD = "utilisation SD";
  private static final double PUBLISHED_R = -0.87;

  private PanelClaims() {}

  public static List<Claim> comparison(Table panel) {
    List<Claim> claims = new ArrayList<>();
    for (Table centres : Tables.groups(panel, "valuation", "service")) {
      String figure = median(centres) ? "5" : "S1";
      boolean longer = congestion(centres);
      claims.add(cheaper(figure, centres, longer && median(centres) ? 0.5 : 1));
      if (longer && median(centres)) {
        claims.add(
            ahead(
                "5",
                name(centres) + ": AI centres offer more on average",
                centres,
                "flexibility",
                1));
      }
    }
    return claims;
  }

  public static List<Claim> correlations(Table panel) {
    List<Claim> claims = new ArrayList<>();
    List<Table> groups = Tables.groups(panel, "valuation", "service");
    for (Table centres : groups) {
      // Flexibility does not depend on the valuation, so the paper's own stands for all.
      if (median(centres)) {
        claims.add(sign(centres, MEAN, "flexibility", 1));
        claims.add(sign(centres, SPREAD, "flexibility", -1));
      }
      claims.add(sign(centres, MEAN, COST, 1));
      claims.add(sign(centres, SPREAD, COST, 1));
      if (median(centres) && congestion(centres)) {
        Correlation r =
            Correlation.pearson(
                Tables.numbers(centres, SPREAD), Tables.numbers(centres, "flexibility"));
        claims.add(
            new Claim(
                "6",
                name(centres) + ": the size of r between " + SPREAD + " and flexibility",
                String.valueOf(PUBLISHED_R),
                words(r),
                Verdict.of(
                    r.low() <= PUBLISHED_R && PUBLISHED_R <= r.high(),
                    r.low() > PUBLISHED_R || r.high() < PUBLISHED_R)));
        claims.add(ahead("6", "AI centres have a higher mean utilisation", centres, MEAN, 1));
        claims.add(ahead("6", "AI centres have a steadier utilisation", centres, SPREAD, -1));
      }
    }
    return claims;
  }

  /** The ratio of mean costs is that at one tariff for all, times that of the factors. */
  public static Table advantage(Table nominal) {
    record Row(Table centres, String which, Valuation valuation) {
      double jobs() {
        return mean(centres, "AI", COST) / mean(centres, "GENERAL", COST);
      }

      double prices() {
        return valuation.ai() / valuation.general();
      }
    }
    List<Row> rows = new ArrayList<>();
    for (Table centres : Tables.groups(nominal, "service")) {
      for (Valuation valuation : List.of(Valuation.published(50), Valuation.recomputed(50))) {
        rows.add(new Row(centres, "all", valuation));
        rows.add(new Row(known(centres), "of known capacity", valuation));
      }
    }
    return Columns.of(rows)
        .text("service", row -> row.centres.isEmpty() ? "" : name(row.centres, false))
        .text("factors", row -> row.valuation.label())
        .text("centres", Row::which)
        .number("from job patterns", Row::jobs)
        .number("from cloud prices", Row::prices)
        .number("AI cost / general cost", row -> row.jobs() * row.prices())
        .table(
            "The mean cost of AI centres over that of general-purpose ones, as a product of two"
                + " parts. Below 1, AI is cheaper.");
  }

  private static Claim cheaper(String figure, Table centres, double ratio) {
    double found = extreme(centres, COST, COST);
    return new Claim(
        figure,
        name(centres) + ": every AI centre costs at most " + number(ratio) + " times any other",
        "at most " + number(ratio),
        "dearest AI over cheapest other: "
            + number(found)
            + without(extreme(known(centres), COST, COST)),
        Verdict.of(
            extreme(centres, COST, "bound") <= ratio, extreme(centres, "bound", COST) > ratio));
  }

  private static double extreme(Table centres, String ofAi, String ofGeneral) {
    return Arrays.stream(Tables.numbers(Tables.where(centres, "kind", "AI"), ofAi))
            .max()
            .orElse(Double.NaN)
        / Arrays.stream(Tables.numbers(Tables.where(centres, "kind", "GENERAL"), ofGeneral))
            .min()
            .orElse(Double.NaN);
  }

  private static Claim ahead(String figure, String claim, Table centres, String column, int sign) {
    double ai = mean(centres, "AI", column);
    double general = mean(centres, "GENERAL", column);
    return new Claim(
        figure,
        claim,
        sign > 0 ? "higher" : "lower",
        column
            + " "
            + number(ai)
            + without(mean(known(centres), "AI", column))
            + " against "
            + number(general),
        Verdict.of(sign * (ai - general) > 0, sign * (ai - general) <= 0));
  }

  private static Claim sign(Table centres, String x, String y, int sign) {
    Correlation r = Correlation.pearson(Tables.numbers(centres, x), Tables.numbers(centres, y));
    boolean positive = r.low() > 0;
    boolean negative = r.high() < 0;
    return new Claim(
        median(centres) ? "6" : "S2",
        name(centres) + ": " + x + " against " + (y.equals(COST) ? "cost" : y),
        sign > 0 ? "r > 0" : "r < 0",
        words(r)
            + without(
                Correlation.pearson(
                        Tables.numbers(known(centres), x), Tables.numbers(known(centres), y))
                    .r()),
        sign > 0 ? Verdict.of(positive, negative) : Verdict.of(negative, positive));
  }

  private static String words(Correlation r) {
    return Double.isNaN(r.low())
        ? "too few centres"
        : String.format(Locale.ROOT, "r = %.2f, from %.2f to %.2f", r.r(), r.low(), r.high());
  }

  private static String without(double value) {
    return " [" + number(value) + "]";
  }

  private static double mean(Table centres, String kind, String column) {
    return Tables.mean(Tables.where(centres, "kind", kind), column);
  }

  private static Table known(Table centres) {
    return Tables.where(centres, "capacity", "known");
  }

  private static boolean median(Table centres) {
    return !centres.getString(0, "valuation").matches(".*P[27]5");
  }

  private static boolean congestion(Table centres) {
    return centres.getString(0, "service").equals(Service.CONGESTION_MANAGEMENT.toString());
  }

  private static String name(Table centres) {
    return name(centres, true);
  }

  private static String name(Table centres, boolean withValuation) {
    return centres.getString(0, "service")
        + (withValuation ? ", " + centres.getString(0, "valuation") : "");
  }
}
