package dcflex.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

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
    assertThat(json.get("max_per_mwh").asDouble()).isEqualTo(max);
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
