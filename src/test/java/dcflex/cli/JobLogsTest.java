package dcflex.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
    if (assumption == null) {
      assertThat(answer.get("assumptions")).isEmpty();
    } else {
      assertThat(answer.get("assumptions")).singleElement().asString().contains(assumption);
    }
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
