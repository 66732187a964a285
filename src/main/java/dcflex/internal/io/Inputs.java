package dcflex.internal.io;

import dcflex.InputException;
import dcflex.Notation;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * Expands paths into the files to read. Standard input, pipes and the entries of archives are
 * copied to a folder in the cache, since readers open a file several times. Closing removes the
 * copies.
 */
public final class Inputs implements AutoCloseable {
  /** Enough for a daily log over a century. Each entry of an archive becomes a file on disk. */
  private static final int MOST_ENTRIES = 50_000;

  /** Hidden files, and those that Spark and pyarrow leave beside the parts of a data set. */
  private static final Pattern NO_DATA = Pattern.compile("(?s)\\..*|_SUCCESS|(_common)?_metadata");

  private final List<TextFile> files = new ArrayList<>();
  private final Path scratch;
  private int copies;

  public Inputs(Path cache) {
    scratch = cache.resolve("unpacked-" + UUID.randomUUID());
  }

  /** Adds a file, an archive's files or a folder's; "-" is standard input. */
  public void add(Path path) {
    String name = path.toString().equals("-") ? "standard input" : path.toString();
    try {
      if (path.toString().equals("-")) {
        add(name, copy(System.in));
      } else if (Files.isDirectory(path)) {
        try (Stream<Path> inside = Files.list(path)) {
          inside
              .filter(
                  file ->
                      Files.isRegularFile(file)
                          && !NO_DATA.matcher(file.toFile().getName()).matches())
              .sorted()
              .forEach(this::add);
        }
      } else if (Files.isRegularFile(path)) {
        add(name, path);
      } else if (Files.exists(path)) {
        try (InputStream pipe = Files.newInputStream(path)) {
          add(name, copy(pipe));
        }
      } else {
        throw new InputException(path + " is not a file. Check the path.");
      }
    } catch (IOException e) {
      throw Archives.unreadable(name, e);
    }
  }

  private void add(String name, Path path) throws IOException {
    if (Archives.isArchive(path)) {
      int before = files.size();
      Archives.forEach(
          path,
          (entry, in) -> {
            if (files.size() - before == MOST_ENTRIES) {
              throw new InputException(
                  "%s holds over %s files, the limit. Unpack it yourself and name the folder to read."
                      .formatted(name, MOST_ENTRIES));
            }
            files.add(TextFile.named(name + ":" + entry, copy(in)));
          });
    } else {
      files.add(TextFile.named(name, path));
    }
  }

  private Path copy(InputStream in) throws IOException {
    Path copy = scratch.resolve(String.valueOf(copies++));
    try {
      Files.createDirectories(scratch);
    } catch (IOException e) {
      throw new InputException(
          "Cannot create " + scratch + " (" + e + "). Set DCFLEX_CACHE to a writable folder.", e);
    }
    Files.copy(in, copy);
    return copy;
  }

  /** The files so far, in the order in which they were added. */
  public List<TextFile> files() {
    return List.copyOf(files);
  }

  /** The same files, in the encoding and on the sheet that a notation gives. */
  public List<TextFile> files(Notation notation) {
    return files.stream().map(file -> file.with(notation)).toList();
  }

  @Override
  public void close() {
    FileUtils.deleteQuietly(scratch.toFile());
  }
}
