package dcflex.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

class CommandsTest {
  private static final String TOY = "src/test/resources/reference/toy.csv";

  @TempDir Path folder;

  @Test
  void inspectCountsJobsAndHours() throws IOException {
    JsonNode facts = Run.of("inspect", TOY, "--json").json();
    assertThat(facts.get("jobs").asInt()).isEqualTo(3);
    assertThat(facts.get("resource_hours").asDouble()).isEqualTo(15);
    assertThat(Run.of("inspect", TOY, "--capacity", 10).out()).contains("peak utilisation   0.8");
  }

  @Test
  void theScheduleFileHoldsAllTheWork() {
    Path file = folder.resolve("schedule.csv");
    assertThat(
            Run.of(
                    "flex",
                    TOY,
                    "--capacity",
                    10,
                    "--duration",
                    "15m",
                    "--frequency",
                    8760,
                    "--schedule",
                    file)
                .exit())
        .isZero();
    Table rows = Table.read().csv(file.toFile());
    assertThat(rows.numberColumn("rate").multiply(rows.numberColumn("resources")).sum())
        .isCloseTo(60, within(1e-5));
  }

  @Test
  void costTakesTheUsersOwnPrices() throws IOException {
    Path calls = Files.writeString(folder.resolve("calls.txt"), "2024-03-04T01:00:00Z");
    JsonNode answer =
        Run.of(
                "cost",
                TOY,
                "--capacity",
                10,
                "--duration",
                "30m",
                "--activations",
                calls,
                "--max-delay",
                0.25,
                "--preemption-minutes",
                0.1,
                "--target-kw",
                2,
                "--power-kw",
                0.5,
                "--fixed-power-kw",
                2,
                "--hourly-price",
                3,
                "--price-reduction",
                0.2,
                "--json")
            .json();
    assertThat(answer.get("average_cost_usd_per_kwh").asDouble())
        .isCloseTo(0.2 * 3 / 0.5, within(1e-6));
    assertThat(answer.get("flexibility_kw").asDouble()).isCloseTo(3.5, within(1e-5));
    assertThat(answer.get("share_of_peak_power").asDouble()).isCloseTo(0.5, within(1e-5));
    assertThat(answer.at("/horizons/0/delayed_jobs/0/delay_hours").asDouble()).isPositive();
  }

  @Test
  void dataListShowsLicences() {
    assertThat(Run.of("data", "list").out())
        .contains("Venus (converted, replayed)", "non-commercial");
  }

  @Test
  void theBenchmarkAgreesWithItsPeer() {
    Run run =
        Run.of(
            "bench",
            "--traces",
            "demo-general",
            "--services",
            "long",
            "--dynamic-quotas",
            0,
            "--peers",
            "highs");
    assertThat(run.exit()).as(run.out()).isZero();
    // A bare ratio is printed only where HiGHS finished, with the same answer.
    assertThat(run.out().lines())
        .last(STRING)
        .matches("\\| demo-general \\| 2 h x 365 a year \\| 0.0 \\| [\\d.]+ s \\| [\\d.]+x \\|");
  }

  @Test
  void theBenchmarkGivesTheWholeCommandApartFromTheSolve() {
    Run run = Run.of("bench", "--suite", "cold", "--traces", "demo-general", "--services", "long");
    assertThat(run.exit()).as(run.out()).isZero();
    List<String> header = List.of(run.out().lines().toList().get(0).split(" ?\\| ?", -1));
    String[] row = run.out().lines().toList().get(2).split("( s)? ?\\| ?", -1);
    assertThat(Double.parseDouble(row[header.indexOf("whole command")]))
        .isGreaterThan(Double.parseDouble(row[header.indexOf("solve alone")]));
  }

  @Test
  void aSweepResumes() {
    Object[] sweep = {"sweep", "--traces", "demo-ai", "--max-delays", 0, "--store", folder};
    assertThat(Run.of(sweep).out()).startsWith("72 results, 72 computed now");
    assertThat(Run.of(sweep).out()).startsWith("72 results, 0 computed now");
  }

  @ParameterizedTest
  @CsvSource({
    "flex nowhere.csv --duration 2h --frequency 1, neither a file nor a known trace",
    "flex TOY --duration 2h --frequency 1, Pass --capacity",
    "flex demo-ai --duration 2 --frequency 1, a number and a unit",
    "flex demo-ai --duration 20m --frequency 1, not a whole number of steps",
    "flex demo-ai --duration 2h, either --frequency or --activations",
    "flex demo-ai --duration 2h --frequency 1 --max-delay 20, 0.2 for 20%",
    "flex demo-ai --duration 2h --frequency 1 --groups few, 'few'",
    "flex demo-ai --duration 2h --frequency 1 --start May, --start 'May'",
    "flex demo-ai --duration 2h --activations TOY, toy.csv line 2",
    "cost demo-ai --duration 2h --frequency 1, either --share or --target-kw",
    "flex TOY --capacity 9 --duration 1h --frequency 1 --start 2020-01-01 --days 1, covers"
        + " 2024-03-04",
    "flex demo-ai --duration 2h --frequency 9000, do not fit",
    "flex demo-ai --duration 2h --frequency 1 --resource core, is a trace from the catalogue",
    "inspect TOY --dates sideways, day-first",
    "data get paper/mira, put ANL-ALCF-DJC-MIRA",
    "bench --suite quick, Choose among solvers",
    "bench --peers cplex, highs_ipm",
    "bench --suite prices --records 10, Give 1000 to",
    "sweep --figures 9, no figure",
    "scale --capacity 9, --power-kw",
    "report demo-ai --power-kw 1 --hourly-price 1 --out src, Name a file",
    "data get nothing, dcflex data list"
  })
  void badInputExitsWithTwoAndAMessage(String command, String message) {
    Run run = Run.of((Object[]) command.replace("TOY", TOY).split(" ", -1));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message).doesNotContain("\tat ");
  }
}
