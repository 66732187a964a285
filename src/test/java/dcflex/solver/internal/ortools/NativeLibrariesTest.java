package dcflex.solver.internal.ortools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dcflex.InputException;
import dcflex.internal.Jvm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NativeLibrariesTest {
  /** Solves a model with this many variables, and prints the advice that it gets. */
  public static void main(String[] args) {
    LinearModel model = new LinearModel();
    model.shares(Integer.parseInt(args[0]), variable -> 1);
    try {
      OrTools.solve(model, Backend.GLOP);
    } catch (InputException e) {
      System.out.println(e.getMessage());
    }
  }

  /**
   * A limit on the size of files stands in for a full disk. The larger model gets a child process.
   */
  @ParameterizedTest
  @ValueSource(strings = {"1", "10001"})
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs ulimit")
  void aFullTemporaryFolderGetsAdvice(String variables, @TempDir Path folder) throws IOException {
    List<String> java = new ArrayList<>(Jvm.command(NativeLibrariesTest.class));
    java.add(1, "-Djava.io.tmpdir=" + folder);
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", "ulimit -f 1000; exec \"$@\"", "sh"));
    command.addAll(java);
    command.add(variables);
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .contains(folder.toString(), "noexec", "-Djava.io.tmpdir=")
        .doesNotContain("UnsatisfiedLinkError");
  }
}
