package dcflex.internal.io;

import dcflex.InputException;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.concurrent.Progress;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.input.CloseShieldInputStream;

/**
 * Fetches a source, with retries at growing pauses. Bytes gather in a partial file beside the
 * target, from which a later try or a later run resumes; the target appears only once it is whole.
 */
record Download(Source source, Duration firstPause, Proxies proxies) {
  /** Some publishers refuse the JDK's own User-Agent. */
  private static final String USER_AGENT =
      "dcflex/"
          + Objects.requireNonNullElse(
              Download.class.getPackage().getImplementationVersion(), "dev");

  private static final int TRIES = 4;
  private static final int REDIRECTS = 8;
  private static final int TIMEOUT_MILLIS = 15_000;
  private static final int LONGEST_PAUSE_SECONDS = 60;
  private static final int BAD_RANGE = 416;
  private static final int TOO_MANY_REQUESTS = 429;

  /** A download through the proxy that this process's environment names, if any. */
  Download(Source source, Duration firstPause) {
    this(source, firstPause, new Proxies(System.getenv()));
  }

  void to(Path file) {
    Path partial = file.resolveSibling("." + file.getFileName() + ".partial");
    Path version = file.resolveSibling("." + file.getFileName() + ".version");
    try {
      Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
      try (FileChannel channel =
          FileChannel.open(
              partial,
              StandardOpenOption.CREATE,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE)) {
        // Another run that fetches the same file goes first; closing the channel unlocks.
        channel.lock();
        boolean resumable = false;
        try {
          if (!Files.isRegularFile(file) || !source.matches(file)) {
            fetchWithRetries(channel, version);
            publish(channel, file);
          }
        } catch (Interruption e) {
          resumable = channel.size() > 0;
          throw failure(e.getMessage() + (resumable ? "; the next try resumes" : ""));
        } finally {
          if (!resumable && !Thread.currentThread().isInterrupted()) {
            FileUtils.deleteQuietly(partial.toFile());
            FileUtils.deleteQuietly(version.toFile());
          }
        }
      }
    } catch (IOException e) {
      throw new InputException(
          "Cannot write "
              + file
              + " ("
              + e
              + "). Set DCFLEX_CACHE to a writable folder with free space.",
          e);
    }
  }

  /** A failure that a later try may not meet. */
  private static final class Interruption extends IOException {
    private static final long serialVersionUID = 1L;

    private final long pauseSeconds;

    Interruption(String message, long pauseSeconds) {
      super(message);
      this.pauseSeconds = pauseSeconds;
    }
  }

  private void fetchWithRetries(FileChannel partial, Path version) throws IOException {
    for (int failures = 1; ; failures++) {
      long before = partial.size();
      long pause = firstPause.toMillis() << (failures - 1);
      try {
        fetch(partial, version);
        return;
      } catch (IOException e) {
        Parallel.stopIfInterrupted();
        // A try that got further is no failure.
        failures = partial.size() > before ? 0 : failures;
        if (failures == TRIES) {
          throw new Interruption(TRIES + " tries failed, the last with " + e.getMessage(), 0);
        }
        pause = Math.max(pause, e instanceof Interruption asked ? 1000 * asked.pauseSeconds : 0);
      }
      try {
        Thread.sleep(pause);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw Parallel.interrupted();
      }
    }
  }

