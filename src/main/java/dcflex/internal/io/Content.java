package dcflex.internal.io;

import dcflex.InputException;
import dcflex.internal.Setting;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.io.Workbook.Sheets;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.function.IOSupplier;

/** Opens the bytes of a file's text, whether it is plain, compressed, a workbook or Parquet. */
final class Content implements IOSupplier<InputStream> {
  private final String name;
  private final Path path;
  private final String sheet;
  private boolean warned;

  /** Kept because readers open a file several times, and converting a workbook is slow. */
  private Sheets sheets = new Sheets(Map.of(), List.of());

  Content(String name, Path path, String sheet) {
    this.sheet = sheet;
    this.name = name;
    this.path = path;
  }

  Content onSheet(String other) {
    return other.equals(sheet) ? this : new Content(name, path, other);
  }

  /** A workbook's sheets; none for any other file. */
  synchronized Sheets sheets() throws IOException {
    if (sheets.csv().isEmpty() && Files.isRegularFile(path) && Archives.isWorkbook(path)) {
      try (InputStream in = Archives.unzipped(name, Files.newInputStream(path))) {
        sheets = Workbook.read(name, in, sheet);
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
      return marked(Parquet.asCsv(path));
    }
    if (sheets().csv().size() > 1 && !warned) {
      warned = true;
      Progress.warn(
          "%s: only the first of the sheets %s is read, though they have one header. %s chooses another."
              .formatted(name, sheets.csv().keySet(), Setting.SHEET));
    }
    if (!sheets.csv().isEmpty()) {
      return utf8(sheets.csv().values().iterator().next());
    }
    return Archives.isArchive(path)
        ? Archives.onlyMember(path)
        : Archives.unzipped(name, Files.newInputStream(path));
  }

  static InputStream utf8(String text) {
    return marked(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Text that dcflex wrote gets a byte-order mark, so that the user's encoding is not applied. */
  private static InputStream marked(InputStream utf8) {
    return new SequenceInputStream(new ByteArrayInputStream(ByteOrderMark.UTF_8.getBytes()), utf8);
  }
}
