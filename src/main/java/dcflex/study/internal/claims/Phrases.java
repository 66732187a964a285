package dcflex.study.internal.claims;

import dcflex.economics.Market;
import dcflex.economics.Valuation;
import dcflex.internal.Words;
import dcflex.internal.results.Result;
import dcflex.model.Service;
import dcflex.study.internal.sweep.Averages;
import java.util.Map;

/** Names services, prices and markets for a reader who knows only the paper's abstract. */
final class Phrases {
  static final String BOTH_KINDS = "both an AI centre and a general-purpose one";
  static final String QUOTA = "Letting jobs borrow idle resources to run faster (dynamic quota)";

  private static final Map<Market, String> MARKETS =
      Map.of(
          Market.AFRR, "Germany's reserve market (aFRR)",
          Market.NEM, "Australia's energy market (NEM)",
          Market.DFS, "Britain's flexibility service (DFS)");

  private Phrases() {}

  static String service(Result.Call call) {
    if (call.sameAs(Averages.call(Service.PRIMARY_RESPONSE))) {
      return "short, frequent calls (primary response)";
    }
    return call.sameAs(Averages.call(Service.CONGESTION_MANAGEMENT))
        ? "long, rare calls (congestion management)"
        : "calls of " + call.label();
  }

  /** What follows "at", as in "the paper's median computing prices". */
  static String prices(Result.Pricing pricing) {
    if (StandardValuation.matches(Valuation.NOMINAL, pricing)) {
      return "the same computing price for all";
    }
    return StandardValuation.of(pricing)
        .map(StandardValuation::toString)
        .orElse("the computing prices '" + pricing.label() + "'");
  }

  /** The prices above a percentile, as in "the top 0.1% of prices in ...". */
  static String peakPrices(Market market, double percentile) {
    return "the top %s%% of prices in %s"
        .formatted(Words.of(100 - percentile), MARKETS.getOrDefault(market, market.label()));
  }
}
