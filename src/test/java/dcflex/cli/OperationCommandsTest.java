package dcflex.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One job holds 8 of 10 GPUs for two days. */
class OperationCommandsTest {
  @TempDir Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(
        folder.resolve("jobs.csv"), "start,end,resources\n2024-03-04T00:00,2024-03-06T00:00,8\n");
    Files.writeString(folder.resolve("calls.txt"), "2024-03-05T22:00\n");
    Files.writeString(folder.resolve("outside.txt"), "2024-04-05T22:00\n");
    Files.writeString(folder.resolve("bad.txt"), "format = 1\nduration_hours = two\n");
  }

  /** A word that ends in .csv or .txt names a file in the folder. */
  private Run run(String command, String options) {
    return Run.of(
        Stream.of((command + " jobs.csv --capacity 10 " + options).split(" ", -1))
            .map(word -> word.matches(".*\\.(csv|txt)") ? folder.resolve(word) : word)
            .toArray());
  }

  @Test
  void aCallInTheWindowsLastHoursIsMetAndTheScheduleRunsPastItsEnd() throws IOException {
    JsonNode json =
        run(
                "simulate",
                "--duration 2h --activations calls.txt --offer-kw 2 --power-kw 0.5 --json"
                    + " --schedule out.csv")
            .json();
    assertThat(json.get("calls").asInt()).isOne();
    assertThat(json.get("calls_met").asInt()).isOne();
    assertThat(json.get("mean_delivered").asDouble()).isCloseTo(0.4, within(1e-9));
    assertThat(json.get("late_work_share").asDouble()).isZero();
    assertThat(json.get("average_cost_usd_per_kwh").asDouble()).isCloseTo(1, within(1e-9));
    assertThat(json.get("peak_rebound").asDouble()).isCloseTo(0.8, within(1e-9));
    List<String> rows = Files.readAllLines(folder.resolve("out.csv"));
    assertThat(rows)
        .hasSize(1 + 192 + 4)
        .last()
        .isEqualTo("1,0,0,2024-03-06T00:45:00Z,8.0,0,1.0,0.0,4");
  }

  @Test
  void offerGivesThePromiseOrAContractsPay() throws IOException {
    JsonNode promise =
        run("offer", "--duration 2h --frequency 365 --run-times known --json").json();
    assertThat(promise.get("offer").asDouble()).isEqualTo(0.8);
    assertThat(promise.get("calls_met_share_bound").asDouble()).isBetween(0.95, 0.999);
    JsonNode pay = run("offer", "--contract interruptible --run-times known --json").json();
    assertThat(pay.get("net_usd_per_year").asDouble())
        .isCloseTo(8 * (100 - 80 * 0.5), within(1e-6));
    JsonNode none = run("offer", "--duration 2h --frequency 365 --max-delay 0 --json").json();
    assertThat(none.get("offer").asDouble()).isZero();
    assertThat(none.get("average_cost_usd_per_kwh").isNull()).isTrue();
  }

  @Test
  void theKwSayWhichPowerModelTheyRestOn() {
    assertThat(run("offer", "--duration 2h --frequency 365 --power-kw 0.55 --idle-kw 0.1").out())
        .contains("0.55 kW for a busy resource and 0.1 kW for an idle one", "counts as 1 USD")
        .doesNotContain("counts as 1 kW");
  }

  @Test
  void aCurveSavesEnergyAndGivesTheScheduleFilesSecondFormat() throws IOException {
    JsonNode json =
        run(
                "simulate",
                "--duration 2h --activations calls.txt --offer 0.2 --power-curve a100-fine-tuning"
                    + " --json --schedule out.csv")
            .json();
    assertThat(json.get("exact_cost_usd_per_kwh").asDouble()).isBetween(0.01, 0.25);
    assertThat(json.get("energy_saved_share").asDouble()).isBetween(0.5, 0.99);
    List<String[]> rows =
        Files.readAllLines(folder.resolve("out.csv")).stream()
            .skip(1)
            .map(row -> row.split(",", -1))
            .toList();
    assertThat(rows).allMatch(row -> row[0].equals("2"));
    assertThat(rows.stream().mapToDouble(row -> Double.parseDouble(row[9])).sum())
        .isCloseTo(192, within(1e-6));
    assertThat(Double.parseDouble(rows.get(184)[10])).isCloseTo(0.75, within(1e-9));
  }

  @Test
  void aLongLogGivesAnAmountToSignAndABackTest() throws IOException {
    String options =
        "--duration 2h --frequency 365 --run-times known --baseline level --reference 1 --json";
    assertThat(run("offer", options).json().get("offer_next_period").isNull()).isTrue();
    Files.writeString(
        folder.resolve("jobs.csv"), "start,end,resources\n2024-03-04T00:00,2024-04-01T00:00,8\n");
    JsonNode json = run("offer", options).json();
    assertThat(json.get("offer_next_period_kw").asDouble()).isEqualTo(8.5);
    assertThat(json.at("/next_period/level_kw").asDouble()).isCloseTo(1.5, within(1e-9));
    assertThat(json.at("/missed_calls/too_little_load").isInt()).isTrue();
    JsonNode test = run("offer", options + " --back-test --back-test-period 14d").json();
    assertThat(test.at("/track_record/held").asInt()).isOne();
  }

  @ParameterizedTest
  @CsvSource({
    "simulate, --duration 2h --frequency 365, either --offer or --offer-kw",
    "simulate, --duration 2h --frequency 365 --offer 25, 0.25 for 25%",
    "simulate, --duration 2h --frequency 365 --offer-kw 11, the 10 kW of the full machine",
    "simulate, --frequency 365 --offer 0.2, Give --duration",
    "simulate, --duration 2h --activations outside.txt --offer 0.2, lies outside the window",
    "simulate, --duration 2h --frequency 9 --offer 0.2 --baseline mean, 10-in-10",
    "simulate, --duration 2h --frequency 9 --offer 0.2 --reference 0.9, needs --baseline level",
    "simulate, --duration 2h --frequency 9 --offer 0.2 --rebound -1, Give 0 or more",
    "simulate, --duration 2h --frequency 9 --offer 0.2 --adjustment ratio, need a baseline of"
        + " similar days",
    "simulate, --duration 2h --frequency 9 --offer 0.2 --baseline high-5-of-4, highest 5 of 4 days",
    "simulate, --duration 2h --frequency 9 --offer 0.2 --baseline 10-in-10 --adjustment-cap 0.2,"
        + " Set --adjustment first",
    "simulate, --duration 2h --frequency 9 --offer 0.2 --baseline 10-in-10 --holidays 25.12.2025,"
        + " which is not a date",
    "offer, --duration 2h --activations calls.txt --back-test, Give their frequency",
    "offer, --duration 2h --frequency 365 --reliability 95, (--reliability) is 95",
    "offer, --contract bad.txt, bad.txt line 2: duration_hours 'two' is not a number",
    "offer, --contract missing.txt, There is no file",
    "offer, --contract emergency --duration 2h, Leave out --duration"
  })
  void badInputGetsARemedy(String command, String options, String message) {
    Run run = run(command, options);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(run.out()).isEmpty();
  }
}
