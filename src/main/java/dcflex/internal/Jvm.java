package dcflex.internal;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Starts dcflex's own classes in another process. */
public final class Jvm {
  private Jvm() {}

  /** The running Java's launcher, with options. Its default heap is under 500 MB on Binder. */
  public static List<String> launcher() {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:+UseSerialGC",
        "-XX:MaxRAMPercentage=50");
  }

  /** The command that runs a class's {@code main} on this Java and this class path. */
  public static List<String> command(Class<?> main) {
    // A notebook loads our jar late, so it may be missing from the JVM's own class path.
    String classPath = ownJar() + File.pathSeparator + System.getProperty("java.class.path");
    return Stream.concat(launcher().stream(), Stream.of("-cp", classPath, main.getName())).toList();
  }

  /** The jar, or the folder, that holds dcflex. */
  public static Path ownJar() {
    return jarOf(Jvm.class);
  }

  public static Path jarOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
