package dcflex.study.internal.claims;

import static dcflex.study.internal.claims.Claim.number;
import static dcflex.study.internal.claims.RowSelection.ai;

import dcflex.economics.CloudOptions;
import dcflex.economics.Factors;
import dcflex.economics.Market;
import dcflex.economics.Valuation;
import dcflex.internal.Words;
import dcflex.internal.results.Result;
import dcflex.internal.results.Schema;
import dcflex.internal.statistics.Quantiles;
import dcflex.internal.statistics.Range;
import dcflex.model.Tariff;
import dcflex.study.internal.claims.StandardValuation.Source;
import dcflex.trace.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;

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
    StandardValuation low = new StandardValuation(Source.LARGE_PROVIDERS, 25);
    StandardValuation median = new StandardValuation(Source.LARGE_PROVIDERS, 50);
    return List.of(
        cheaper(
                "Flexibility costs the AI centre less than the general-purpose one, for every"
                    + " service and amount, at each of the computing prices.",
                costs,
                1)
            .orLacks("costs of " + Phrases.BOTH_KINDS),
        cheaper(
                "At median computing prices, flexibility costs the AI centre at least 50% less, for"
                    + " every service and amount.",
                median.select(costs), 0.5)
            .orLacks("costs of " + Phrases.BOTH_KINDS + " at " + median.inJava()),
        pays("2", costs, low, Market.AFRR, 99.9),
        pays("2", costs, low, Market.NEM, 99.9),
        pays("2", costs, low, Market.DFS, 99.9),
        pays("2", costs, median, Market.AFRR, 99.99),
        pays("2", costs, median, Market.NEM, 99.95));
  }

  /** Figure 3. */
  public static List<Claim> factors(CloudOptions options) {
    return List.of(
        lowerMedian(
            "At cloud prices, delaying a kWh of work typically costs less on GPUs than on CPUs (the"
                + " median cost scaling factor is lower).",
            Factors.published(Kind.AI).p50() + " against " + Factors.published(Kind.GENERAL).p50(),
            options::factorSamples),
        lowerMedian(
            "For each kWh that they use, GPUs typically cost less to rent than CPUs (median, in"
                + " USD/kWh).",
            "lower",
            options::pricesPerPower));
  }

  /** Figure 4. */
  public static List<Claim> lambda(List<Result> costs) {
    List<String> ours = new ArrayList<>();
    List<Verdict> verdicts = new ArrayList<>();
    for (int percentile : List.of(25, 50, 75)) {
      List<Result> own = ai(new StandardValuation(Source.LAMBDA, percentile).select(costs));
      List<Result> large =
          ai(new StandardValuation(Source.LARGE_PROVIDERS, percentile).select(costs));
      if (!own.isEmpty() && !large.isEmpty()) {
        Range difference = factorDifference(own.get(0), large.get(0), percentile);
        verdicts.add(Verdict.below(difference, 0));
        ours.add(
            factorAndCost(own)
                + " against "
                + factorAndCost(large)
                + (Double.isFinite(difference.low()) && difference.low() < difference.high()
                    ? ", a difference in the factor of " + Claim.span(difference)
                    : ""));
      }
    }
    return List.of(
        new Claim(
                "4",
                "Flexibility costs the AI centre less at the GPU prices of Lambda Cloud than at"
                    + " those of the large cloud platforms.",
                "less",
                "every cell's cost follows the cost scaling factor, so this is one comparison of"
                    + " two "
                    + (ours.size() > 1 ? "factors at each percentile: " : "factors: ")
                    + String.join("; ", ours),
                Tally.of(verdicts.stream()).everywhere())
            .orLacks(
                "an AI centre's costs at Valuation.lambda and Valuation.recomputed for one"
                    + " percentile"),
        pays("4", costs, new StandardValuation(Source.LAMBDA, 75), Market.NEM, 99.99));
  }

  /**
   * Lambda's factor less the large providers'. The paper's factors come with no sample, so no
   * interval.
   */
  private static Range factorDifference(Result lambda, Result large, int percentile) {
    CloudOptions options = CloudOptions.shipped();
    return StandardValuation.matches(Valuation.recomputed(percentile), large.cost().pricing())
        ? Quantiles.difference(
            options.lambdaFactorSamples(), options.factorSamples(Kind.AI), percentile)
        : Range.exactly(lambda.cost().pricing().aiFactor() - large.cost().pricing().aiFactor());
  }

  private static String factorAndCost(List<Result> costs) {
    Result.Pricing pricing = costs.get(0).cost().pricing();
    return "%s (%s, a mean cost of %s USD/kWh)"
        .formatted(
            number(pricing.aiFactor()),
            pricing.label(),
            number(RowSelection.mean(costs, Schema.COST)));
  }

  /** Figure 7. */
  public static Claim quota(List<Result> costs) {
    List<Result> borrowing = RowSelection.where(costs, row -> row.settings().dynamicQuota() != 0);
    double energyPrice = Tariff.NOMINAL.energyPrice();
    return new Claim(
            "7",
            Phrases.QUOTA + " can make flexibility as cheap as the extra energy that it takes.",
            Words.of(energyPrice) + " USD/kWh",
            number(StatUtils.min(RowSelection.values(borrowing, Schema.COST))) + " USD/kWh",
            Verdict.atMost(RowSelection.cheapest(borrowing), energyPrice + NEAR))
        .orLacks("costs with dynamic quota");
  }

  private static Claim lowerMedian(String claim, String paper, Function<Kind, double[]> samples) {
    double[] ai = samples.apply(Kind.AI);
    double[] general = samples.apply(Kind.GENERAL);
    Range difference = Quantiles.difference(ai, general, 50);
    Claim.Contrast medians =
        new Claim.Contrast(Quantiles.of(ai, 50), Quantiles.of(general, 50), difference);
    return new Claim("3", claim, paper, medians.toString(), Verdict.below(difference, 0))
        .orLacks("prices of both GPUs and CPUs");
  }

  /** Whether each of the AI centres' costs is at most {@code most} times any other in its cell. */
  private static Claim cheaper(String claim, List<Result> costs, double most) {
    Function<Result, List<?>> key =
        row ->
            List.of(
                row.cost().pricing(), FlexibilityClaims.rules(row), row.call(), row.cost().share());
    Map<List<?>, List<Result>> others =
        RowSelection.general(costs).stream().collect(Collectors.groupingBy(key));
    Function<Result, Range> other =
        row -> RowSelection.cheapest(others.getOrDefault(key.apply(row), List.of()));
    Tally cells =
        Tally.of(ai(costs), row -> Verdict.atMost(row.costRange().over(other.apply(row)), most));
    long prices = costs.stream().map(row -> row.cost().pricing()).distinct().count();
    String repeats = prices > 1 ? ", which are the same cells at " + prices + " valuations" : "";
    return new Claim(
        "2",
        claim,
        "in every case",
        cells.words("case") + repeats + valuations(costs),
        cells.everywhere());
  }

  /** Whether a market's price exceeds the AI centre's cost for some service and amount. */
  private static Claim pays(
      String figure, List<Result> all, StandardValuation prices, Market market, double percentile) {
    List<Result> costs = prices.select(all);
    double price = market.percentiles().at(percentile);
    Tally cells = cheaperThan(price, costs);
    String claim =
        "At %s, the AI centre can sell flexibility for more than it costs during %s."
            .formatted(prices, Phrases.peakPrices(market, percentile));
    String ours = "at " + number(price) + " USD/kWh, " + cells.words("case") + valuations(costs);
    return market == Market.AFRR && cells.total() > 0 && cells.holds() == 0
        ? new Claim(
            figure,
            claim,
            "it can",
            "we lack the prices of the paper's period; " + ours,
            Verdict.NO_DATA)
        : new Claim(figure, claim, "it can", ours, cells.somewhere())
            .orLacks("an AI centre's costs at " + prices.inJava());
  }

  /** Whether the AI centres' costs lie below a price in USD/kWh. */
  static Tally cheaperThan(double price, List<Result> costs) {
    return Tally.of(ai(costs).stream().map(row -> Verdict.below(row.costRange(), price)));
  }

  private static String valuations(List<Result> costs) {
    return costs.stream()
        .map(row -> row.cost().pricing().label())
        .distinct()
        .sorted()
        .collect(Collectors.joining(", ", " (", ")"));
  }
}
