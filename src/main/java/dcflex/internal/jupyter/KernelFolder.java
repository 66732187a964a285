package dcflex.internal.jupyter;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dcflex.InputException;
import dcflex.internal.Jvm;
import dcflex.internal.io.AtomicFile;
import dcflex.internal.io.DataFolders;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.SystemUtils;

/** The folder in which Jupyter finds the kernel named java. */
public record KernelFolder(Path dataFolder, Path path) {
  /**
   * Java's quick compiler waits five times as long as usual, and its optimising one a hundred
   * times. A solver's loops reach that within milliseconds, while the code that compiles cells
   * would never repay the work.
   */
  private static final List<String> LATE_OPTIMISING =
      List.of(
          "-XX:Tier3InvocationThreshold=1000",
          "-XX:Tier3MinInvocationThreshold=500",
          "-XX:Tier3CompileThreshold=10000",
          "-XX:Tier4InvocationThreshold=500000",
          "-XX:Tier4MinInvocationThreshold=60000",
          "-XX:Tier4CompileThreshold=1500000",
          "-XX:Tier4BackEdgeThreshold=4000000");

  /** The kernel's folder within one of Jupyter's data folders. */
  public static KernelFolder in(Path dataFolder) {
    Path data = dataFolder.toAbsolutePath();
    return new KernelFolder(data, data.resolve("kernels").resolve("java"));
  }

  /** The kernel's folder among this user's own Jupyter data. */
  public static KernelFolder ofUser() {
    Path home = Path.of(System.getProperty("user.home"));
    Path usual =
        SystemUtils.IS_OS_WINDOWS
            ? setting("APPDATA").orElse(home).resolve("jupyter")
            : SystemUtils.IS_OS_MAC
                ? home.resolve("Library/Jupyter")
                : setting("XDG_DATA_HOME").orElse(home.resolve(".local/share")).resolve("jupyter");
    return in(setting("JUPYTER_DATA_DIR").orElse(usual));
  }

  private static Optional<Path> setting(String name) {
    return DataFolders.setting(name).map(Path::of);
  }

  /** Writes the files that tell Jupyter how to start the kernel on the running Java. */
  public void install(Kernels.Kernel kernel) {
    if (ModuleLayer.boot().findModule("jdk.jshell").isEmpty()) {
      throw new InputException(
          "The Java in %s has no JShell, which every kernel needs. Install a full JDK, 17 or later."
              .formatted(System.getProperty("java.home")));
    }
    // The kernels would log every start and stop of every socket.
    Path logging = path.resolve("logging.properties");
    AtomicFile.write(logging, "handlers=java.util.logging.ConsoleHandler\n.level=WARNING\n");
    AtomicFile.write(path.resolve(PlotlyLibrary.FILE), PlotlyLibrary::writeTo);
    ObjectNode spec =
        JsonNodeFactory.instance
            .objectNode()
            .put("display_name", "Java")
            .put("language", "java")
            .put("interrupt_mode", "message");
    ArrayNode command = spec.putArray("argv");
    // The launcher script adds what is known only at the start, such as a container's limits.
    String script = System.getProperty("dcflex.launcher");
    if (script != null) {
      command.add(script).add("--start-kernel").add(path.resolve("classes.jsa").toString());
    }
    Jvm.launcher().forEach(command::add);
    LATE_OPTIMISING.forEach(command::add);
    // With dcflex on the class path, a notebook's first cell works in any folder.
    String classPath =
        Stream.concat(kernel.jars().stream(), Stream.of(Jvm.ownJar()))
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    command
        .add("--add-opens=jdk.jshell/jdk.jshell=ALL-UNNAMED")
        .add("-Djava.awt.headless=true")
        .add("-Djava.util.logging.config.file=" + logging)
        .add("-D" + PlotlyLibrary.PROPERTY + "=" + PlotlyLibrary.FILE)
        .add("-cp")
        .add(classPath)
        .add("dcflex.kernel.Start")
        .add(kernel.mainClass())
        .add("{connection_file}");
    AtomicFile.write(path.resolve("kernel.json"), spec.toPrettyString() + "\n");
  }

  /**
   * A warning, if a notebook's folder lies in another copy of dcflex than the running one. The
   * kernel's class path outranks the jar that the first cell names.
   */
  public static Optional<String> otherLibrary(Path folder) {
    Path running = Jvm.ownJar();
    return Stream.iterate(folder.toAbsolutePath(), Objects::nonNull, Path::getParent)
        .map(above -> above.resolve("target/dcflex.jar"))
        .filter(Files::isRegularFile)
        .findFirst()
        .filter(jar -> !sameFile(jar, running))
        .map(
            jar ->
                "This kernel runs %s, not %s. To change that, run `dcflex kernel install` in that copy of dcflex, and restart the kernel."
                    .formatted(running, jar));
  }

  private static boolean sameFile(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * A warning, if the Jupyter on the PATH would not start the kernel in this folder. In a virtual
   * or conda environment, for one, that environment's kernel outranks the user's.
   */
  public Optional<String> rival() {
    try {
      String found =
          new ObjectMapper()
              .readTree(Program.output("jupyter", "kernelspec", "list", "--json"))
              .at("/kernelspecs/java/resource_dir")
              .asText();
      if (found.isEmpty()) {
        return Optional.of(
            "Jupyter does not look in this folder. Set JUPYTER_PATH to %s.".formatted(dataFolder));
      }
      return Files.isSameFile(Path.of(found), path)
          ? Optional.empty()
          : Optional.of(
              "Jupyter will start another kernel named java, the one in %s. Remove that folder, or set JUPYTER_PATH to %s."
                  .formatted(found, dataFolder));
    } catch (IOException e) {
      return Optional.of(
          "Cannot ask Jupyter which kernel named java it will start (%s). If it is missing, run `pip install jupyterlab`."
              .formatted(e.getMessage()));
    }
  }
}
