package dcflex.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPVariable;
import dcflex.Script;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.solver.HorizonFlexibility;
import dcflex.solver.PaperModel;
import dcflex.trace.Traces;
import dcflex.workload.Workload;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An exported model has the same optimum in HiGHS from pip, which shares no reader with us. */
class ExportedModelIT {
  private static final String CASES = "src/test/resources/reference/";

  @TempDir Path folder;

  private final Map<Path, Double> optima = new LinkedHashMap<>();

  @Test
  void everyFormatGivesTheSameOptimum() throws Exception {
    assumeTrue(python("-c 'import highspy'").start().waitFor() == 0, "needs highspy");
    String small =
        "small.csv --capacity 32 --start 2024-03-04T00:00:00Z --days 1 --duration 1h --frequency"
            + " 1460";
    String capped = small + " --dynamic-quota 0.5 --power-curve " + CASES + "curve.csv";
    for (String format : List.of(".mps", ".lp")) {
      export("flex", small, "normalized_flexibility", format);
      export("flex", capped, "normalized_flexibility", format);
      export(
          "cost",
          capped + " --groups 4 --share 0.8 --gap 0 --power-kw 0.3",
          "average_cost_usd_per_kwh",
          format);
      exportEdited(format);
    }
    String files =
        optima.keySet().stream().map(file -> "'" + file + "'").collect(Collectors.joining(" "));
    List<String> lines =
        python("src/test/python/solve_with_highs.py " + files).succeed().lines().toList();
    assertThat(lines).hasSize(optima.size());
    int line = 0;
    for (Map.Entry<Path, Double> expected : optima.entrySet()) {
      assertThat(expected.getValue()).isGreaterThan(0.01);
      assertThat(Double.parseDouble(lines.get(line++)))
          .as("%s", expected.getKey())
          .isCloseTo(expected.getValue(), within(1e-5));
    }
  }

  private Script python(String arguments) {
    return Script.inEnvironment(folder, "\"$(jupyter_python)\" " + arguments);
  }

  private void export(String command, String options, String key, String format) throws Exception {
    Path file = folder.resolve(command + optima.size() + format);
    Stream<String> words =
        Stream.of((command + " " + CASES + options + " --json --export-model").split(" "));
    optima.put(
        file, Run.of(Stream.concat(words, Stream.of(file)).toArray()).json().get(key).asDouble());
  }

  /** With a range, a constant, a free integer, and names that no format allows. */
  private void exportEdited(String format) {
    Workload days =
        Workload.of(Traces.open("demo-ai"))
            .step(Duration.ofHours(1))
            .horizon(Duration.ofDays(2))
            .groups(5);
    PaperModel<HorizonFlexibility> model =
        Flexibility.of(days).model(Service.CONGESTION_MANAGEMENT, 0);
    for (String name : List.of("2 words", "end", "end")) {
      MPVariable own =
          model.solver().makeIntVar(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, name);
      MPConstraint range = model.solver().makeConstraint(-2.5, 7, name);
      range.setCoefficient(own, 1);
      model.solver().objective().setCoefficient(own, -1.0 / 3);
    }
    model.solver().makeConstraint(0, 1);
    model.solver().objective().setOffset(5);
    model.solve();
    Path file = folder.resolve("edited" + format);
    model.export(file);
    optima.put(file, model.solver().objective().value());
  }
}
