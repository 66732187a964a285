package dcflex.internal;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;

/** Starts dcflex's own classes in another process. */
public final class Jvm {
  private Jvm() {}

  /** The command that runs a class's {@code main} on this Java and this class path. */
  public static List<String> command(Class<?> main) {
    // A notebook loads our jar late, so it may be missing from the JVM's own class path.
    String classPath = ownJar() + File.pathSeparator + System.getProperty("java.class.path");
    return List.of(
        java(), "-XX:+UseSerialGC", "-XX:MaxRAMPercentage=50", "-cp", classPath, main.getName());
  }

  /** The running Java's launcher. */
  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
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
