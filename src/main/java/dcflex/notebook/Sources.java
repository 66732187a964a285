package dcflex.notebook;

import dcflex.internal.Jvm;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The source files of the public packages, which the build copies into the jar. */
final class Sources {
  private static final String FOLDER = "META-INF/sources/";

  private Sources() {}

  /** The names of the public packages. */
  static List<String> packages() {
    Path jar = Jvm.ownJar();
    try (FileSystem zip = Files.isDirectory(jar) ? null : FileSystems.newFileSystem(jar)) {
      Path root = zip == null ? jar.resolve(FOLDER) : zip.getPath(FOLDER);
      try (Stream<Path> files = Files.walk(root)) {
        return files
            .filter(file -> file.toString().endsWith(".java"))
            .map(file -> root.relativize(file.getParent()).toString().replaceAll("[/\\\\]", "."))
            .distinct()
            .sorted()
            .toList();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The source of a top-level class, by its qualified name. */
  static Optional<String> of(String name) {
    String resource = "/" + FOLDER + name.replace('.', '/') + ".java";
    try (InputStream in = Sources.class.getResourceAsStream(resource)) {
      return in == null
          ? Optional.empty()
          : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
