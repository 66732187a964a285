package dcflex.study.internal.claims;

import static dcflex.study.internal.claims.Claim.number;

import dcflex.economics.CloudOptions;
import dcflex.economics.Factors;
import dcflex.economics.Market;
import dcflex.internal.Words;
import dcflex.internal.results.Result;
import dcflex.internal.results.Schema;
import dcflex.internal.results.Tables;
import dcflex.internal.statistics.Quantiles;
import dcflex.internal.statistics.Range;
import dcflex.model.Tariff;
import dcflex.study.internal.claims.StandardValuation.Source;
import dcflex.trace.Kind;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import tech.tablesaw.api.Table;

/**
 * The claims on cloud prices and on the cost heat maps. A cell's least cost lies between its lower
 * bound and the cost that was found, so a search that stopped early decides nothing by itself.
 */
public final class CostClaims {
  /** How near to the energy price a cost must come to count as equal to it, in USD/kWh. */
  private static final double NEAR = 0.005;

  private CostClaims() {}

  /** Figure 2. */
  public static List<Claim> maps(List<Result> costs) {
    List<Result> lower = StandardValuation.largeProviders(costs, 25);
    List<Result> median = StandardValuation.largeProviders(costs, 50);
    return List.of(
        cheaper("The AI centre is cheaper in every cell, at every percentile", costs, 1),
        cheaper("At P50 the AI centre is at least 50% cheaper in every cell", median, 0.5),
        pays("2", "P25", lower, Market.AFRR, 99.9),
        pays("2", "P25", lower, Market.NEM, 99.9),
        pays("2", "P25", lower, Market.DFS, 99.9),
        pays("2", "P50", median, Market.AFRR, 99.99),
        pays("2", "P50", median, Market.NEM, 99.95));
  }

  /** Figure 3. */
  public static List<Claim> factors(CloudOptions options) {
    Table machines = options.machines();
    Function<Kind, double[]> pricePerPower =
        kind -> Schema.PRICE_PER_POWER.in(Tables.where(machines, Schema.KIND.name(), kind.name()));
    return List.of(
        lowerMedian(
            "The median scaling factor is lower for AI",
            Factors.published(Kind.AI).p50() + " against " + Factors.published(Kind.GENERAL).p50(),
            options::factorSamples),
        lowerMedian(
            "GPUs have a lower median price for their power (USD/kWh) than CPUs",
            "lower",
            pricePerPower));
  }

  /** Figure 4. */
  public static List<Claim> lambda(List<Result> costs) {
    List<Result> lambda = Rows.ai(new StandardValuation(Source.LAMBDA, 50).select(costs));
    List<Result> others = Rows.ai(StandardValuation.largeProviders(costs, 50));
    Tally cheaper = ratios(lambda, others, row -> List.of(row.centre(), cell(row)), 1);
    return List.of(
        Claim.of(
            "4",
            "At Lambda's prices flexibility costs less",
            "less",
            "%s; mean at P50 %s against %s USD/kWh"
                .formatted(
                    cheaper.words("cell"),
                    number(Rows.mean(lambda, Schema.COST)),
                    number(Rows.mean(others, Schema.COST))),
            cheaper.everywhere()),
        pays(
            "4",
            "Lambda's P75",
            new StandardValuation(Source.LAMBDA, 75).select(costs),
            Market.NEM,
            99.99));
  }

  /** Figure 7. */
  public static Claim quota(List<Result> costs) {
    Range least = Rows.cheapest(Rows.where(costs, row -> row.settings().dynamicQuota() != 0));
    double energyPrice = Tariff.NOMINAL.energyPrice();
    return Claim.of(
        "7",
        "With dynamic quota the cost can be as low as the energy price",
        Words.of(energyPrice) + " USD/kWh",
        number(least.high()) + " USD/kWh",
        Verdict.atMost(least, energyPrice + NEAR));
  }

  private static Claim lowerMedian(String claim, String paper, Function<Kind, double[]> samples) {
    double[] ai = samples.apply(Kind.AI);
    double[] general = samples.apply(Kind.GENERAL);
    Range difference = Quantiles.medianDifference(ai, general);
    return Claim.of(
        "3",
        claim,
        paper,
        Claim.against(Quantiles.of(ai, 50), Quantiles.of(general, 50), difference),
        Verdict.below(difference, 0));
  }

  private static Claim cheaper(String claim, List<Result> costs, double ratio) {
    Tally cells =
        ratios(
            Rows.ai(costs),
            Rows.general(costs),
            row -> List.of(row.cost().pricing(), cell(row)),
            ratio);
    return Claim.of(
        "2", claim, "every cell", cells.words("cell") + valuations(costs), cells.everywhere());
  }

  /** Whether each row costs at most {@code ratio} times any of the others that has its key. */
  private static Tally ratios(
      List<Result> rows, List<Result> others, Function<Result, List<?>> key, double ratio) {
    Map<List<?>, List<Result>> byKey = others.stream().collect(Collectors.groupingBy(key));
    return Tally.of(
        rows.stream()
            .map(
                row ->
                    Verdict.atMost(
                        row.cost()
                            .range()
                            .over(Rows.cheapest(byKey.getOrDefault(key.apply(row), List.of()))),
                        ratio)));
  }

  private static List<?> cell(Result row) {
    return List.of(row.settings(), row.call(), row.cost().share());
  }

  private static Claim pays(
      String figure, String factor, List<Result> costs, Market market, double percentile) {
    double price = market.percentiles().at(percentile);
    Tally cells =
        Tally.of(Rows.ai(costs).stream().map(row -> Verdict.below(row.cost().range(), price)));
    String claim =
        "At %s the AI centre can profit at %s's P%s price"
            .formatted(factor, market.label(), Words.of(percentile));
    String ours = "at " + number(price) + " USD/kWh, " + cells.words("cell") + valuations(costs);
    return market == Market.AFRR && cells.total() > 0 && cells.holds() == 0
        ? new Claim(
            figure,
            claim,
            "it can",
            "we lack the prices of the paper's period; " + ours,
            Verdict.NO_DATA)
        : Claim.of(figure, claim, "it can", ours, cells.somewhere());
  }

  private static String valuations(List<Result> costs) {
    return costs.stream()
        .map(row -> row.cost().pricing().label())
        .distinct()
        .sorted()
        .collect(Collectors.joining(", ", " (", ")"));
  }
}
