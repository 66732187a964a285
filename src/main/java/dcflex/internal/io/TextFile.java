package dcflex.internal.io;

import dcflex.InputException;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;

/**
 * Text from a file of any packing and encoding. A workbook's first table, and Parquet, read as CSV.
 */
public final class TextFile {
  private static final int BUFFER = 1 << 16;

  /** In characters. A PBS record that lists 10,000 nodes has under a million. */
  private static final int LONGEST_LINE = 16_000_000;

  /** Reads from an open file. */
  public interface Reading {
    void from(BufferedReader text) throws IOException;
  }

  private final String name;
  private final IOSupplier<InputStream> bytes;

  private TextFile(String name, IOSupplier<InputStream> bytes) {
    this.name = name;
    this.bytes = bytes;
  }

  /** A file, or the only file in an archive. */
  public TextFile(Path path) {
    this(path.toString(), new Content(path));
  }

  /** A file that messages call by another name. */
  static TextFile named(String name, Path path) {
    return new TextFile(name, new Content(path));
  }

  /**
   * The entry whose path ends with {@code member}; a file that is no archive is taken for that
   * entry.
   */
  public static TextFile member(Path path, String member) {
    return member.isEmpty()
        ? new TextFile(path)
        : new TextFile(
            path + ":" + member,
            () ->
                Archives.isArchive(path) ? Archives.member(path, member) : new Content(path).get());
  }

  /** A file in the jar. */
  public static TextFile shipped(String resource) {
    return new TextFile(
        resource,
        () -> Objects.requireNonNull(TextFile.class.getResourceAsStream("/dcflex/" + resource)));
  }

  /** Refuses bytes that are no data, or that end within a compressed stream. */
  public static void requireWhole(String name, InputStream raw) {
    try (InputStream in = Archives.unzipped(raw)) {
      Decoding.requireData(name, new String(in.readNBytes(BUFFER), StandardCharsets.UTF_8));
      IOUtils.consume(in);
    } catch (IOException e) {
      throw Archives.unreadable(name, e);
    }
  }

  /** The name by which messages call it. */
  public String name() {
    return name;
  }

  /** Its first lines; one at least. */
  public List<String> head(int count) {
    List<String> lines = new ArrayList<>();
    read(text -> text.lines().limit(count).forEach(lines::add));
    return lines;
  }

  /** Its first few thousand characters. */
  public String opening() {
    char[] chars = new char[BUFFER];
    int[] length = {0};
    readUnlimited(text -> length[0] = IOUtils.read(text, chars));
    return new String(chars, 0, length[0]);
  }

  /** Opens the file, hands it to {@code reading}, and words any failure for the user. */
  public void read(Reading reading) {
    readUnlimited(text -> reading.from(new BufferedReader(new Lines(text), BUFFER)));
  }

  /** As {@link #read}, for JSON, which may be all one line. */
  public void readUnlimited(Reading reading) {
    try (InputStream in = bytes.get()) {
      reading.from(Decoding.of(name, in));
    } catch (IOException | UncheckedIOException e) {
      throw Archives.unreadable(name, e);
    }
  }

  /** Refuses a line that would fill the memory. */
  private final class Lines extends FilterReader {
    private long line = 1;
    private int length;

    Lines(Reader in) {
      super(in);
    }

    @Override
    public int read(char[] chars, int from, int most) throws IOException {
      int count = super.read(chars, from, most);
      for (int i = from; i < from + count; i++) {
        line += chars[i] == '\n' ? 1 : 0;
        length = chars[i] == '\n' || chars[i] == '\r' ? 0 : length + 1;
      }
      if (length > LONGEST_LINE) {
        throw InputException.at(
            name,
            line,
            "the line has over "
                + LONGEST_LINE
                + " characters, the limit. Save the file with one record a line, or check"
                + " --format.");
      }
      return count;
    }
  }
}
