package dcflex.economics;

import dcflex.Notation;
import dcflex.internal.series.OperatorFiles;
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
    ZoneId zone = ZoneId.of("America/Chicago");
    OperatorFiles operator = new OperatorFiles(Notation.in(zone));
    new MarketFacts(name()).files().forEach(operator::ercot);
    return PriceSeries.ofMarket(this, operator.intervals(name()), zone);
  }

  @Override
  public String toString() {
    return name();
  }
}
