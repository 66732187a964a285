package dcflex.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dcflex.trace.Traces;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProvenanceTest {
  private static final String CALLS = " demo-ai --days 2 --duration 1h --frequency 365 --seed 7";

  @TempDir Path folder;

  private static JsonNode provenance(String command, String... more) throws IOException {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] arguments = ArrayUtils.addAll((command + " --json").split(" "), more);
    assertThat(Main.run(new PrintWriter(out), new PrintWriter(err), arguments))
        .as(err::toString)
        .isZero();
    return new ObjectMapper().readTree(out.toString()).path("provenance");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "flex" + CALLS + " --groups 3",
        "cost" + CALLS + " --groups 3 --share 0.3 --gap 0.9",
        "simulate" + CALLS + " --offer 0.1"
      })
  void theAnswerAndTheFileBesideTheScheduleNameTheTraceAndTheSettings(String command)
      throws IOException {
    JsonNode json =
        provenance(command, "--max-delay", "0.3", "--schedule", folder.resolve("a.csv").toString());
    assertThat(json.path("trace_checksum").asText())
        .isEqualTo(Traces.open("demo-ai").fingerprint());
    assertThat(json.path("seed").asInt()).isEqualTo(7);
    assertThat(json.path("max_delay").asDouble()).isEqualTo(0.3);
    assertThat(json.path("duration").asText()).isEqualTo("PT1H");
    assertThat(new ObjectMapper().readTree(folder.resolve("a.csv.provenance.json").toFile()))
        .isEqualTo(json);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "offer" + CALLS + " --draws 2 --reliability 0.1",
        "scale --capacity 100 --power-kw 1 --hourly-price 2"
      })
  void otherAnswersHaveItToo(String command) throws IOException {
    assertThat(provenance(command).fieldNames())
        .toIterable()
        .contains("version", "trace_checksum", "seed", "max_delay");
  }
}
