package dcflex.internal.table;

import dcflex.InputException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/**
 * A text file, perhaps gzipped, or the first sheet of a workbook.
 *
 * @param member its name inside the tar archive at {@code path}, or empty
 */
public record TextFile(Path path, String member) {
  private static final int BUFFER = 1 << 16;

  /** Reads from an open file. */
  public interface Reading {
    void from(BufferedReader text) throws IOException;
  }

  public TextFile(Path path) {
    this(path, "");
  }

  /** The name by which messages call it. */
  public String name() {
    return member.isEmpty() ? path.toString() : path + ":" + member;
  }

  /** A file's bytes, unpacked if they are gzipped. */
  public static InputStream unzipped(Path path) throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(path), BUFFER);
    try {
      in.mark(2);
      boolean gzip = (in.read() | in.read() << Byte.SIZE) == GZIPInputStream.GZIP_MAGIC;
      in.reset();
      return gzip ? new GZIPInputStream(in, BUFFER) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Opens the file, hands it to {@code reading}, and words any failure for the user. */
  public void read(Reading reading) {
    if (!Files.isRegularFile(path)) {
      throw new InputException(path + " is not a file. Check the path.");
    }
    try (InputStream in = unzipped(path)) {
      if (name().toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
        reading.from(new BufferedReader(new StringReader(Workbook.firstSheetAsCsv(in))));
      } else {
        reading.from(decode(member.isEmpty() ? in : seek(new TarArchiveInputStream(in))));
      }
    } catch (IOException e) {
      throw new InputException(
          "Cannot read %s (%s). Check that it is whole and readable.".formatted(name(), e), e);
    }
  }

  private InputStream seek(TarArchiveInputStream tar) throws IOException {
    for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
      if (entry.getName().equals(member)) {
        return tar;
      }
    }
    throw new IOException("the archive has no such member");
  }

  /** Times and numbers are ASCII, so a legacy code page can garble only columns that go unread. */
  private static BufferedReader decode(InputStream in) throws IOException {
    BOMInputStream marked =
        BOMInputStream.builder()
            .setInputStream(in)
            .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
            .get();
    InputStream bytes = new BufferedInputStream(marked, BUFFER);
    Charset charset =
        marked.hasBOM() ? Charset.forName(marked.getBOMCharsetName()) : unmarked(bytes);
    return new BufferedReader(new InputStreamReader(bytes, charset), BUFFER);
  }

  private static Charset unmarked(InputStream bytes) throws IOException {
    bytes.mark(2);
    int first = bytes.read();
    int second = bytes.read();
    bytes.reset();
    if (first == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return second == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
  }
}
