package dcflex;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;

/** A command as a user would run it, with a cache and a log in a folder of the test's. */
public final class Script {
  private final ProcessBuilder builder;
  private final Path log;

  public Script(Path folder, Object... words) {
    log = folder.resolve(UUID.randomUUID() + ".log");
    builder =
        new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("DCFLEX_CACHE", folder.resolve("cache").toString());
  }

  public static Optional<Path> find(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
        .map(place -> Path.of(place).resolve(program))
        .filter(Files::isExecutable)
        .findFirst();
  }

  /** A shell command that finds Jupyter and its Python as the scripts in environment/ do. */
  public static Script inEnvironment(Path folder, String command) {
    return new Script(folder, "bash", "-ec", "source environment/common.sh; " + command);
  }

  /** Sets up, then runs a file of tests in src/test/python with Jupyter's Python. */
  public static Script pythonTests(Path folder, String file) {
    return inEnvironment(folder, "environment/setup.sh; python_tests " + file);
  }

  public Script with(String variable, Object value) {
    builder.environment().put(variable, value.toString());
    return this;
  }

  public Script withoutData() {
    builder.environment().remove("DCFLEX_DATA");
    return this;
  }

  public Script reading(Path input) {
    builder.redirectInput(input.toFile());
    return this;
  }

  public Process start() throws IOException {
    return builder.start();
  }

  /** Runs it to its end, which must be a success, and returns what it printed. */
  public String succeed() throws IOException, InterruptedException {
    int exit = start().waitFor();
    assertThat(exit).as(output()).isZero();
    return output();
  }

  public String output() throws IOException {
    return Files.readString(log);
  }
}
