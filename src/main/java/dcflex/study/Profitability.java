package dcflex.study;

import static dcflex.internal.results.Tables.COST;

import dcflex.economics.Market;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Tables;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The paper's test of profit: a cost against the percentiles of three markets' prices. */
public final class Profitability {
  private record Price(Market market, double percentile, double usd) {}

  private Profitability() {}

  /** Each market's price at each percentile. */
  public static Table prices() {
    return Columns.of(all())
        .text("market", price -> price.market.toString())
        .number("percentile", Price::percentile)
        .number("price (USD/kWh)", Price::usd)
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
    Tables.require(costs, COST);
    List<Price> prices = all();
    return Arrays.stream(Market.values())
        .map(
            market ->
                costs
                    .copy()
                    .addColumns(
                        StringColumn.create(
                            "market", Collections.nCopies(costs.rowCount(), market.toString())),
                        DoubleColumn.create(
                            "pays from",
                            Arrays.stream(Tables.numbers(costs, COST))
                                .map(
                                    cost ->
                                        prices.stream()
                                            .filter(
                                                price -> price.market == market && price.usd > cost)
                                            .mapToDouble(Price::percentile)
                                            .min()
                                            .orElse(Double.NaN)))))
        .reduce(Table::append)
        .orElseThrow();
  }

  private static List<Price> all() {
    return Arrays.stream(Market.values())
        .flatMap(
            market -> {
              Table table = market.percentiles().against(0);
              return IntStream.range(0, table.rowCount())
                  .mapToObj(
                      row ->
                          new Price(
                              market,
                              table.doubleColumn("percentile").getDouble(row),
                              table.doubleColumn("price (USD/kWh)").getDouble(row)));
            })
        .toList();
  }
}
