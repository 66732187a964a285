package dcflex.economics;

/**
 * A market whose prices the catalogue has: one of the paper's three, or {@link Market#ERCOT}.
 * {@link Market#catalogue()} lists them.
 */
public interface CatalogueMarket {
  /** The name in capitals. {@code dcflex data get} takes it in either case. */
  String name();

  /** The name as prose spells it, such as aFRR. */
  String label();

  /** USD per unit of the market's currency. */
  default double exchangeRate() {
    return new MarketFacts(name()).exchangeRate();
  }

  /** The terms of its price data. */
  default String licence() {
    return new MarketFacts(name()).licence();
  }

  /** The percentiles of {@link #series()}, which ship with dcflex and need no download. */
  default PricePercentiles percentiles() {
    return PricePercentiles.of(new MarketFacts(name()));
  }

  /** The catalogue's prices, downloaded if need be. */
  PriceSeries series();
}
