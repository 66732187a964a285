package dcflex.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * A file that can be downloaded.
 *
 * @param file its name in a data folder, where it may be kept gzipped
 * @param sha256 the checksum of the bytes at {@code url}; empty where none is known
 */
public record Source(String file, URI url, String sha256) {
  /** Whether a local file has the right checksum. With none known, any file does. */
  boolean matches(Path copy) {
    boolean packed = url.getPath().endsWith(".gz");
    try (InputStream in = packed ? Files.newInputStream(copy) : Archives.unzipped(copy)) {
      return sha256.isEmpty() || DigestUtils.sha256Hex(in).equals(sha256);
    } catch (IOException e) {
      return false;
    }
  }
}
