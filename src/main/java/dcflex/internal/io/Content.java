package dcflex.internal.io;

import dcflex.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/** Opens the text inside a file, however it is packed. */
final class Content implements IOSupplier<InputStream> {
  private final Path path;

  /**
   * Readers open a file several times, and even a workbook's first line takes parsing all of it.
   */
  private byte @Nullable [] sheet;

  Content(Path path) {
    this.path = path;
  }

  @Override
  public synchronized InputStream get() throws IOException {
    if (!Files.isRegularFile(path)) {
      throw new InputException(path + " is not a file. Check the path.");
    }
    if (Parquet.is(path)) {
      return Parquet.asCsv(path);
    }
    if (sheet == null && Archives.isWorkbook(path)) {
      try (InputStream in = Archives.unzipped(path)) {
        sheet = Workbook.asCsv(in).getBytes(StandardCharsets.UTF_8);
      }
    }
    if (sheet != null) {
      return new ByteArrayInputStream(sheet);
    }
    return Archives.isArchive(path) ? Archives.onlyMember(path) : Archives.unzipped(path);
  }
}
