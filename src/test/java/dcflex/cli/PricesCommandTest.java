package dcflex.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class PricesCommandTest {
  private static final Path SAMPLES = Path.of("src/test/resources/prices");

  @TempDir Path folder;

  /** The samples have invented prices, and their answers were worked out as they were generated. */
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/prices/expected.csv", numLinesToSkip = 1)
  void eachPublishersLayoutGivesItsKnownAnswer(
      String file,
      @Nullable String options,
      int rows,
      double mean,
      double max,
      String start,
      double hours)
      throws IOException {
    List<Object> args = new ArrayList<>(List.of("prices", SAMPLES.resolve(file), "--json"));
    args.addAll(options == null ? List.of() : List.of(options.split(" ", -1)));
    JsonNode json = Run.of(args.toArray()).json();
    assertThat(json.get("rows").asInt()).isEqualTo(rows);
    assertThat(json.get("mean_per_mwh").asDouble()).isCloseTo(mean, within(1e-6));
    assertThat(json.get("max_per_mwh").asDouble()).isCloseTo(max, within(1e-9));
    assertThat(json.get("first_start").asText()).isEqualTo(start);
    assertThat(json.get("hours_covered").asDouble()).isEqualTo(hours);
    assertThat(json.get("assumptions")).isNotEmpty();
  }

  @Test
  void eachFlagReachesTheReader() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("prices.csv"),
            """
            time,node,market,bid,offer
            2030-07-01 13:00,A,DA,1,2
            2030-07-01 13:00,B,DA,3,4
            2030-07-01 13:00,B,RT,5,6
            """);
    String flags =
        "prices FILE --price-column offer --price-location b --price-where market=RT --price-unit"
            + " ct/kWh --price-timezone Europe/Paris --price-stamps end --exchange-rate 1.5";
    Object[] args = flags.split(" ", -1);
    args[1] = file.toString();
    assertThat(Run.of(args).out())
        .containsPattern("max per MWh +60\n")
        .containsPattern("last end +2030-07-01T11:00:00Z")
        .containsPattern("skipped, another series +2")
        .contains("1.5 USD");
  }

  @Test
  void theReportRefusesPricesThatLeaveAChoiceBeforeItComputes() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("prices.csv"), "time,node,price\n2030-07-01,A,10\n2030-07-01,B,20\n");
    Path page = folder.resolve("report.html");
    assertThat(report(page, "--prices", file).err())
        .contains("line 3", "--price-location", "'A', 'B'");
    assertThat(report(page, "--prices", file, "--price-location", "C").err())
        .contains("'C'", "'A', 'B'");
    assertThat(report(page, "--price-location", "A").err()).contains("Add --prices");
    assertThat(page).doesNotExist();
  }

  private Path file(String header, int rows, IntFunction<String> row) throws IOException {
    return Files.writeString(
        folder.resolve("prices.csv"),
        IntStream.range(0, rows)
            .mapToObj(row)
            .collect(Collectors.joining("\n", header + "\n", "\n")));
  }

  private static Run prices(Path file, String flags) {
    List<Object> args = new ArrayList<>(List.of("prices", file, "--json"));
    args.addAll(flags.isBlank() ? List.of() : List.of(flags.strip().split(" ", -1)));
    return Run.of(args.toArray());
  }

  /** The first run must give the advice, and the second, which follows it, the answer. */
  private static void follow(
      Path file, String flags, String advice, String more, int rows, double max, String start)
      throws IOException {
    Run first = prices(file, flags);
    assertThat(first.err() + first.out()).contains(advice).doesNotContain("Exception");
    JsonNode json = prices(file, flags + " " + more).json();
    assertThat(json.get("rows").asInt()).isEqualTo(rows);
    assertThat(json.get("max_per_mwh").asDouble()).isEqualTo(max);
    assertThat(json.get("first_start").asText()).startsWith(start);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
          time,a,b~2030-07-01,5,6                                  # --price-column      # --price-column b       # 6    # 2030-07-01T00
          time,node,price~2030-07-01,A,5~2030-07-01,B,6            # --price-location    # --price-location A     # 5    # 2030-07-01T00
          time,run,price~2030-07-01 01:00,1,5~2030-07-01 01:00,2,6 # --price-where run=  # --price-where run=2    # 6    # 2030-07-01T01
          time,price,ccy~2030-07-01,5,EUR~2030-07-02,6,PLN         # --price-where       # --price-where ccy=EUR  # 5    # 2030-07-01T00
          time,price~,EUR/MW~2030-07-01,5                          # --price-unit        # --price-unit EUR/MWh   # 5    # 2030-07-01T00
          time,price~2030-07-01,2                                  # --price-unit        # --price-unit EUR/kWh   # 2000 # 2030-07-01T00
          date,hour,price~2030-07-01,13,5                          # --price-stamps end  # --price-stamps end     # 5    # 2030-07-01T12
          time,price~01/07/2030,5                                  # --dates day-first   # --dates day-first      # 5    # 2030-07-01T00
          time;price~2030-07-01;1.024                              # --decimals comma    # --decimals comma       # 1024 # 2030-07-01T00
          time,price~47665.5,5                                     # --time-unit spreadsheet # --time-unit spreadsheet # 5 # 2030-07-01T12
          2030-07-01,5                                             # --price-header      # --price-header time,price # 5 # 2030-07-01T00
          when,price~1909141200,5                                  # --price-time        # --price-time when      # 5    # 2030-07-01T13
          time,price~2030-07-01 13:00,5                            # --price-timezone    # --price-timezone EST   # 5    # 2030-07-01T18
          """)
  void adviceThatNamesAFlagWorks(
      String lines, String advice, String flags, double max, String start) throws IOException {
    follow(file(lines.replace('~', '\n'), 0, row -> ""), "", advice, flags, 1, max, start);
  }

  @Test
  void anUnknownColumnOfPeriodsIsOfferedAsTimeAndNotAsAFilter() throws IOException {
    Path file =
        file(
            "date,slot_id,price",
            96,
            i -> "2030-07-0%s,%s,%s".formatted(1 + i / 48, 1 + i % 48, i));
    follow(
        file,
        "",
        "--price-time date,slot_id",
        "--price-time date,slot_id",
        96,
        95,
        "2030-07-01T00");
    file =
        file(
            "date,hour,qtr,price",
            96,
            i -> "2030-07-01,%s,%s,%s".formatted(1 + i / 4, 1 + i % 4, i));
    follow(
        file,
        "",
        "--price-time date,hour,qtr",
        "--price-time date,hour,qtr",
        96,
        95,
        "2030-07-01T00");
    file = file("date,slot,price", 24, i -> "2030-07-01,slot %s,%s".formatted(i, i));
    assertThat(prices(file, "").err()).contains("Tablesaw").doesNotContain("--price-where");
  }

  @Test
  void hoursInStandardTimeAreOfferedTheirOffset() throws IOException {
    Path file = file("date,hour,price", 24, i -> "2030-03-10,%s,%s".formatted(i + 1, i));
    Run refusal = prices(file, "--price-timezone America/Toronto");
    assertThat(refusal.err()).contains("-05:00");
    assertThat(prices(file, "--price-timezone -05:00").json().get("hours_covered").asInt())
        .isEqualTo(24);
    assertThat(prices(file, "--price-timezone CST").err())
        .contains("America/Chicago")
        .doesNotContain("Exception");
  }

  @Test
  void anHourThatOccursTwiceIsOfferedAZone() throws IOException {
    Path file =
        file(
            "time,price",
            4,
            i -> "2030-10-27 0%s:00,%s".formatted(List.of(1, 2, 2, 3).get(i), 10 + i));
    follow(file, "", "--price-timezone", "--price-timezone Europe/Berlin", 4, 13, "2030-10-26T23");
  }

  @Test
  void otherSheetsAndEncodingsAreOffered() throws IOException {
    Path book = SAMPLES.resolve("isone-sheet-per-zone.xlsx");
    follow(
        book,
        "--price-column DA_LMP",
        "--sheet, among 'ISO NE CA', 'ME', 'NH'",
        "--sheet me",
        48,
        159.44,
        "2024-06-19T00");
    assertThat(prices(book, "--price-location ME").err()).contains("--sheet");
    assertThat(prices(book, "--sheet VT").err()).contains("no sheet 'VT'", "ME");
    Path japanese = SAMPLES.resolve("jepx-spot.csv");
    assertThat(prices(japanese, "").err()).contains("--encoding Shift_JIS");
    assertThat(prices(japanese, "--encoding Klingon").err()).contains("no encoding 'Klingon'");
    follow(
        japanese,
        "--encoding Shift_JIS --price-column エリアプライス東京",
        "--price-time",
        "--price-time 受渡日,時刻コード",
        96,
        24_650,
        "2023-07-23T00");
  }

  @Test
  void poundsAreNotDollarsAndXmlIsNoWebPage() throws IOException {
    assertThat(
            prices(SAMPLES.resolve("elexon-gbp-in-name.csv"), "").json().get("currency").asText())
        .isEqualTo("GBP");
    assertThat(prices(SAMPLES.resolve("entsoe-api.xml"), "").err()).contains("is XML");
  }

  @Test
  void aJobLogTakesASheetAndAnEncodingToo() throws IOException {
    Path book = folder.resolve("jobs.xlsx");
    try (OutputStream out = Files.newOutputStream(book);
        Workbook sheets = new Workbook(out, "test", "1.0")) {
      for (int gpus = 1; gpus <= 2; gpus++) {
        Worksheet sheet = sheets.newWorksheet("Cluster " + gpus);
        List<String> cells =
            List.of("start", "end", "gpus", "2030-07-01 00:00", "2030-07-01 01:00", "" + gpus);
        IntStream.range(0, 6).forEach(i -> sheet.value(i / 3, i % 3, cells.get(i)));
      }
    }
    assertThat(
            Run.of("inspect", book, "--json", "--sheet", "Cluster 2")
                .json()
                .get("resource_hours")
                .asInt())
        .isEqualTo(2);
    Path log =
        Files.writeString(
            folder.resolve("jobs.csv"),
            "開始,end,gpus\n2030-07-01 00:00,2030-07-01 01:00,3\n",
            Charset.forName("Shift_JIS"));
    assertThat(
            Run.of("inspect", log, "--json", "--column", "start=開始", "--encoding", "Shift_JIS")
                .json()
                .get("resource_hours")
                .asInt())
        .isEqualTo(3);
  }

  @Test
  void aStrayByteDoesNotGarbleUnicode() throws IOException {
    Path file = file("time,price (€/MWh),note", 1, row -> "2030-07-01,50,");
    Files.write(file, new byte[] {'#', (byte) 0xe9}, StandardOpenOption.APPEND);
    assertThat(prices(file, "").json().get("currency").asText()).isEqualTo("EUR");
  }

  private static Run report(Path page, Object... flags) {
    List<Object> args =
        new ArrayList<>(
            List.of("report", "demo-ai", "--power-kw", 1, "--hourly-price", 1, "--out", page));
    args.addAll(List.of(flags));
    Run run = Run.of(args.toArray());
    assertThat(run.exit()).isEqualTo(2);
    return run;
  }
}
