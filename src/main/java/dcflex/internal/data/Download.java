package dcflex.internal.data;

import dcflex.InputException;
import dcflex.internal.AtomicFile;
import dcflex.internal.Parallel;
import dcflex.internal.Progress;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.nio.file.Path;
import java.time.Duration;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Fetches a source, with retries at growing pauses. Nothing is saved until its checksum is right.
 */
record Download(Source source, Duration firstPause) {
  private static final int TRIES = 4;
  private static final int TIMEOUT_MILLIS = 15_000;
  private static final int TOO_MANY_REQUESTS = 429;

  void to(Path file) {
    byte[] bytes = fetchWithRetries();
    String checksum = DigestUtils.sha256Hex(bytes);
    if (!checksum.equals(source.sha256())) {
      throw failure("its SHA-256 is " + checksum + " instead of " + source.sha256());
    }
    boolean pack = source.file().endsWith(".gz") && !source.url().getPath().endsWith(".gz");
    AtomicFile.write(
        file,
        out -> {
          try (OutputStream target = pack ? new GZIPOutputStream(out) : out) {
            target.write(bytes);
          }
        });
  }

  private byte[] fetchWithRetries() {
    for (int attempt = 1; ; attempt++) {
      try {
        return fetch();
      } catch (IOException e) {
        if (attempt == TRIES) {
          throw failure(TRIES + " tries failed, the last with " + e);
        }
      }
      try {
        Thread.sleep(firstPause.toMillis() << (attempt - 1));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw Parallel.interrupted();
      }
    }
  }

  private byte[] fetch() throws IOException {
    HttpURLConnection connection = (HttpURLConnection) source.url().toURL().openConnection();
    connection.setConnectTimeout(TIMEOUT_MILLIS);
    connection.setReadTimeout(TIMEOUT_MILLIS);
    try {
      int status = connection.getResponseCode();
      if (status == TOO_MANY_REQUESTS || status >= HttpURLConnection.HTTP_INTERNAL_ERROR) {
        throw new IOException("HTTP " + status);
      }
      if (status != HttpURLConnection.HTTP_OK) {
        throw failure("the server answers HTTP " + status);
      }
      return body(connection);
    } finally {
      connection.disconnect();
    }
  }

  private byte[] body(HttpURLConnection connection) throws IOException {
    long length = connection.getContentLengthLong();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (InputStream in = connection.getInputStream();
        Progress progress = Progress.start("Bytes of " + source.file(), Math.max(0, length))) {
      byte[] buffer = new byte[1 << 16];
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        Parallel.stopIfInterrupted();
        bytes.write(buffer, 0, read);
        progress.advance(read);
      }
    }
    if (bytes.size() < length) {
      throw new IOException(
          "the connection dropped after " + bytes.size() + " of " + length + " bytes");
    }
    return bytes.toByteArray();
  }

  private InputException failure(String reason) {
    return new InputException(
        "Cannot download %s: %s. Try later, or save it as %s in a folder and set DCFLEX_DATA to the folder."
            .formatted(source.url(), reason, source.file()));
  }
}
