package dcflex.study;

import dcflex.economics.Market;
import dcflex.economics.PricePercentiles;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.internal.results.Tables;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import tech.tablesaw.api.Table;

/** The paper's test of profit: a cost against the percentiles of three markets' prices. */
public final class Profitability {
  private record Price(Market market, double percentile, double usd) {}

  private Profitability() {}

  /** Each market's price at each percentile. */
  public static Table prices() {
    return Columns.of(
            Arrays.stream(Market.values()).flatMap(market -> pricesOf(market).stream()).toList())
        .text(Schema.MARKET, price -> price.market.name())
        .number(Schema.PERCENTILE, Price::percentile)
        .number(Schema.PRICE, Price::usd)
        .text(Schema.MARKET_NAME, price -> price.market.label())
        .table(
            Arrays.stream(Market.values())
                .map(market -> market.percentiles().basis())
                .collect(Collectors.joining(". ", "", ".")));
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
    List<Price> prices = pricesOf(market);
    Table table = costs.copy();
    Columns.of(Arrays.stream(Schema.COST.in(costs)).boxed().toList())
        .text(Schema.MARKET, cost -> market.name())
        .number(
            Schema.PAYS_FROM,
            cost ->
                prices.stream()
                    .filter(price -> price.usd > cost)
                    .mapToDouble(Price::percentile)
                    .min()
                    .orElse(Double.NaN))
        .text(Schema.MARKET_NAME, cost -> market.label())
        .table("")
        .columns()
        .forEach(table::addColumns);
    return table;
  }

  private static List<Price> pricesOf(Market market) {
    PricePercentiles prices = market.percentiles();
    return PricePercentiles.LEVELS.stream()
        .map(level -> new Price(market, level, prices.at(level)))
        .toList();
  }
}
