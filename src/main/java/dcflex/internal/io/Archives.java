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
import org.apache.commons.io.input.CloseShieldInputStream;

/** Opens gzip, bzip2, xz, zip and tar by their content. An entry's name is never used as a path. */
public final class Archives {
  private static final int BUFFER = 1 << 16;
  private static final int SIGNATURE = 512;

  /** What archivers and authors put beside the data. */
  private static final Pattern NO_DATA =
      Pattern.compile(
          "(?is)(.*/)?(__MACOSX/.*|\\.[^/]*|(readme|licen[cs]e)[^/]*|[^/]*\\.(md|header))");

  private Archives() {}

  /** A file's bytes, unpacked if they are compressed. */
  public static InputStream unzipped(Path path) throws IOException {
    return unzipped(Files.newInputStream(path));
  }

  static InputStream unzipped(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw, BUFFER);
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
      // Only the end of a compressed stream tells whether it is whole.
      IOUtils.consume(entries.raw);
    }
  }

  static InputStream member(Path path, String member) throws IOException {
    Entries entries = new Entries(path);
    try {
      for (Optional<String> name = entries.next(); name.isPresent(); name = entries.next()) {
        if (("/" + name.get()).endsWith("/" + member)) {
          return unzipped(entries.in);
        }
      }
      throw new InputException(
          path + " does not hold " + member + ". Check that it is the publisher's archive.");
    } catch (IOException | RuntimeException e) {
      entries.close();
      throw e;
    }
  }

  static InputStream onlyMember(Path path) throws IOException {
    List<String> names = new ArrayList<>();
    forEach(path, (name, in) -> names.add(name));
    if (names.size() != 1) {
      throw new InputException(
          path + " holds " + names.size() + " data files. Unpack it, and name the one to read.");
    }
    return member(path, names.get(0));
  }

  public static InputException unreadable(String name, Exception e) {
    Throwable cause = e instanceof UncheckedIOException unchecked ? unchecked.getCause() : e;
    String why = cause instanceof EOFException ? "it ends too early" : String.valueOf(cause);
    return new InputException(
        "Cannot read %s (%s). It may be truncated or damaged: copy or download it again, and check that you may read it."
            .formatted(name, why),
        e);
  }

  /** The JDK's zip stream is used because it verifies each entry's checksum. */
  private static final class Entries implements AutoCloseable {
    private final InputStream raw;
    private final InputStream in;

    Entries(Path path) throws IOException {
      boolean zip = isZip(path);
      raw = unzipped(path);
      in =
          zip
              ? new ZipInputStream(raw, StandardCharsets.ISO_8859_1)
              : new TarArchiveInputStream(raw);
    }

    Optional<String> next() throws IOException {
      try {
        while (true) {
          Optional<String> name =
              in instanceof ZipInputStream zip
                  ? Optional.ofNullable(zip.getNextEntry()).map(ZipEntry::getName)
                  : Optional.ofNullable(((TarArchiveInputStream) in).getNextEntry())
                      .map(
                          entry ->
                              entry.isDirectory() || entry.isSymbolicLink() || entry.isLink()
                                  ? "/"
                                  : entry.getName());
          if (name.isEmpty()
              || !(name.get().endsWith("/") || NO_DATA.matcher(name.get()).matches())) {
            return name;
          }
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
