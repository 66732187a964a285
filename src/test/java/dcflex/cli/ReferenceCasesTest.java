package dcflex.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.solver.HorizonFlexibility;
import dcflex.solver.MinimumCost;
import dcflex.solver.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Cases whose answers come from a separate implementation on SciPy's HiGHS. */
class ReferenceCasesTest {
  private static final Path CASES = Path.of("src/test/resources/reference");

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> agree() throws IOException {
    return cases().map(known -> dynamicTest(known.get("name").asText(), () -> check(known)));
  }

  /**
   * The busy trace is left out, and so are costs with many jobs, for the time that OR-Tools takes
   * on them.
   */
  @TestFactory
  Stream<DynamicTest> thePublicModelWithNothingAddedEqualsTheFastSolver() throws IOException {
    return cases()
        .filter(known -> !known.get("trace").asText().equals("busy.csv"))
        .map(known -> dynamicTest(known.get("name").asText(), () -> checkModel(known)));
  }

  private static Stream<JsonNode> cases() throws IOException {
    ObjectMapper json = new ObjectMapper();
    return Stream.concat(
        json.readTree(CASES.resolve("made.json").toFile()).valueStream(),
        json.readTree(CASES.resolve("capped.json").toFile()).valueStream());
  }

  private void checkModel(JsonNode known) throws IOException {
    CostCommand command = new CostCommand();
    String[] words = arguments(known).stream().skip(1).map(String::valueOf).toArray(String[]::new);
    new CommandLine(command)
        .registerConverter(Duration.class, new DurationConverter())
        .parseArgs(words);
    Flexibility settings = command.options.flexibility();
    Service service = command.options.service();
    HorizonFlexibility fast = settings.maximize(service, 0);
    assertThat(settings.model(service, 0).solve().normalized())
        .isCloseTo(fast.normalized(), within(1e-6));
    if (command.share != null && fast.horizon().jobs().size() < 10) {
      MinimumCost search = MinimumCost.of(settings).tariff(command.prices.tariff()).gap(0);
      Target target = Target.share(command.share);
      double least = search.minimize(fast, target).orElseThrow().cost().total();
      assertThat(search.model(fast, target).orElseThrow().solve().cost().total())
          .isCloseTo(least, within(1e-4));
    }
  }

  private List<Object> arguments(JsonNode known) throws IOException {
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
    for (Map.Entry<String, JsonNode> option : known.get("options").properties()) {
      String value = option.getValue().asText();
      args.addAll(
          List.of("--" + option.getKey(), value.endsWith(".csv") ? CASES.resolve(value) : value));
    }
    return args;
  }

  private void check(JsonNode known) throws IOException {
    JsonNode answer = Run.of(arguments(known).toArray()).json();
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
