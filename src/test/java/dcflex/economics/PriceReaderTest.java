package dcflex.economics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.Quietly;
import dcflex.economics.PriceReader.Stamps;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

class PriceReaderTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

  @RegisterExtension final Quietly quietly = new Quietly();
  @TempDir Path folder;
  private int files;

  private Path file(String... lines) throws IOException {
    return Files.write(folder.resolve("prices-" + files++ + ".csv"), List.of(lines));
  }

  private PriceReader reader(String... lines) throws IOException {
    return PriceReader.of(List.of(file(lines)));
  }

  private static String rows(int from, int to, IntFunction<String> row) {
    return IntStream.rangeClosed(from, to).mapToObj(row).collect(Collectors.joining("\n"));
  }

  /** Each interval as its start in UTC, its minutes and its price per MWh. */
  private static List<String> intervals(PriceReader reader) {
    Table table = reader.exchangeRate(1).read().table();
    return IntStream.range(0, table.rowCount())
        .mapToObj(
            i ->
                "%s %s %s"
                    .formatted(
                        table.instantColumn(0).get(i).toString().substring(5, 16),
                        Math.round(60 * table.doubleColumn(2).getDouble(i)),
                        Math.round(1000 * table.doubleColumn(1).getDouble(i))))
        .toList();
  }

  private static void refused(PriceReader reader, String... words) {
    assertThatThrownBy(reader::read)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  /**
   * Each holds 50 and 60 per MWh, for the two hours from 13:00 UTC. A and B stand for those times.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "[{'time': A, 'price': 50}, {'price': 60, 'time': B}]",
        "{'time': A, 'price': 50}\n{'time': B, 'price': 60}",
        "{'start': '2030-01-01T00:00Z', 'meanPrice': 55, 'data': [{'ts': A, 'value': 5}, {'ts': B,"
            + " 'value': 6}], 'unit': 'ct/kWh'}",
        "{'unix_seconds': [1909141200, 1909144800], 'price': [50, 60], 'unit': 'EUR / MWh',"
            + " 'notes': ['x']}",
        "{'series': [[1909141200000, 50], [1909144800000, 60], [1909148400000, null]]}",
        "{'price': {A: 50, B: 60}}",
        "{'time': {'0': A, '1': B}, 'price': {'0': 50, '1': 60}}",
        "{'today': [{'startsAt': A, 'price': 50}], 'tomorrow': [{'startsAt': B, 'price': 60}]}",
        "[{'date': '2030-07-01', 'hours': [{'HE': 16, 'price': '50'}, {'HE': 17, 'price': '60'}]}]",
        "{'rows': [{'period': {'start': A}, 'price': {'EUR': 50}}, {'period': {'start': B},"
            + " 'price': {'EUR': 60}}]}"
      })
  void eachShapeOfJsonGivesItsIntervals(String json) throws IOException {
    String text =
        json.replaceAll("\\bA\\b", "'2030-07-01T13:00Z'")
            .replaceAll("\\bB\\b", "'2030-07-01T14:00Z'");
    assertThat(intervals(reader(text.replace('\'', '"')).zone(BERLIN)))
        .containsExactly("07-01T13:00 60 50", "07-01T14:00 60 60");
  }

  @ParameterizedTest
  @CsvSource({
    "HE%d, 1, 24",
    "Hour %d, 0, 23",
    "%d, 1, 24",
    "%02d:00, 0, 23",
    "%02d:00, 1, 24",
    "H%02d (EUR/MWh), 1, 24",
    "SP%d, 1, 48"
  })
  void aColumnForEachHourOrPeriodGivesARowForEach(String heading, int first, int last)
      throws IOException {
    int count = last - first + 1;
    String names = rows(first, last, heading::formatted).replace('\n', ',');
    String prices = rows(1, count, String::valueOf).replace('\n', ',');
    assertThat(
            intervals(
                reader(
                        "Date," + names + ",Average price",
                        "2030-07-01," + prices + ",9",
                        "2030-07-02," + prices + ",9")
                    .column("price")))
        .hasSize(2 * count)
        .startsWith("07-01T00:00 " + 1440 / count + " 1")
        .endsWith(count == 24 ? "07-02T23:00 60 24" : "07-02T23:30 30 48");
  }

  @Test
  void aTablesawTableIsReadAsItWasAtTheCall() {
    Table table =
        Table.create(
            DateColumn.create(
                "Tag",
                LocalDate.of(2030, 7, 1),
                LocalDate.of(2030, 7, 1),
                LocalDate.of(2030, 7, 1)),
            IntColumn.create("Nr", 0, 1, 2),
            DoubleColumn.create("Größe", 0.05, Double.NaN, 1.234));
    PriceReader reader =
        PriceReader.of(table, "Tag,Nr", "Größe")
            .unit("EUR/kWh")
            .notation(Notation.in(BERLIN).encoding("Shift_JIS"));
    table.doubleColumn(2).set(0, 9);
    assertThat(intervals(reader)).containsExactly("06-30T22:00 60 50", "07-01T00:00 60 1234");
    refused(PriceReader.of(table, "when", "Größe"), "the table", "PriceReader.time");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          time,imbalancePriceAmountGBP          # GBP # 50
          time,priceAmountEur                   # EUR # 50
          time,priceamountgbp                   # GBP # 50
          time,unitPricePencePerKwh             # GBP # 500
          time,Price (pounds per MWh)           # GBP # 50
          All prices in £~time,price            # GBP # 50
          time,price (円/kWh)                   # JPY # 50000
          """)
  void aCurrencyIsFoundHoweverTheFileSpellsIt(String header, String currency, double perMwh)
      throws IOException {
    assertThat(reader(header.replace('~', '\n'), "2030-07-01,50").inspect().json())
        .contains("\"currency\":\"" + currency + "\"", "\"max_per_mwh\":" + perMwh + ",");
  }

  @Test
  void dollarsAreDoubtedBesideAnotherCurrencyOrOutsideTheAmericas() throws IOException {
    reader("time,price,turnover (GBP)", "2030-07-01,50,1").column("price").read();
    reader("time,price", "2030-07-01,50").zone(BERLIN).read();
    assertThat(quietly.warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("turnover (gbp)"),
            second -> assertThat(second).contains("taken as USD"));
  }

  /** Lines are joined by ~. The user's zone is Berlin, two hours ahead of UTC in July. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          time (UTC),price~2030-07-01 13:00,50                              # 07-01T13:00 15 50
          time,price~UTC,EUR/MWh~2030-07-01 13:00,50                        # 07-01T13:00 15 50
          Date (GMT+1),price~2030-07-01 13:00,50                            # 07-01T12:00 15 50
          Date (UTC+1),Hour,price~2030-07-01,13:00,50                       # 07-01T12:00 15 50
          Time CET (UTC+1),price~2030-07-01 13:00,50                        # 07-01T11:00 15 50
          time (Asia/Tokyo),price~2030-07-01 13:00,50                       # 07-01T04:00 15 50
          HourUTC;HourDK;PriceArea;SpotPriceEUR~2030-07-01 13:00;2030-07-01 20:00;DK1;50,0 # 07-01T13:00 15 50
          Interval,GMTIntervalEnd,LMP,MLC~07/13/2030 08:00,07/13/2030 13:00,50,1 # 07-13T12:45 15 50
          Time Stamp,Time Zone,price~2030-07-01 13:00,EDT,50                # 07-01T17:00 15 50
          ,0~2030-07-01 13:00:00+02:00,50                                   # 07-01T11:00 15 50
          start_time\tend_time\ttotal_lmp~2030-07-01T13:00Z\t2030-07-01T14:00Z\t50 # 07-01T13:00 60 50
          time,LMP Type,MW~2030-07-01T13:00Z,MCC,1~2030-07-01T13:00Z,LMP,50 # 07-01T13:00 15 50
          unix,value~1909141200,50                                          # 07-01T13:00 15 50
          period,price~2030-07-01T13:00Z/2030-07-01T13:30Z,50               # 07-01T13:00 30 50
          from,to,price~2030-07-01 13:00,2030-07-01 13:59,50                # 07-01T11:00 60 50
          Datum;Anfang;Ende;Preis [ct/kWh]~01.07.2030;23:00;00:00;5,0       # 07-01T21:00 60 50
          Date,Hour,Minute,price~20300701,13,5,50                           # 07-01T11:05 15 50
          Date,HE,price~2030-07-01 00:00:00,HE14,50                         # 07-01T11:00 60 50
          Start date;End date;X [€/MWh]~Jul 1, 2030 1:00 PM;Jul 1, 2030 2:00 PM;1,050.00 # 07-01T11:00 60 1050
          Delivery Start (CET);Delivery End (CET);SE3 Price (EUR)~01.07.2030 13:00:00;01.07.2030 13:15:00;50.0 # 07-01T11:00 15 50
          Elspot Prices in EUR/MWh;;~;Hours;SYS~01-07-2030;23 - 00;50,0~Max;;50,0 # 07-01T21:00 60 50
          time,price,update time~2030-07-01 13:00,50,2030-07-02 09:00       # 07-01T11:00 15 50
          period,price~2030-07-01T00,50                                     # 06-30T22:00 60 50
          Year,Month,Day,HE,price~2030,7,1,14,50                            # 07-01T11:00 60 50
          All times are UTC+1~time,price~2030-07-01 13:00,50                # 07-01T12:00 15 50
          time,price~2030-07-01 13:00,50~TRAILER,1                          # 07-01T11:00 15 50
          time,price~2030-07-01 13:00,50~1 row selected.                    # 07-01T11:00 15 50
          kind,time,price~D,2030-07-01 13:00,50~T,1,                        # 07-01T11:00 15 50
          time,price~2030-07-01 13:00,50~Source: the exchange, 2030         # 07-01T11:00 15 50
          SETTLEMENTDATE,INTERVENTION,RRP~2030/07/01 13:00,1,9~2030/07/01 13:00,0,50 # 07-01T10:45 15 50
          """)
  void eachFormGivesItsInterval(String lines, String interval) throws IOException {
    assertThat(intervals(reader(lines.split("~", -1)).zone(BERLIN))).containsExactly(interval);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          time,load (MW)~2030-07-01 13:00,50                   # line 1: no column is named as a price
          time,price (EUR/MW)~2030-07-01 13:00,50              # line 1: no column is named as a price
          time,price~,EUR/MW~2030-07-01 13:00,50               # not a price per MWh
          time,price,price~2030-07-01 13:00,50,60              # several columns hold prices
          time,time,price~2030-07-01,2030-07-02,60             # appears twice
          time,price~2030-03-31 02:30,50                       # line 2: 2030-03-31T02:30 has a price but does not exist
          time,price~2030-07-01 13:00,50~2030-07-01 14:00,much # line 3: price 'much' is not a number
          time,price~2030-07-01 13:00,50~,60                   # line 3: time '' is not a time
          time,price~2030-07-01 13:00,50~2030-07-01 14:00      # line 3: the row
          time,price~2030-07-01 13:00,50~,EUR/kWh              # line 3: price 'EUR/kWh' is not the unit
          from,to,price~2030-07-01 13:00,2030-07-01 12:00,50   # ends 1 h earlier
          date,hour,price~2030-07-01,13,50                     # stamps(PriceReader.Stamps.START) or
          date,hour,price~2030-07-01,25,50                     # line 2: hour 25 cannot be matched to one time
          date,period,price~2030-07-01,13,50                   # does not show how long
          time,price~01/07/2030 13:00,50                       # Notation.Dates.DAY_FIRST
          MTU,price~01/07/2030 23:00,50~01/08/2030 00:00,50    # day and month may be swapped
          time,price,currency~2030-07-01,5,EUR~2030-07-02,5,PLN # line 3: price '5' is in PLN
          time,price~2030-07-01,                               # holds no price
          time,LMP,price 2~2030-07-01,$12,                     # line 2: lmp '$12' is not a number
          a,b~1,2                                              # lacks a column
          a,b~1,2                                              # PriceReader.of(table, time, price)
          slot,price~first,2                                   # PriceReader.of(table, time, price)
          time,price~week 27,50                                # PriceReader.of(table, time, price)
          [{"time": "2030-07-01", "price": 5},~{"ti            # the JSON is cut short
          <?xml version="1.0"?>~<Prices/>                      # is XML
          <?xml version="1.0"?>~<html>                         # is a web page
          """)
  void whatCannotBeSettledIsRefused(String lines, String message) throws IOException {
    refused(reader(lines.split("~", -1)).zone(BERLIN), message);
  }

  @Test
  void aPublishersOwnZoneComesBeforeTheZoneOfTheJobs() throws IOException {
    PriceReader ercot =
        reader(
                "DeliveryDate,DeliveryHour,DeliveryInterval,SettlementPointName,SettlementPointPrice,DSTFlag",
                "11/03/2030,2,3,HB_WEST,50,Y")
            .notation(Notation.in(BERLIN));
    assertThat(intervals(ercot)).containsExactly("11-03T07:30 15 50");
    assertThat(ercot.read().zone()).isEqualTo(ZoneId.of("America/Chicago"));
  }

  @Test
  void nyisosRealTimeStampsEndTheirIntervalsAndItsHourlyOnesBeginThem() throws IOException {
    String header = "Time Stamp,Name,PTID,LBMP ($/MWHr),Marginal Cost Losses ($/MWHr)";
    assertThat(
            intervals(
                reader(
                    header, "07/01/2030 13:05:00,WEST,1,50,1", "07/01/2030 13:10:00,WEST,1,60,1")))
        .containsExactly("07-01T17:00 5 50", "07-01T17:05 5 60");
    assertThat(
            intervals(
                reader(header, "07/01/2030 13:00,WEST,1,50,1", "07/01/2030 14:00,WEST,1,60,1")))
        .containsExactly("07-01T17:00 60 50", "07-01T18:00 60 60");
  }

  @Test
  void aDayThatEndsWithMidnightUnderItsOwnDateIsHourEnding() throws IOException {
    PriceReader day =
        reader("time,price", rows(1, 24, h -> "2030-07-01 %s:00,%s".formatted(h % 24, h)));
    assertThat(intervals(day))
        .hasSize(24)
        .startsWith("07-01T00:00 60 1")
        .endsWith("07-01T23:00 60 24");
  }

  @Test
  void hoursFromOneToMidnightGetAWarningThatAnOptionSettles() throws IOException {
    PriceReader day =
        reader(
            "time,price",
            rows(1, 23, h -> "2030-07-01 %s:00,50".formatted(h)),
            "2030-07-02 00:00,50");
    assertThat(intervals(day.stamps(Stamps.END))).startsWith("07-01T00:00 60 50");
    assertThat(quietly.warnings()).isEmpty();
    assertThat(intervals(day)).startsWith("07-01T01:00 60 50");
    assertThat(quietly.warnings()).singleElement().asString().contains("hour ending");
  }

  @Test
  void anHourlyPriceInATableOfQuartersHoldsForItsHour() throws IOException {
    String quarters =
        rows(
            0,
            19,
            q ->
                "2030-07-01 %s:%s,%s"
                    .formatted(
                        q / 4,
                        List.of("00", "15", "30", "45").get(q % 4),
                        q % 4 == 0 || q >= 16 ? 50 : "-"));
    assertThat(intervals(reader("time,price", quarters)))
        .hasSize(8)
        .startsWith("07-01T00:00 60 50")
        .contains("07-01T03:00 60 50", "07-01T04:00 15 50");
  }

  @Test
  void missingRowsLeaveAGapAndLengthenNoPrice() throws IOException {
    String hours = rows(0, 9, h -> "2030-07-01 %s:00,50".formatted(h < 5 ? h : h + 7));
    assertThat(intervals(reader("time,price", hours)))
        .hasSize(10)
        .allMatch(row -> row.endsWith(" 60 50"));
  }

  @ParameterizedTest
  @CsvSource({"+00:00, +01:00", "+02:00, +02:00"})
  void rowsWithAStrayOffsetTakeThatOfTheRowsAroundThem(String second, String third)
      throws IOException {
    List<String> offsets = List.of("+01:00", second, third, "+01:00");
    PriceReader reader =
        reader(
            "time,price",
            rows(0, 3, i -> "2030-02-27T0%s:00%s,%s".formatted(i + 2, offsets.get(i), 10 + i)));
    assertThat(intervals(reader.zone(BERLIN)))
        .containsExactly(
            "02-27T01:00 60 10", "02-27T02:00 60 11", "02-27T03:00 60 12", "02-27T04:00 60 13");
    assertThat(quietly.warnings()).singleElement().asString().contains("line 3");
  }

  @Test
  void aChoiceAmongRowsListsTheColumnAndItsValues() throws IOException {
    PriceReader reader =
        reader(
            "MTU (UTC),Area,Sequence,Day-ahead Price (EUR/MWh)",
            "13/07/2030 00:00 - 13/07/2030 01:00,BZN|AT,Sequence 1,10",
            "13/07/2030 00:00 - 13/07/2030 01:00,BZN|AT,Sequence 2,20",
            "13/07/2030 00:00 - 13/07/2030 01:00,BZN|FR,Without,30");
    refused(
        reader.location("AT"),
        "PriceReader.where(\"sequence\", \"VALUE\")",
        "among 'Sequence 1', 'Sequence 2'.");
    refused(reader.location("CH"), "'CH'", "'BZN|AT', 'BZN|FR'");
    refused(reader.where("auction", "1"), "'auction'", "'sequence'");
    assertThat(intervals(reader.location("at").where("Sequence", "sequence 2")))
        .containsExactly("07-13T00:00 60 20");
  }

  @Test
  void aColumnThatFillsLateIsStillAChoice() throws IOException {
    String hours =
        rows(0, 300, h -> Instant.EPOCH.plusSeconds(3600L * h) + (h < 300 ? ";10;-" : ";-;20"));
    PriceReader reader = reader("von;DE/AT/LU [€/MWh];Deutschland [€/MWh]", hours);
    refused(reader, "PriceReader.column", "'de/at/lu [€/mwh]', 'deutschland [€/mwh]'");
    assertThat(intervals(reader.location("Deutschland")))
        .singleElement()
        .asString()
        .endsWith(" 20");
    refused(reader.column("Polen"), "'Polen'", "'deutschland [€/mwh]'");
  }

  @Test
  void aWorkbookWithASheetForEachMonthIsReadWhole() throws IOException {
    Path file = folder.resolve("year.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", "1.0")) {
      for (int month = 1; month <= 3; month++) {
        Worksheet sheet = book.newWorksheet("Sheet " + month);
        sheet.value(0, 0, "time");
        sheet.value(0, 1, month == 2 ? "load" : "price");
        sheet.value(1, 0, "2030-0" + month + "-01 00:00 - 01:00");
        sheet.value(1, 1, 10 * month);
      }
    }
    assertThat(intervals(PriceReader.of(List.of(file))))
        .containsExactly("01-01T00:00 60 10", "03-01T00:00 60 30");
  }

  @Test
  void filesInOtherLayoutsAndUnitsJoinIntoOneSeries() throws IOException {
    file("from,to,price (EUR/kWh)", "2030-07-01 13:00,2030-07-01 14:00,0.05");
    file("time,EUR/MWh", "2030-07-01 14:00,60", "2030-07-01 14:15,70");
    assertThat(intervals(PriceReader.of(folder.toString())))
        .containsExactly("07-01T13:00 60 50", "07-01T14:00 15 60", "07-01T14:15 15 70");
  }

  @ParameterizedTest
  @CsvSource({
    "price_eur_per_mwh, EUR, 50",
    "Price (p/kWh), GBP, 500",
    "Pris (öre/kWh), KR, 500",
    "Prix (c€/kWh), EUR, 500",
    "Price in Eurocent/kWh, EUR, 500",
    "Price (NOK/kWh), NOK, 50000",
    "Price (A$/MWh), AUD, 50",
    "Price (Ft/MWh), FT, 50",
    "LMP ($/MWHr), $, 50"
  })
  void theUnitAndCurrencyComeFromTheHeader(String column, String currency, double perMwh)
      throws IOException {
    assertThat(reader("time," + column, "2030-07-01,50").inspect().json())
        .contains("\"currency\":\"" + currency + "\"", "\"max_per_mwh\":" + perMwh + ",");
  }

  @Test
  void noCurrencyIsTakenForDollarsWithoutAWord() throws IOException {
    PriceSeries euros = reader("time,price (EUR/MWh)", "2030-07-01,1000").read();
    assertThat(euros.percentiles().at(50)).isCloseTo(Market.AFRR.exchangeRate(), within(1e-12));
    assertThat(euros.events(99).rule()).contains("USD per EUR");
    assertThat(quietly.warnings()).singleElement().asString().contains("2022 to 2024");
    PriceReader crowns = reader("time,price (SEK/MWh)", "2030-07-01,1000");
    refused(crowns, "SEK", "PriceReader.exchangeRate");
    assertThat(crowns.exchangeRate(0.1).read().percentiles().at(50)).isCloseTo(0.1, within(1e-12));
    assertThat(reader("time,price", "2030-07-01,1000").read().events(99).rule()).contains("as USD");
  }

  @Test
  void pricesThatLookLikeThosePerKwhGetAWarning() throws IOException {
    reader("time,price", "2030-07-01,0.12").read();
    assertThat(quietly.warnings()).singleElement().asString().contains("PriceReader.unit");
  }
}
