package dcflex.internal.data;

import dcflex.internal.table.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * A public file.
 *
 * @param file its name in a data folder, where it may lie gzipped
 * @param sha256 the checksum of the bytes at {@code url}
 */
public record Source(String file, URI url, String sha256) {
  /** Whether a local file is a true copy. */
  boolean matches(Path copy) {
    boolean packed = url.getPath().endsWith(".gz");
    try (InputStream in = packed ? Files.newInputStream(copy) : TextFile.unzipped(copy)) {
      return DigestUtils.sha256Hex(in).equals(sha256);
    } catch (IOException e) {
      return false;
    }
  }
}
