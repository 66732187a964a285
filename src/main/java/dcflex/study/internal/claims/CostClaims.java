package dcflex.study.internal.claims;

import static dcflex.internal.results.Tables.COST;
import static dcflex.study.internal.claims.Claim.number;

import dcflex.economics.CloudOptions;
import dcflex.economics.Factors;
import dcflex.economics.Market;
import dcflex.internal.Words;
import dcflex.internal.results.Tables;
import dcflex.model.Tariff;
import dcflex.study.internal.claims.Claim.Verdict;
import dcflex.trace.Kind;
import java.util.Arrays;
import java.util.List;
import tech.tablesaw.api.Table;

/**
 * The claims on the cost heat maps. One is refuted only by proven bounds, never by a search that
 * stopped early.
 */
public final class CostClaims {

  private CostClaims() {}

  public static List<Claim> maps(Table costs) {
    return List.of(
        cheaper("The AI centre is cheaper in every cell, at every percentile", costs, 1),
        cheaper(
            "At P50 the AI centre is at least 50% cheaper in every cell",
            Tables.where(costs, "valuation", "published P50"), 0.5),
        pays("2", costs, "published P25", Market.AFRR, 99.9),
        pays("2", costs, "published P25", Market.NEM, 99.9),
        pays("2", costs, "published P25", Market.DFS, 99.9),
        pays("2", costs, "published P50", Market.AFRR, 99.99),
        pays("2", costs, "published P50", Market.NEM, 99.95));
  }

  public static List<Claim> factors(CloudOptions options) {
    double ai = options.factors(Kind.AI).p50();
    double general = options.factors(Kind.GENERAL).p50();
    Table machines = options.machines();
    double gpu = Tables.where(machines, "kind", "AI").doubleColumn("R/G (USD/kWh)").median();
    double cpu = Tables.where(machines, "kind", "GENERAL").doubleColumn("R/G (USD/kWh)").median();
    return List.of(
        new Claim(
            "3",
            "The median scaling factor is lower for AI",
            Factors.published(Kind.AI).p50() + " against " + Factors.published(Kind.GENERAL).p50(),
            number(ai) + " against " + number(general),
            Verdict.of(ai < general, ai >= general)),
        new Claim(
            "3",
            "GPUs have a lower price for their power than CPUs",
            "lower",
            "median " + number(gpu) + " against " + number(cpu) + " USD/kWh",
            Verdict.of(gpu < cpu, gpu >= cpu)));
  }

  public static List<Claim> lambda(Table costs) {
    double lambda = Tables.mean(Tables.where(costs, "valuation", "Lambda P50"), COST);
    double others = Tables.mean(Tables.where(costs, "valuation", "recomputed P50"), COST);
    return List.of(
        new Claim(
            "4",
            "At Lambda's prices flexibility costs less",
            "less",
            "mean at P50 " + number(lambda) + " against " + number(others) + " USD/kWh",
            Verdict.of(lambda < others, lambda >= others)),
        pays("4", costs, "Lambda P75", Market.NEM, 99.99));
  }

  public static List<Claim> quota(Table costs) {
    double least = Arrays.stream(Tables.numbers(costs, COST)).min().orElse(Double.NaN);
    double off = Math.abs(least - Tariff.NOMINAL.energyPrice());
    return List.of(
        new Claim(
            "7",
            "With dynamic quota the cost can be as low as the energy price",
            "0.05 USD/kWh",
            number(least) + " USD/kWh",
            Verdict.of(off < 0.005, off >= 0.005)));
  }

  private static Claim cheaper(String claim, Table costs, double ratio) {
    int cells = 0;
    int shown = 0;
    int refuted = 0;
    for (Table cell : Tables.groups(costs, "valuation", "share", "hours", "per year")) {
      Table ai = Tables.where(cell, "kind", "AI");
      Table general = Tables.where(cell, "kind", "GENERAL");
      if (!ai.isEmpty() && !general.isEmpty()) {
        cells++;
        shown += Tables.mean(ai, COST) <= ratio * Tables.mean(general, "bound") ? 1 : 0;
        refuted += Tables.mean(ai, "bound") > ratio * Tables.mean(general, COST) ? 1 : 0;
      }
    }
    return new Claim(
        "2",
        claim,
        "every cell",
        "proven in %d of %d cells, disproven in %d".formatted(shown, cells, refuted),
        Verdict.of(cells > 0 && shown == cells, refuted > 0));
  }

  /** Our aFRR prices cover another, shorter period than the paper's, so they cannot refute it. */
  private static Claim pays(
      String figure, Table costs, String valuation, Market market, double percentile) {
    Table ai = Tables.where(Tables.where(costs, "kind", "AI"), "valuation", valuation);
    double price = market.percentiles().at(percentile);
    int paying = Tables.where(ai, COST, cost -> cost < price).rowCount();
    boolean none = !ai.isEmpty() && Tables.where(ai, "bound", bound -> bound < price).isEmpty();
    return new Claim(
        figure,
        "At %s the AI centre can profit at %s's P%s price"
            .formatted(valuation, market, Words.of(percentile)),
        "it can",
        "%s USD/kWh pays in %d of %d cells".formatted(number(price), paying, ai.rowCount()),
        Verdict.of(paying > 0, none && market != Market.AFRR));
  }
}
