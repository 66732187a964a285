package dcflex.economics;

import dcflex.internal.series.ErcotFiles;
import java.time.ZoneId;

/** The real-time market of Texas, at the average of its trading hubs. */
final class Ercot implements CatalogueMarket {

  @Override
  public String name() {
    return "ERCOT";
  }

  @Override
  public String label() {
    return name();
  }

  @Override
  public PriceSeries series() {
    return PriceSeries.ofMarket(
        this, ErcotFiles.read(new MarketFacts(name()).files()), ZoneId.of("America/Chicago"));
  }

  @Override
  public String toString() {
    return name();
  }
}
