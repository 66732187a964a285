package dcflex.study;

import dcflex.economics.Market;
import dcflex.economics.PricePercentiles;
import dcflex.internal.Provenance;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.internal.results.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import tech.tablesaw.api.Table;

/** The paper's test of profit: a cost against the percentiles of three markets' prices. */
public final class Profitability {
  private record Price(Market market, double percentile) {}

  private Profitability() {}

  /** Each market's price at each percentile. */
  public static Table prices() {
    List<Price> prices = new ArrayList<>();
    for (Market market : Market.values()) {
      PricePercentiles.LEVELS.forEach(level -> prices.add(new Price(market, level)));
    }
    return Columns.of(prices)
        .text(Schema.MARKET, price -> price.market.name())
        .number(Schema.PERCENTILE, Price::percentile)
        .number(Schema.PRICE, price -> price.market.percentiles().at(price.percentile))
        .text(Schema.MARKET_NAME, price -> price.market.label())
        .table(
            Arrays.stream(Market.values())
                .map(market -> market.percentiles().basis())
                .collect(Collectors.joining(". ", "", ".")),
            Provenance.NONE.with("market_prices", "the percentiles that come with dcflex"));
  }

  /**
   * A table of {@link Study#costMaps}, once for each market, with the lowest percentile whose price
   * exceeds the cost: "pays from", which is missing where none does.
   */
  public static Table of(Table costs) {
    Tables.require(costs, List.of(Schema.COST));
    return Arrays.stream(Market.values())
        .map(market -> in(market, costs))
        .reduce(Table::append)
        .orElseThrow();
  }

  private static Table in(Market market, Table costs) {
    PricePercentiles prices = market.percentiles();

    return Columns.of(Arrays.stream(Schema.COST.in(costs)).boxed().toList())
        .text(Schema.MARKET, cost -> market.name())
        .number(Schema.PAYS_FROM, cost -> paysFrom(prices, cost))
        .text(Schema.MARKET_NAME, cost -> market.label())
        .addTo(costs.copy());
  }

  private static double paysFrom(PricePercentiles prices, double cost) {
    return PricePercentiles.LEVELS.stream()
        .filter(level -> prices.at(level) > cost)
        .min(Double::compare)
        .orElse(Double.NaN);
  }
}
