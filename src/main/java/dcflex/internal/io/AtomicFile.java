package dcflex.internal.io;

import dcflex.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;

/**
 * Writes a file under a temporary name and then renames it, so that no reader sees a part of it.
 */
public final class AtomicFile {
  /** Produces a file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  /** Replaces {@code file} with UTF-8 text. */
  public static void write(Path file, String text) {
    write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Fails now, rather than after a long computation, if the file cannot be written. */
  public static void requireWritable(Path file) {
    requireFile(file);
    Path probe = file.resolveSibling("." + UUID.randomUUID() + ".probe");
    try {
      write(probe, "");
      Files.delete(probe);
    } catch (InputException | IOException e) {
      throw new InputException(
          "Cannot write " + file + ". Choose a writable place with free space.", e);
    }
  }

  private static void requireFile(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException(
          "Cannot write " + file + ": it is a folder or a device. Name a file.");
    }
  }

  /** Replaces {@code file}, creating its folder where needed. */
  public static void write(Path file, Content content) {
    requireFile(file);
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    Path part = folder.resolve("." + UUID.randomUUID() + ".part");
    try {
      Files.createDirectories(folder);
      try {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(part))) {
          content.writeTo(out);
        }
        Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(part);
      }
    } catch (IOException e) {
      throw new InputException(
          "Cannot write " + file + " (" + e + "). Choose a writable place with free space.", e);
    }
  }
}
