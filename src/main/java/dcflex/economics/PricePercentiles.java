package dcflex.economics;

import dcflex.InputException;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import java.util.List;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.Table;

/** A market's prices in USD/kWh at the percentiles 50, 90, 99, 99.9, 99.95 and 99.99. */
public final class PricePercentiles {
  /** The percentiles that {@link #at} knows. */
  public static final List<Double> LEVELS = List.of(50.0, 90.0, 99.0, 99.9, 99.95, 99.99);

  private final String basis;
  private final List<Double> prices;

  PricePercentiles(String basis, List<Double> prices) {
    this.basis = basis;
    this.prices = prices;
  }

  /** The percentiles that ship with dcflex. */
  static PricePercentiles of(MarketFacts market) {
    return new PricePercentiles(market.basis(), market.prices(LEVELS));
  }

  /** The market, period, source and exchange rate. */
  public String basis() {
    return basis;
  }

  /** The price at one of the six percentiles. */
  public double at(double percentile) {
    if (!LEVELS.contains(percentile)) {
      throw new InputException(
          "There is no percentile " + percentile + ". Choose among " + LEVELS + ".");
    }
    return prices.get(LEVELS.indexOf(percentile));
  }

  /**
   * The paper's test of profit: at each percentile, whether the price exceeds a cost in USD/kWh.
   */
  public Table against(double cost) {
    if (!(cost >= 0)) {
      throw new InputException("The cost is " + cost + " USD/kWh. Give 0 or more.");
    }
    return Columns.of(LEVELS)
        .number(Schema.PERCENTILE, level -> level)
        .number(Schema.PRICE, this::at)
        .number(Schema.MARGIN, level -> at(level) - cost)
        .table(basis)
        .addColumns(
            BooleanColumn.create("pays", prices.stream().map(price -> price > cost).toList()));
  }

  @Override
  public String toString() {
    return basis + ": " + prices + " USD/kWh at the percentiles " + LEVELS;
  }
}
