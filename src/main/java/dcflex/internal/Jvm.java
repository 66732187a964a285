package dcflex.internal;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Starts dcflex's own classes in another process. */
public final class Jvm {
  private Jvm() {}

  /** The first release of Java that warns when a library such as protobuf uses sun.misc.Unsafe. */
  private static final int WARNS_OF_UNSAFE = 24;

  /**
   * The running Java's launcher, with options. Java's default heap is under 500 MB on Binder, and
   * newer releases warn when OR-Tools loads its native code unless that is allowed.
   */
  public static List<String> launcher() {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:MaxRAMPercentage=50",
                "--enable-native-access=ALL-UNNAMED"));
    if (Runtime.version().feature() >= WARNS_OF_UNSAFE) {
      command.add("--sun-misc-unsafe-memory-access=allow");
    }
    return List.copyOf(command);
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
