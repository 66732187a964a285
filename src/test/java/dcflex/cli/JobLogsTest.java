package dcflex.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dcflex.internal.Jvm;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Invented jobs in layouts that real files and public bug reports show. The answers were worked out
 * when the files were generated.
 */
class JobLogsTest {
  private static JsonNode inspect(String file, @Nullable String options) throws IOException {
    String path = "src/test/resources/job-logs/" + file;
    Stream<String> more = options == null ? Stream.empty() : Stream.of(options.split(" ", -1));
    return Run.of(Stream.concat(Stream.of("inspect", path, "--json"), more).toArray()).json();
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(
      resources = "/job-logs/answers.tsv",
      delimiter = '\t',
      numLinesToSkip = 1,
      nullValues = "-")
  void eachLogHasItsKnownTotal(
      String file, @Nullable String options, int jobs, double hours, @Nullable String assumption)
      throws IOException {
    JsonNode answer = inspect(file, options);
    assertThat(answer.get("jobs").asInt()).isEqualTo(jobs);
    assertThat(answer.get("resource_hours").asDouble()).isCloseTo(hours, withinPercentage(1e-4));
    List<String> expected = assumption == null ? List.of() : List.of(assumption.split("\\|", -1));
    assertThat(answer.get("assumptions")).hasSameSizeAs(expected);
    expected.forEach(words -> assertThat(answer.get("assumptions").toString()).contains(words));
  }

  @Test
  void slurmsMessagesAreInUtcWhateverTheZone() throws IOException {
    assertThat(
            inspect("jobcomp-kafka.jsonl", "--timezone America/Los_Angeles")
                .get("first_start")
                .asText())
        .isEqualTo("2024-04-23T00:31:01Z");
  }

  @Test
  void aFolderNamedLikeACatalogueTraceIsPointedOut(@TempDir Path folder) throws Exception {
    Path local = Files.createDirectory(folder.resolve("pai"));
    List<String> command = new ArrayList<>(Jvm.command(Main.class));
    command.addAll(List.of("inspect", local.toFile().getName(), "--resource", "gpu"));
    Process run = new ProcessBuilder(command).directory(folder.toFile()).start();
    assertThat(new String(run.getErrorStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("write ./pai");
    assertThat(run.waitFor()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"bjobs.json, bjobs", "bacct-l.txt, bacct"})
  void lsfsListingsAreRefusedByName(String file, String command) {
    Run run = Run.of("inspect", "src/test/resources/job-logs/" + file);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("LSF's " + command, "lsb.acct");
  }

  /** In each log ~ is a line break, and times count seconds. The flag is taken from the message. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '^',
      quoteCharacter = '`',
      value = {
        "start,end,gpus,replicas~100,3700,2,3^6",
        "start,end,gpus,num_nodes~100,3700,2,4^8",
        "start,end,gpu_request,workers~100,3700,6,3^6",
        "start,end,cores,gpu_cards~100,3700,64,2^2",
        "start_time,launch_time,end,gpus~100,3700,7300,1^1",
        "start,duration,released,gpus~1710000000,86400,1710003600,1^1",
        "03/13/2024 00:00:00;E;1;start=100 end=3700 Resource_List.ncpus=8 Resource_List.a100=2^2",
        "{\"kind\":\"Pod\",\"metadata\":{},\"spec\":{\"containers\":[{\"resources\":{\"limits\":{\"cpu\":8,\"google.com/tpu\":4}}}]},\"status\":{\"containerStatuses\":[{\"state\":{\"terminated\":{\"startedAt\":\"2024-03-04T00:00:00Z\",\"finishedAt\":\"2024-03-04T01:00:00Z\"}}}]}}^4"
      })
  void theAdviceOnAnUnusedColumnGivesTheRightAnswer(String log, double hours, @TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("log"), log.replace('~', '\n'));
    JsonNode first = Run.of("inspect", file, "--json").json();
    assertThat(first.get("resource_hours").asDouble()).isNotEqualTo(hours);
    Matcher advice =
        Pattern.compile("use --column (\\S+)\\.\"").matcher(first.get("assumptions").toString());
    assertThat(advice.find()).as("%s", first).isTrue();
    JsonNode second =
        Run.of("inspect", file, "--json", "--column", advice.group(1).replace("'", "")).json();
    assertThat(second.get("resource_hours").asDouble()).isEqualTo(hours);
    assertThat(second.get("assumptions").toString()).doesNotContain("--column");
  }

  @ParameterizedTest
  @CsvSource({"--resource, core, 8", "--column, size=cards, 2"})
  void theAdviceForALogWithNoJobLeftWorks(
      String flag, String value, double hours, @TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("log"), "start,end,gpus,cores,cards\n100,3700,0,8,2");
    Run refused = Run.of("inspect", file, "--resource", "gpu");
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("No job is left", flag);
    assertThat(
            Run.of("inspect", file, flag, value, "--json").json().get("resource_hours").asDouble())
        .isEqualTo(hours);
  }

  @ParameterizedTest
  @CsvSource({
    "opendc-tasks.parquet, --duration-unit ms, 30",
    "supercloud-slurm-log.csv, --gpu-tres 1002, 30",
    "sacct-shards.txt, --shards-per-gpu 8, 30",
    "eagle-array-tasks.csv, --column id=, 30"
  })
  void aFlagSettlesWhatWasAssumed(String file, String flag, int jobs) throws IOException {
    JsonNode answer = inspect(file, flag);
    assertThat(answer.get("jobs").asInt()).isEqualTo(jobs);
    assertThat(answer.get("assumptions")).isEmpty();
  }
}
