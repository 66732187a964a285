package dcflex.internal.io;

import dcflex.InputException;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/** Detects the encoding of a file. Refuses one that holds no data, such as a saved web page. */
final class Decoding {
  private static final int SAMPLE = 1 << 16;
  private static final Pattern WEB_PAGE =
      Pattern.compile("(?i)\\s*(<\\?xml[^>]*>\\s*)?(<!doctype html|<html|<head)");
  private static final Pattern XML = Pattern.compile("\\s*<(\\?xml|[\\w:]+( xmlns|>\\s*<\\w))");

  private Decoding() {}

  static BufferedReader of(String name, InputStream in, Optional<Charset> given)
      throws IOException {
    BOMInputStream marked =
        BOMInputStream.builder()
            .setInputStream(in)
            .setByteOrderMarks(
                ByteOrderMark.UTF_8,
                ByteOrderMark.UTF_16LE,
                ByteOrderMark.UTF_16BE,
                ByteOrderMark.UTF_32LE,
                ByteOrderMark.UTF_32BE)
            .get();
    byte[] sample = marked.readNBytes(SAMPLE);
    Charset charset =
        marked.hasBOM()
            ? Charset.forName(marked.getBOMCharsetName())
            : given.orElseGet(() -> unmarked(sample));
    String opening = new String(sample, charset);
    requireData(name, opening);
    if (opening.chars().limit(512).filter(c -> c == 0).count() > 4) {
      throw new InputException(
          name + " is binary, in no format that dcflex reads. Save it as CSV, xlsx or Parquet.");
    }
    return new BufferedReader(
        new InputStreamReader(
            new SequenceInputStream(new ByteArrayInputStream(sample), marked), charset),
        SAMPLE);
  }

  /**
   * The encoding of a file with no byte-order mark. Text that is not Unicode is read as
   * Windows-1252; times and numbers are ASCII, so a wrong code page can garble only names.
   */
  private static Charset unmarked(byte[] sample) {
    if (sample.length > 1 && (sample[0] == 0) != (sample[1] == 0)) {
      return sample[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    // A stray byte does not outweigh the characters that are well formed.
    int[] beyondAscii =
        new String(sample, StandardCharsets.UTF_8).chars().filter(c -> c > 127).toArray();
    long malformed = Arrays.stream(beyondAscii).filter(c -> c == 0xfffd).count();
    boolean utf8 = 2 * malformed <= beyondAscii.length;
    return utf8 ? StandardCharsets.UTF_8 : Charset.forName("windows-1252");
  }

  /** Refuses a file that is empty, a web page, XML or a Git LFS pointer. */
  static void requireData(String name, String opening) {
    if (opening.isBlank()) {
      throw new InputException(name + " is empty. Export or download it again.");
    }
    if (WEB_PAGE.matcher(opening).lookingAt()) {
      throw new InputException(
          name
              + " is a web page, not data. Download the file itself, through the page's raw or"
              + " download link.");
    }
    if (XML.matcher(opening).lookingAt()) {
      throw new InputException(
          name
              + " is XML, which dcflex does not read. Export the same data as CSV or JSON. In Java,"
              + " you may also put it into a Tablesaw table, which TraceReader.of and"
              + " PriceReader.of take.");
    }
    if (opening.startsWith("version https://git-lfs")) {
      throw new InputException(
          name
              + " is a Git LFS pointer, not data. Run `git lfs pull` in its repository, or download"
              + " the file itself.");
    }
  }
}
