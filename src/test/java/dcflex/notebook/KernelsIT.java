package dcflex.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dcflex.Script;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Installs kernels as set-up does, and talks to them as Jupyter does. */
class KernelsIT {
  @TempDir static Path folder;

  @BeforeAll
  static void installOurOwnKernel() throws Exception {
    assertThat(onOwnKernel("environment/setup.sh").succeed()).contains("dcflex's own kernel");
  }

  private static Script onOwnKernel(String command) {
    return Script.inEnvironment(folder, command)
        .with("DCFLEX_JUPYTER_PATH", folder.resolve("own"))
        .with("DCFLEX_KERNEL", "own");
  }

  @Test
  void runAllBehavesOnTheKernelThatSetUpChose() throws Exception {
    Script.pythonTests(folder, "test_run_all.py").succeed();
  }

  @Test
  void runAllBehavesOnOurOwnKernel() throws Exception {
    onOwnKernel("python_tests test_run_all.py").succeed();
  }

  @Test
  void ourOwnKernelKeepsTheProtocol() throws Exception {
    assumeTrue(
        onOwnKernel("python -c 'import jupyter_kernel_test'").start().waitFor() == 0,
        "needs jupyter-kernel-test");
    onOwnKernel("python_tests test_own_kernel.py").succeed();
  }

  @Test
  void ourOwnKernelRunsALessonWithItsSolutions() throws Exception {
    assertThat(onOwnKernel("environment/reproduce.sh --solutions lesson-2").succeed())
        .contains("lesson-2.ipynb: ");
  }

  @Test
  void setUpRepairsAKernelWhoseJdkHasGone() throws Exception {
    Path spec = folder.resolve("own/kernels/java/kernel.json");
    Files.writeString(spec, Files.readString(spec).replace("/bin/java", "/gone/java"));
    assertThat(onOwnKernel("environment/setup.sh").succeed()).contains("Installed");
    assertThat(spec).content().doesNotContain("/gone/");
  }

  @Test
  void installingNamesTheKernelThatWillWinInstead() throws Exception {
    assertThat(
            onOwnKernel("./dcflex kernel install --kind own --into \"$JUPYTER_PATH-other\"")
                .succeed())
        .contains("another kernel named java, the one in " + folder.resolve("own/kernels/java"));
  }

  @Test
  void setUpRefusesAnOldJdk() throws IOException, InterruptedException {
    Path javac = Files.createDirectories(folder.resolve("jdk/bin")).resolve("javac");
    Files.writeString(javac, "#!/bin/sh\necho javac 11.0.22\n");
    assertThat(javac.toFile().setExecutable(true)).isTrue();
    Script setUp =
        new Script(folder, "environment/setup.sh").with("JAVA_HOME", folder.resolve("jdk"));
    assertThat(setUp.start().waitFor()).isOne();
    assertThat(setUp.output()).contains("this is JDK 11, and dcflex needs 17 or later");
  }
}
