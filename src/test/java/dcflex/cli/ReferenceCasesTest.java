package dcflex.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Cases whose answers come from a separate implementation on SciPy's HiGHS. */
class ReferenceCasesTest {
  private static final Path CASES = Path.of("src/test/resources/reference");

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> agree() throws IOException {
    return new ObjectMapper()
        .readTree(CASES.resolve("made.json").toFile())
        .valueStream()
        .map(known -> dynamicTest(known.get("name").asText(), () -> check(known)));
  }

  private void check(JsonNode known) throws IOException {
    Path activations =
        Files.write(
            folder.resolve("calls.txt"),
            known.get("activations").valueStream().map(JsonNode::asText).toList());
    List<Object> args =
        new ArrayList<>(
            List.of(
                known.has("best_cost") ? "cost" : "flex",
                CASES.resolve(known.get("trace").asText()),
                "--json",
                "--activations",
                activations));
    known
        .get("options")
        .properties()
        .forEach(
            option -> args.addAll(List.of("--" + option.getKey(), option.getValue().asText())));
    JsonNode answer = Run.of(args.toArray()).json();
    assertThat(answer.get("normalized_flexibility").asDouble())
        .isCloseTo(known.get("normalized_flexibility").asDouble(), within(1e-6));
    if (known.has("best_cost")) {
      double best = known.get("best_cost").asDouble();
      assertThat(answer.get("average_cost_usd_per_kwh").asDouble())
          .isBetween(0.9999 * best, 1.006 * best);
      assertThat(answer.get("lower_bound_usd_per_kwh").asDouble())
          .isBetween(0.994 * best, 1.0001 * best);
    }
  }
}
