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

/** Opens the bytes of a file's text, whether it is plain, compressed, a workbook or Parquet. */
final class Content implements IOSupplier<InputStream> {
  private final String name;
  private final Path path;

  /** Kept because readers open a file several times, and converting a workbook is slow. */
  private Map<String, String> sheets = Map.of();

  Content(String name, Path path) {
    this.name = name;
    this.path = path;
  }

  /** A workbook's tables that share a header, as CSV by the sheet's name; else nothing. */
  synchronized Map<String, String> sheets() throws IOException {
    if (sheets.isEmpty() && Files.isRegularFile(path) && Archives.isWorkbook(path)) {
      try (InputStream in = Archives.unzipped(name, Files.newInputStream(path))) {
        sheets = Workbook.tablesAsCsv(name, in);
      }
    }
    return sheets;
  }

  @Override
  public synchronized InputStream get() throws IOException {
    if (!Files.isRegularFile(path)) {
      throw new InputException(path + " is not a file. Check the path.");
    }
    if (Parquet.is(path)) {
      return Parquet.asCsv(path);
    }
    if (!sheets().isEmpty()) {
      return utf8(sheets.values().iterator().next());
    }
    return Archives.isArchive(path)
        ? Archives.onlyMember(path)
        : Archives.unzipped(name, Files.newInputStream(path));
  }

  static InputStream utf8(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
  }
}
