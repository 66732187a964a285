package dcflex.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dcflex.Script;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher script, in a fresh checkout, with stand-ins for Java and Maven. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path folder;

  private String memoryLimit = "";
  private String cpuLimit = "";

  @BeforeEach
  void checkOut() throws IOException {
    Files.copy(Path.of("dcflex"), folder.resolve("dcflex"));
    Files.createFile(folder.resolve("pom.xml"));
    Files.createDirectories(folder.resolve("src/main"));
    Files.createDirectories(folder.resolve("java home/bin"));
  }

  private void install(String program, String script) throws IOException {
    Path file =
        Files.writeString(folder.resolve("java home/bin/" + program), "#!/bin/sh\n" + script);
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private void installJava(String version) throws IOException {
    install(
        "java",
        "if [ \"$1\" = -version ]; then echo 'openjdk version \""
            + version
            + "\"' >&2; else echo \"java $*\"; fi");
  }

  private String launch(int exit) throws IOException, InterruptedException {
    Path home = folder.resolve("java home");
    String path = "PATH=" + home.resolve("bin") + ":" + System.getenv("PATH");
    Script script =
        new Script(
                folder, "env", "JAVA_HOME=" + home, path, "bash", folder.resolve("dcflex"), "data")
            .with("DCFLEX_CGROUP", folder.resolve("cgroup"))
            .with("MEM_LIMIT", memoryLimit)
            .with("CPU_LIMIT", cpuLimit);
    assertThat(script.start().waitFor()).isEqualTo(exit);
    return script.output();
  }

  @Test
  void aJavaThatWillNotDoIsNamed() throws IOException, InterruptedException {
    assertThat(launch(1)).contains("no Java in JAVA_HOME", "JDK 17 or later");
    installJava("1.8.0_402");
    assertThat(launch(1)).contains("is Java 8", "JDK 17 or later");
    installJava("17.0.2");
    assertThat(launch(1)).contains("building needs a JDK");
  }

  @Test
  void theFirstBuildShowsProgressAndANewJavaIsAllowedNativeCode()
      throws IOException, InterruptedException {
    installJava("25");
    install("javac", "");
    install("mvn", "echo '[INFO] Downloaded from central: a.jar'; mkdir -p target/lib");
    assertThat(launch(0))
        .contains("for the first time", "downloading: 1 file", "--enable-native-access")
        .endsWith("dcflex.jar data\n");
    assertThat(launch(0)).doesNotContain("Building");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theTightestOfAContainersLimitsSizesJava() throws IOException, InterruptedException {
    installJava("17.0.2");
    Files.delete(folder.resolve("pom.xml"));
    Path cgroup = Files.createDirectory(folder.resolve("cgroup"));
    Files.writeString(cgroup.resolve("memory.max"), "max\n");
    Files.writeString(cgroup.resolve("cpu.max"), "max 100000\n");
    memoryLimit = "2048";
    cpuLimit = "many";
    assertThat(launch(0)).doesNotContain("MaxRAM=", "ActiveProcessorCount");

    memoryLimit = "800000000";
    cpuLimit = "1.0";
    assertThat(launch(0)).contains("-XX:MaxRAM=800000000 -XX:ActiveProcessorCount=1 ");

    cpuLimit = "8.0";
    Files.writeString(cgroup.resolve("memory.max"), "500000000\n");
    Files.writeString(cgroup.resolve("cpu.max"), "50000 100000\n");
    assertThat(launch(0)).contains("-XX:MaxRAM=500000000 -XX:ActiveProcessorCount=1 ");
  }

  @Test
  void aCloneMadeWithAutocrlfRuns() throws IOException, InterruptedException {
    installJava("17.0.2");
    Files.copy(Path.of(".gitattributes"), folder.resolve(".gitattributes"));
    Files.delete(folder.resolve("pom.xml"));
    String checkOutAgain =
        "cd \"$0\"; git init -q; git add .gitattributes dcflex; rm dcflex;"
            + " git -c core.autocrlf=true checkout -- dcflex";
    new Script(folder, "bash", "-ec", checkOutAgain, folder).succeed();
    assertThat(launch(0)).endsWith("dcflex.jar data\n");
  }

  @Test
  void aFailedBuildShowsItsErrorAndRunsNothing() throws IOException, InterruptedException {
    installJava("21.0.1");
    install("javac", "");
    install("mvn", "echo '[ERROR] no network'; exit 1");
    assertThat(launch(1)).contains("no network", "the build failed").doesNotContain("-jar");
  }
}
