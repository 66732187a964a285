package dcflex.economics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dcflex.Notation.Dates;
import dcflex.Notation.Decimals;
import dcflex.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class MarketTest {
  @TempDir Path folder;

  private Path file(String... lines) throws IOException {
    return Files.write(folder.resolve("prices.csv"), List.of(lines));
  }

  @Test
  void theShippedPercentilesAreThoseOfTheOperatorsFiles() {
    SharedData.require("prices");
    agree(Market.NEM, Market.NEM.series(), 315_648);
    agree(Market.AFRR, Market.AFRR.series(), 24_960);
    agree(Market.DFS, Market.DFS.series(), 77);
    agree(Market.ERCOT, Market.ERCOT.series(), 105_216);
  }

  private static void agree(CatalogueMarket market, PriceSeries series, int size) {
    assertThat(series.size()).isEqualTo(size);
    for (double level : PricePercentiles.LEVELS) {
      assertThat(series.percentiles().at(level))
          .isCloseTo(market.percentiles().at(level), within(1e-5));
    }
  }

  /** A released switch over the constants has no default, and would not compile with a fourth. */
  @Test
  void ercotIsInTheCatalogueButNotAmongThePapersMarkets() {
    assertThat(Market.values()).containsExactly(Market.NEM, Market.AFRR, Market.DFS);
    assertThat(Market.catalogue())
        .containsExactly(Market.NEM, Market.AFRR, Market.DFS, Market.ERCOT);
  }

  @Test
  void eachOperatorHasItsOwnClockAndUnit() throws IOException {
    check(
        Market.NEM,
        "2030-01-01T00:00:00Z",
        0.1,
        "REGION,SETTLEMENTDATE,RRP",
        "X1,2030/01/01 10:05:00,100");
    check(
        Market.DFS,
        "2030-07-01T16:00:00Z",
        2,
        "Date,From,To,DFS Procured ,Bids Accepted Total Cost",
        "01/07/2030,17:00,17:30,10,10000");
    check(
        Market.AFRR,
        "2030-10-27T01:15:00Z",
        1.2345,
        "Date;Time of day;Activation price (+)[€/MWh]",
        "Oct 27, 2030;2:15 AM;-",
        "Oct 27, 2030;2:15 AM;1,234.5");
  }

  private void check(Market market, String time, double perKwh, String... lines)
      throws IOException {
    Table table = market.read(List.of(file(lines))).table();
    assertThat(table.instantColumn("time").asList()).containsExactly(Instant.parse(time));
    assertThat(table.doubleColumn(1).getDouble(0))
        .isCloseTo(perKwh * market.exchangeRate(), within(1e-12));
  }

  @Test
  void aPlainSeriesCountsWhatItLeavesOutAndRefusesTwoPricesAtOnce() throws IOException {
    PriceSeries series =
        PriceSeries.read(
            file("time,price", "2030-01-01,100", "2030-01-01,100", "2030-01-02,", "2030-01-03,300"),
            ZoneOffset.UTC,
            2);
    assertThat(series.percentiles().at(50)).isCloseTo(0.4, within(1e-12));
    assertThat(series.toString()).contains("1 rows with none and 1 repeats");
    assertThatThrownBy(
            () ->
                PriceSeries.read(
                    file("time,price", "2030-01-01,1", "2030-01-01,2"), ZoneOffset.UTC, 1))
        .hasMessageContainingAll("line 3", "different price");
  }

  @Test
  void aTotalAndTheUnitAreLeftOutAndAnotherUnitIsConverted() throws IOException {
    assertThat(
            PriceSeries.read(
                    file("time,price", "UTC,EUR/MWh", "2030-01-01,100", "Total,100"),
                    ZoneOffset.UTC,
                    1)
                .toString())
        .contains("1 prices", "2 rows with none");
    Path perKwh = file("time,price", "UTC,EUR/kWh", "2030-01-01,0.1");
    assertThat(PriceSeries.read(perKwh, ZoneOffset.UTC, 2).percentiles().at(50))
        .isCloseTo(0.2, within(1e-12));
  }

  @Test
  void aNotationSettlesWhatAnOperatorsFileLeavesInDoubt() throws IOException {
    List<Path> files =
        List.of(
            file(
                "Date;From;To;DFS Procured;Bids Accepted Total Cost",
                "01/07/2030;17:00;17:30;10;10.000"));
    assertThatThrownBy(() -> Market.DFS.read(files)).hasMessageContainingAll("line 2", "Notation");
    Table table =
        Market.DFS
            .read(files, notation -> notation.with(Decimals.COMMA).with(Dates.MONTH_FIRST))
            .table();
    assertThat(table.instantColumn("time").asList())
        .containsExactly(Instant.parse("2030-01-07T17:00:00Z"));
    assertThat(table.doubleColumn(1).getDouble(0))
        .isCloseTo(2 * Market.DFS.exchangeRate(), within(1e-12));
  }

  @Test
  void aDfsFileWithNoCostNamesTheColumn() throws IOException {
    Path file = file("Date,From,To,DFS Procured", "01/07/2030,17:00,17:30,10");
    assertThatThrownBy(() -> Market.DFS.read(List.of(file)))
        .hasMessageContainingAll("prices.csv line 1", "bids accepted total cost");
  }

  @Test
  void aServicePaysWhereThePriceExceedsItsCost() {
    assertThat(Market.NEM.percentiles().against(6).booleanColumn("pays").asList())
        .containsExactly(false, false, false, false, true, true);
  }
}
