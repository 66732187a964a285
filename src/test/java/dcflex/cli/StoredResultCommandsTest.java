package dcflex.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dcflex.internal.Words;
import dcflex.internal.io.Glob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands sweep and scale. */
class StoredResultCommandsTest {
  @TempDir Path folder;

  private Run sweep(String delays, Object... more) {
    return Run.of(
        Stream.concat(
                Stream.of(
                    "sweep",
                    "--traces",
                    "demo-ai",
                    "--threads",
                    1,
                    "--max-delays",
                    delays,
                    "--store",
                    folder),
                Stream.of(more))
            .toArray());
  }

  private String stored() throws IOException {
    StringBuilder text = new StringBuilder();
    for (Path file : Glob.in(folder, "flexibility*.csv")) {
      text.append(Files.readString(file));
    }
    return text.toString();
  }

  @Test
  void recomputeReplacesABadRowAndKeepsTheRowsOfOtherSweeps() throws IOException {
    sweep("0");
    Path file = Glob.in(folder, "flexibility*.csv").get(0);
    String other = "0123456789abcdef,00000000,0.3,0.0,2.0,365.0,1,0,0.1234567,clp\n";
    Files.writeString(file, Files.readString(file).replaceFirst("0.0000000", "0.999") + other);
    assertThat(sweep("0", "--recompute").out()).startsWith("72 results, 72 computed now");
    assertThat(stored()).doesNotContain("0.999").contains(other);
    assertThat(folder.toFile().list()).allMatch(name -> name.endsWith(".csv"));
  }

  @Test
  void scaleGivesTheGapOfTheCostThatItShows() throws IOException {
    String command =
        "scale --like theta --capacity 1000 --power-kw 1 --dynamic-quota 0.5 --hourly-price 24.49";
    JsonNode services =
        Run.of((Object[]) (command + " --json").split(" ", -1)).json().get("services");
    String text = Run.of((Object[]) command.split(" ", -1)).out();
    assertThat(services).hasSizeGreaterThan(20);
    for (JsonNode service : services) {
      double gap =
          1
              - service.get("lower_bound_usd_per_kwh").asDouble()
                  / service.get("break_even_usd_per_kwh").asDouble();
      assertThat(text).contains(Words.percent(gap));
      assertThat(service.get("gap").asDouble()).isCloseTo(gap, within(1e-9));
    }
    assertThat(text.lines().reduce((first, last) -> last).orElseThrow())
        .as("the caption")
        .doesNotContain("%");
  }
}
