package dcflex.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dcflex.Quietly;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What flex and cost say about the calls, the jobs and the power behind their numbers. */
class WhatWasSolvedTest {
  private static final String CURVE = "src/test/resources/reference/curve.csv";

  @RegisterExtension final Quietly quietly = new Quietly();
  @TempDir Path folder;

  /** Two days, on each of which jobs fill the machine for the first 20 hours. */
  private Run run(String command, String options, Object... more) throws IOException {
    Path log = folder.resolve("jobs.csv");
    Files.write(
        log,
        List.of(
            "JobID,start,end,resources",
            "007,2024-03-04T00:00:00Z,2024-03-04T20:00:00Z,3",
            "8_1,2024-03-04T00:00:00Z,2024-03-04T20:00:00Z,1",
            "9,2024-03-05T00:00:00Z,2024-03-05T20:00:00Z,4"));
    String all =
        "--capacity 4 --start 2024-03-04T00:00:00Z --days 2 --horizon-days 1 --step 1h --duration"
            + " 2h "
            + options;
    return Run.of(
        Stream.of(Stream.of(command, log), Stream.of(all.split(" ")), Stream.of(more))
            .flatMap(words -> words)
            .toArray());
  }

  private Path oneCall() throws IOException {
    return Files.writeString(folder.resolve("calls.txt"), "2024-03-04T05:00:00Z\n");
  }

  @Test
  void aFrequencyThatIsRoundedIsWarnedOfAndLabelled() throws IOException {
    Run rare = run("flex", "--frequency 50");
    assertThat(quietly.warnings())
        .filteredOn(warning -> warning.contains("simulated"))
        .singleElement()
        .asString()
        .contains("is simulated as 365 calls a year", "--horizon-days");
    assertThat(rare.out()).contains("2 h x 50 a year (simulated as 365 a year)");
    Run daily = run("flex", "--frequency 365 --json");
    assertThat(quietly.warnings()).filteredOn(warning -> warning.contains("simulated")).hasSize(1);
    assertThat(daily.json().get("simulated_calls_per_year").asDouble()).isEqualTo(365);
    assertThat(daily.json().has("flexibility_kw")).isFalse();
  }

  @Test
  void aCostNamesItsJobsAndGivesItsTotalForAYear() throws IOException {
    JsonNode cost = run("cost", "--share 1 --groups 1 --json --activations", oneCall()).json();
    assertThat(cost.at("/horizons/0/delayed_jobs/0/ids").toString()).isEqualTo("[\"007\",\"8_1\"]");
    // One call in two days delays four resources by two hours, at 0.5 USD each.
    assertThat(cost.get("simulated_calls_per_year").asDouble()).isEqualTo(182.5);
    assertThat(cost.get("cost_usd_per_year").asDouble()).isCloseTo(182.5 * 4, within(1e-6));
  }

  @Test
  void idlePowerAndThePueReachTheKilowatts() throws IOException {
    String power = "--power-kw 0.5 --idle-kw 0.1 --pue 1.5 --json --activations";
    assertThat(run("flex", power, oneCall()).json().get("flexibility_kw").asDouble())
        .isCloseTo(4 * 0.4 * 1.5, within(1e-5));
    JsonNode cost = run("cost", "--share 1 " + power, oneCall()).json();
    assertThat(cost.get("share_of_peak_power").asDouble()).isCloseTo(0.8, within(1e-6));
    assertThat(cost.get("average_cost_usd_per_kwh").asDouble()).isCloseTo(0.5 / 0.6, within(1e-3));
  }

  @Test
  void aScheduleWithCapsHoldsWhatIsNeededToRecomputePower() throws IOException {
    Path file = folder.resolve("schedule.csv");
    String options = "--max-delay 0.05 --json --power-curve " + CURVE + " --activations";
    double flexibility =
        run("flex", options, oneCall(), "--schedule", file)
            .json()
            .get("normalized_flexibility")
            .asDouble();
    assertThat(flexibility).isGreaterThan(0.6);
    assertThat(Files.readAllLines(file).get(0)).endsWith(",delay_steps,speed,power");
    List<String[]> rows =
        Files.readAllLines(file).stream().skip(1).map(line -> line.split(",")).toList();
    assertThat(rows).allMatch(row -> row[0].equals("2"));
    assertThat(total(rows.stream(), 9)).isCloseTo(4 * 20, within(1e-4));
    assertThat(total(rows.stream().filter(row -> row[3].contains("T05")), 10))
        .isCloseTo(4 * (1 - flexibility), within(1e-4));
  }

  private static double total(Stream<String[]> rows, int column) {
    return rows.mapToDouble(row -> Double.parseDouble(row[4]) * Double.parseDouble(row[column]))
        .sum();
  }

  @Test
  void modelsAreNumberedByHorizonAndAnUnknownFormatIsRefused() throws IOException {
    run("flex", "--frequency 365 --json --export-model", folder.resolve("m.lp")).json();
    assertThat(folder.resolve("m-0.lp")).content().contains("rate_job0_step0", "reduction_call0");
    assertThat(folder.resolve("m-1.lp")).exists();
    Run refused = run("flex", "--frequency 365 --export-model", folder.resolve("m.txt"));
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains(".mps or .lp");
  }
}
