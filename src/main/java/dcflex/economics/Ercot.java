package dcflex.economics;

import dcflex.internal.series.ErcotFiles;
import java.time.ZoneId;

/** The real-time market of Texas, at the average of its trading hubs. */
final class Ercot implements CatalogueMarket {
  private final MarketFacts facts = new MarketFacts("ERCOT");

  @Override
  public String name() {
    return facts.market();
  }

  @Override
  public String label() {
    return name();
  }

  @Override
  public double exchangeRate() {
    return facts.exchangeRate();
  }

  @Override
  public String licence() {
    return facts.licence();
  }

  @Override
  public PricePercentiles percentiles() {
    return PricePercentiles.of(facts);
  }

  @Override
  public PriceSeries series() {
    return PriceSeries.ofMarket(this, ErcotFiles.read(facts.files()), ZoneId.of("America/Chicago"));
  }

  @Override
  public String toString() {
    return name();
  }
}
