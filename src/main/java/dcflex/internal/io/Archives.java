package dcflex.internal.io;

import dcflex.InputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;

/**
 * Opens gzip, bzip2, xz, zip and tar, which it recognises by their first bytes. An entry's name is
 * never used as a path, and {@link UnpackLimit} bounds what a file unpacks to.
 */
public final class Archives {
  private static final int BUFFER = 1 << 16;
  private static final int SIGNATURE = 512;

  /** The entries that hold no data: hidden files, READMEs, licences and header files. */
  private static final Pattern NO_DATA =
      Pattern.compile(
          "(?is)(.*/)?(__MACOSX/.*|\\.[^/]*|(readme|licen[cs]e)[^/]*|[^/]*\\.(md|header))");

  private Archives() {}

  /** A file's bytes, unpacked if they are compressed. */
  public static InputStream unzipped(Path path) throws IOException {
    return unzipped(path.toString(), Files.newInputStream(path));
  }

  /** As {@link #unzipped(Path)}, for a stream that messages call {@code name}. */
  static InputStream unzipped(String name, InputStream raw) throws IOException {
    BoundedInputStream packed = counted(raw);
    InputStream in = new BufferedInputStream(packed, BUFFER);
    InputStream unpacked = decompressed(in);
    return unpacked.equals(in) ? in : new UnpackLimit(name, unpacked, packed::getCount);
  }

  private static BoundedInputStream counted(InputStream in) throws IOException {
    return BoundedInputStream.builder().setInputStream(in).get();
  }

  /** Returns {@code in} itself, which must support marks, if it is not compressed. */
  private static InputStream decompressed(InputStream in) throws IOException {
    try {
      in.mark(SIGNATURE);
      byte[] start = in.readNBytes(SIGNATURE);
      in.reset();
      if (start.length > 1 && start[0] == 0x1f && start[1] == (byte) 0x8b) {
        return new GZIPInputStream(in, BUFFER);
      }
      if (XZCompressorInputStream.matches(start, start.length)) {
        return XZCompressorInputStream.builder()
            .setInputStream(in)
            .setDecompressConcatenated(true)
            .get();
      }
      return BZip2CompressorInputStream.matches(start, start.length)
          ? new BZip2CompressorInputStream(in, true)
          : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Whether a file is a zip or tar archive. A workbook is a zip file, but does not count. */
  static boolean isArchive(Path path) throws IOException {
    if (isZip(path)) {
      return !isWorkbook(path);
    }
    try (InputStream in = unzipped(path)) {
      byte[] start = in.readNBytes(SIGNATURE);
      return TarArchiveInputStream.matches(start, start.length);
    }
  }

  static boolean isWorkbook(Path path) throws IOException {
    if (!isZip(path)) {
      return path.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx.gz");
    }
    try (ZipFile zip = ZipFile.builder().setPath(path).get()) {
      return zip.getEntry("xl/workbook.xml") != null;
    }
  }

  private static boolean isZip(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return Arrays.equals(in.readNBytes(4), new byte[] {'P', 'K', 3, 4});
    }
  }

  /** Passes each data file of an archive, with its name, to {@code action}. */
  public static void forEach(Path path, IOBiConsumer<String, InputStream> action)
      throws IOException {
    try (Entries entries = new Entries(path)) {
      for (Optional<String> name = entries.next(); name.isPresent(); name = entries.next()) {
        action.accept(name.get(), CloseShieldInputStream.wrap(entries.in));
      }
      // A compressed stream has its checksum at the end, so read on to find a truncated file.
      IOUtils.consume(entries.raw);
    }
  }

  /** Opens the first entry whose path ends with {@code member}. */
  static InputStream member(Path path, String member) throws IOException {
    Entries entries = new Entries(path);
    try {
      for (Optional<String> name = entries.next(); name.isPresent(); name = entries.next()) {
        if (("/" + name.get()).endsWith("/" + member)) {
          return unzipped(path + ":" + member, entries.in);
        }
      }
      throw new InputException(
          path + " does not hold " + member + ". Check that it is the publisher's archive.");
    } catch (IOException | RuntimeException e) {
      entries.close();
      throw e;
    }
  }

  /** Opens an archive's data file, and refuses an archive that has several or none. */
  static InputStream onlyMember(Path path) throws IOException {
    List<String> names = new ArrayList<>();
    forEach(path, (name, in) -> names.add(name));
    if (names.size() != 1) {
      throw new InputException(
          path + " holds " + names.size() + " data files. Unpack it, and name the one to read.");
    }
    return member(path, names.get(0));
  }

  /** The error for a file that could not be read to its end. */
  public static InputException unreadable(String name, Exception e) {
    Throwable cause = e instanceof UncheckedIOException unchecked ? unchecked.getCause() : e;
    String why = cause instanceof EOFException ? "it ends too early" : String.valueOf(cause);
    return new InputException(
        "Cannot read %s (%s). It may be truncated or damaged: copy or download it again, and check that you may read it."
            .formatted(name, why),
        e);
  }

  /**
   * Walks a zip or tar archive. The JDK's zip stream is used as it verifies each entry's checksum.
   */
  private static final class Entries implements AutoCloseable {
    /** The whole archive, decompressed. */
    private final InputStream raw;

    private final InputStream archive;

    /** The current entry. Its limit holds for all entries together. */
    private final InputStream in;

    Entries(Path path) throws IOException {
      boolean zip = isZip(path);
      BoundedInputStream packed = counted(Files.newInputStream(path));
      raw = unzipped(path.toString(), packed);
      archive =
          zip
              ? new ZipInputStream(raw, StandardCharsets.ISO_8859_1)
              : new TarArchiveInputStream(raw);
      in = new UnpackLimit(path.toString(), archive, packed::getCount);
    }

    /** Moves to the next data file and returns its name; empty at the end of the archive. */
    Optional<String> next() throws IOException {
      try {
        while (true) {
          Optional<String> name =
              archive instanceof ZipInputStream zip
                  ? Optional.ofNullable(zip.getNextEntry()).map(ZipEntry::getName)
                  : Optional.ofNullable(((TarArchiveInputStream) archive).getNextEntry())
                      .map(
                          entry ->
                              entry.isDirectory() || entry.isSymbolicLink() || entry.isLink()
                                  ? "/"
                                  : entry.getName());
          if (name.isEmpty()
              || !(name.get().endsWith("/") || NO_DATA.matcher(name.get()).matches())) {
            return name;
          }
          // An entry that is passed over is unpacked too, so it counts towards the limit.
          IOUtils.consume(in);
        }
      } catch (IllegalArgumentException e) {
        throw new IOException(e.getMessage(), e);
      }
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
