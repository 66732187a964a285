package dcflex.internal.io;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.internal.Setting;
import dcflex.internal.io.Workbook.Sheets;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjLongConsumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.StringUtils;
import tech.tablesaw.api.Table;

/**
 * The text of a file, whatever its compression and encoding. A workbook's first table and a Parquet
 * file are presented as CSV. The file is opened anew for each reading.
 */
public final class TextFile {
  private static final int BUFFER = 1 << 16;

  /**
   * The most characters in a line, a table's row or a job in JSON. A PBS record that lists 10,000
   * nodes has under a million.
   */
  public static final int LONGEST_RECORD = 16_000_000;

  /** A line that is longer than this is no header, and {@link #head} cuts it short. */
  private static final int LONGEST_HEADER = 1_000_000;

  /** What to do with the text of an open file. */
  public interface Reading {
    void from(BufferedReader text) throws IOException;
  }

  private final String name;
  private final IOSupplier<InputStream> bytes;
  private final Notation notation;

  private TextFile(String name, IOSupplier<InputStream> bytes) {
    this(name, bytes, Notation.in(ZoneOffset.UTC));
  }

  private TextFile(String name, IOSupplier<InputStream> bytes, Notation notation) {
    this.notation = notation;
    this.name = name;
    this.bytes = bytes;
  }

  /** A file, or the only file in an archive. */
  public TextFile(Path path) {
    this(path.toString(), new Content(path.toString(), path, ""));
  }

  /** A file that messages call by another name. */
  static TextFile named(String name, Path path) {
    return new TextFile(name, new Content(name, path, ""));
  }

  /**
   * The entry of an archive whose path ends with {@code member}. A file that is not an archive is
   * taken to be that entry, already unpacked.
   */
  public static TextFile member(Path path, String member) {
    return member.isEmpty()
        ? new TextFile(path)
        : new TextFile(
            path + ":" + member,
            () ->
                Archives.isArchive(path)
                    ? Archives.member(path, member)
                    : new Content(path.toString(), path, "").get());
  }

  /** A table as it is now, as CSV. Its row 0 is line 2. */
  public static TextFile of(Table table) {
    StringBuilder csv = new StringBuilder(CSVFormat.DEFAULT.format(table.columnNames().toArray()));
    for (int i = 0; i < table.rowCount(); i++) {
      int row = i;
      Object[] values =
          table.columns().stream()
              .map(column -> column.isMissing(row) ? "" : column.get(row))
              .toArray();
      csv.append('\n').append(CSVFormat.DEFAULT.format(values));
    }
    String text = csv.toString();
    return new TextFile("the table", () -> Content.utf8(text));
  }

  /** This file in the encoding, and on the sheet, that a notation gives. */
  public TextFile with(Notation other) {
    return new TextFile(
        name, bytes instanceof Content content ? content.onSheet(other.sheet()) : bytes, other);
  }

  /** A file in the jar. */
  public static TextFile shipped(String resource) {
    return new TextFile(
        resource,
        () -> Objects.requireNonNull(TextFile.class.getResourceAsStream("/dcflex/" + resource)));
  }

  /** Refuses a download that is empty, is a web page, or ends within a compressed stream. */
  public static void requireWhole(String name, InputStream raw) {
    try (InputStream in = Archives.unzipped(name, raw)) {
      Decoding.requireData(name, new String(in.readNBytes(BUFFER), StandardCharsets.UTF_8));
      IOUtils.consume(in);
    } catch (IOException e) {
      throw Archives.unreadable(name, e);
    }
  }

  /**
   * The parts of a table that runs over a workbook's sheets, such as one for each month. Any other
   * file is its own only part.
   */
  public List<TextFile> sheets() {
    List<TextFile> parts = new ArrayList<>();
    workbook()
        .csv()
        .forEach(
            (sheet, csv) ->
                parts.add(
                    new TextFile(
                        name + ":" + sheet, () -> Content.utf8(csv), notation.sheet(sheet))));
    return parts.size() < 2 ? List.of(this) : parts;
  }

  private Sheets workbook() {
    try {
      return bytes instanceof Content content ? content.sheets() : new Sheets(Map.of(), List.of());
    } catch (IOException e) {
      throw Archives.unreadable(name, e);
    }
  }

  /** The sheets that hold a table but are not among {@link #sheets}. */
  public List<String> unreadSheets() {
    return workbook().tables().stream()
        .filter(sheet -> !workbook().csv().containsKey(sheet))
        .toList();
  }

  /** The name of the sheet that this is, if it was chosen or is one of several; else empty. */
  public String sheet() {
    return notation.sheet();
  }

  /** For a refusal: sentences on the other sheets or encodings that may help, or empty text. */
  public String alternatives() {
    if (workbook().tables().size() > 1) {
      return " The workbook has the sheets %s; %s chooses one."
          .formatted(workbook().tables(), Setting.SHEET);
    }
    return notation.encoding().isEmpty()
            && with(notation.encoding("UTF-8")).opening().contains("\ufffd")
        ? " The file is not Unicode. If its names look garbled, give its encoding, as in %s."
            .formatted(Setting.ENCODING.to("Shift_JIS"))
        : "";
  }

  /** The name by which messages call it. */
  public String name() {
    return name;
  }

  /** Its first lines. There is at least one, since an empty file is refused. */
  public List<String> head(int count) {
    List<String> lines = new ArrayList<>();
    read(
        text ->
            text.lines()
                .limit(count)
                .forEach(line -> lines.add(StringUtils.left(line, LONGEST_HEADER))));
    return lines;
  }

  /** Its first few thousand characters. */
  public String opening() {
    char[] chars = new char[BUFFER];
    int[] length = {0};
    readUnlimited(text -> length[0] = IOUtils.read(text, chars));
    return new String(chars, 0, length[0]);
  }

  /**
   * Opens the file, hands it to {@code reading}, and turns any failure into an {@link
   * InputException}.
   */
  public void read(Reading reading) {
    readUnlimited(text -> reading.from(new BufferedReader(new Lines(text), BUFFER)));
  }

  /** Passes each line, and its number from 1, to {@code action}. */
  public void forEachLine(ObjLongConsumer<String> action) {
    read(
        text -> {
          long number = 0;
          for (String line = text.readLine(); line != null; line = text.readLine()) {
            action.accept(line, ++number);
          }
        });
  }

  /** As {@link #read}, but with no limit on a line's length. JSON may be all one line. */
  public void readUnlimited(Reading reading) {
    try (InputStream in = bytes.get()) {
      reading.from(Decoding.of(name, in, notation.encoding()));
    } catch (IOException | UncheckedIOException e) {
      throw Archives.unreadable(name, e);
    } catch (OutOfMemoryError e) {
      throw new InputException(
          "Reading %s needs more than the %s MB of memory that Java has. Export a shorter period, or raise the memory, as with DCFLEX_JAVA_OPTS=-Xmx8g."
              .formatted(name, Runtime.getRuntime().maxMemory() >> 20),
          e);
    }
  }

  /** Refuses a line that is longer than {@link #LONGEST_RECORD}. */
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
      if (length > LONGEST_RECORD) {
        throw InputException.at(
            name,
            line,
            "the line has over %s characters, the limit. Save the file with one record a line, or check %s."
                .formatted(LONGEST_RECORD, Setting.FORMAT));
      }
      return count;
    }
  }
}
