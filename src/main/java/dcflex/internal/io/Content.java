package dcflex.internal.io;

import dcflex.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/** Opens the bytes of a file's text, whether it is plain, compressed, a workbook or Parquet. */
final class Content implements IOSupplier<InputStream> {
  private final String name;
  private final Path path;

  /**
   * A workbook as CSV. It is kept because readers open a file several times, and converting it is
   * slow.
   */
  private byte @Nullable [] sheet;

  Content(String name, Path path) {
    this.name = name;
    this.path = path;
  }

  /** A workbook's tables that share a header, as CSV by the sheet's name; else nothing. */
  Map<String, String> sheets() throws IOException {
    if (!Files.isRegularFile(path) || Parquet.is(path) || !Archives.isWorkbook(path)) {
      return Map.of();
    }
    try (InputStream in = Archives.unzipped(name, Files.newInputStream(path))) {
      return Workbook.tablesAsCsv(name, in);
    }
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
      try (InputStream in = Archives.unzipped(name, Files.newInputStream(path))) {
        sheet = Workbook.asCsv(name, in).getBytes(StandardCharsets.UTF_8);
      }
    }
    if (sheet != null) {
      return new ByteArrayInputStream(sheet);
    }
    return Archives.isArchive(path)
        ? Archives.onlyMember(path)
        : Archives.unzipped(name, Files.newInputStream(path));
  }
}