  private void fetch(FileChannel partial, Path version) throws IOException {
    String known = Files.exists(version) ? Files.readString(version) : "";
    // With no checksum, only the server's word that the file is unchanged makes resuming safe.
    long from = source.sha256().isEmpty() && known.isEmpty() ? 0 : partial.size();
    HttpURLConnection connection = connect(from, known);
    try {
      int status = connection.getResponseCode();
      boolean resumed = status == HttpURLConnection.HTTP_PARTIAL;
      if (status == BAD_RANGE
          || (resumed
              && !String.valueOf(connection.getHeaderField("Content-Range"))
                  .startsWith("bytes " + from + "-"))) {
        partial.truncate(0);
        throw new Interruption("a refusal to resume", 0);
      }
      if (status == TOO_MANY_REQUESTS || status >= HttpURLConnection.HTTP_INTERNAL_ERROR) {
        throw new Interruption(
            "HTTP " + status,
            Math.min(LONGEST_PAUSE_SECONDS, connection.getHeaderFieldLong("Retry-After", 0)));
      }
      if (status != HttpURLConnection.HTTP_OK && !resumed) {
        throw failure("the server answers HTTP " + status);
      }
      partial.truncate(resumed ? from : 0).position(resumed ? from : 0);
      Files.writeString(
          version,
          Stream.of("ETag", "Last-Modified")
              .map(connection::getHeaderField)
              .filter(value -> value != null && !value.startsWith("W/"))
              .findFirst()
              .orElse(""));
      body(connection, partial);
    } finally {
      connection.disconnect();
    }
  }

  /** The JDK would not follow a redirect from http to https; none may lead back. */
  private HttpURLConnection connect(long from, String version) throws IOException {
    URI url = source.url();
    for (int hop = 0; hop < REDIRECTS; hop++) {
      HttpURLConnection connection = proxies.open(url);
      connection.setRequestProperty("User-Agent", USER_AGENT);
      connection.setConnectTimeout(TIMEOUT_MILLIS);
      connection.setReadTimeout(TIMEOUT_MILLIS);
      connection.setInstanceFollowRedirects(false);
      if (from > 0) {
        connection.setRequestProperty("Range", "bytes=" + from + "-");
        if (!version.isEmpty()) {
          connection.setRequestProperty("If-Range", version);
        }
      }
      String location =
          connection.getResponseCode() / 100 == 3 ? connection.getHeaderField("Location") : null;
      if (location == null) {
        return connection;
      }
      connection.disconnect();
      url = redirected(url, location);
    }
    throw failure("the server redirects without end");
  }

  private URI redirected(URI from, String location) {
    try {
      URI to = from.resolve(new URI(location));
      if ("https".equals(to.getScheme()) || from.getScheme().equals(to.getScheme())) {
        return to;
      }
      throw failure("the server redirects to " + to + ", which is not https");
    } catch (URISyntaxException e) {
      throw failure("the server redirects to no valid address (" + e.getMessage() + ")");
    }
  }

  private void body(HttpURLConnection connection, FileChannel partial) throws IOException {
    long length = connection.getContentLengthLong();
    OutputStream out = Channels.newOutputStream(partial);
    try (InputStream in = connection.getInputStream();
        Progress progress = Progress.start("Bytes of " + source.file(), Math.max(0, length))) {
      byte[] buffer = new byte[1 << 16];
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        Parallel.stopIfInterrupted();
        out.write(buffer, 0, read);
        progress.advance(read);
      }
      if (progress.done() < length) {
        throw new Interruption(
            "a connection that dropped after " + progress.done() + " of " + length + " bytes", 0);
      }
    }
  }

  private void publish(FileChannel partial, Path file) throws IOException {
    if (source.sha256().isEmpty()) {
      TextFile.requireWhole(
          source.url().toString(),
          CloseShieldInputStream.wrap(Channels.newInputStream(partial.position(0))));
    } else {
      String checksum = DigestUtils.sha256Hex(Channels.newInputStream(partial.position(0)));
      if (!checksum.equals(source.sha256())) {
        throw failure("its SHA-256 is " + checksum + " instead of " + source.sha256());
      }
    }
    boolean pack = source.file().endsWith(".gz") && !source.url().getPath().endsWith(".gz");
    AtomicFile.write(
        file,
        out -> {
          try (OutputStream target = pack ? new GZIPOutputStream(out) : out) {
            Channels.newInputStream(partial.position(0)).transferTo(target);
          }
        });
  }

  private InputException failure(String reason) {
    return new InputException(
        "Cannot download %s: %s. Try later, or save it as %s in a folder and set DCFLEX_DATA to the folder."
            .formatted(source.url(), reason, source.file()));
  }
}
