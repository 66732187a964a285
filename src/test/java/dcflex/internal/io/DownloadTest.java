package dcflex.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DownloadTest {
  private static final byte[] BODY = "start,end,resources\n".getBytes(UTF_8);

  @TempDir Path cache;
  private final Queue<String> mishaps = new ConcurrentLinkedQueue<>();
  private final Queue<Integer> resumedAt = new ConcurrentLinkedQueue<>();
  private HttpServer server;
  private Source source;

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
    source =
        new Source(
            "jobs.csv.gz",
            URI.create("http://localhost:" + server.getAddress().getPort() + "/jobs.csv"),
            DigestUtils.sha256Hex(BODY));
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private void answer(HttpExchange exchange) throws IOException {
    String range = exchange.getRequestHeaders().getFirst("Range");
    String mishap = mishaps.isEmpty() ? "none" : mishaps.remove();
    if (mishap.matches("\\d+")) {
      exchange.getResponseHeaders().add("Location", "/moved");
      exchange.sendResponseHeaders(Integer.parseInt(mishap), -1);
    } else if (range != null) {
      int from = Integer.parseInt(range.replaceAll("\\D", ""));
      resumedAt.add(from);
      exchange
          .getResponseHeaders()
          .add("Content-Range", "bytes " + from + "-" + (BODY.length - 1) + "/" + BODY.length);
      exchange.sendResponseHeaders(206, BODY.length - from);
      exchange.getResponseBody().write(BODY, from, BODY.length - from);
    } else if (mishap.equals("page")) {
      exchange.sendResponseHeaders(200, 0);
      exchange.getResponseBody().write("<html>Please log in".getBytes(UTF_8));
    } else {
      exchange.sendResponseHeaders(200, mishap.equals("wrong") ? 5 : BODY.length);
      exchange.getResponseBody().write(BODY, 0, mishap.equals("none") ? BODY.length : 5);
    }
    exchange.close();
  }

  @Test
  void survivesADropARefusalAndARedirect() {
    mishaps.addAll(List.of("drop", "429", "302"));
    new Download(source, Duration.ZERO).to(cache.resolve("file"));
    assertThat(source.matches(cache.resolve("file"))).isTrue();
    assertThat(resumedAt).containsExactly(5);
  }

  @Test
  void aLaterRunResumes() {
    mishaps.addAll(List.of("drop", "503", "503", "503", "503"));
    Download download = new Download(source, Duration.ZERO);
    assertThatThrownBy(() -> download.to(cache.resolve("file"))).hasMessageContaining("resumes");
    assertThat(cache.resolve("file")).doesNotExist();
    download.to(cache.resolve("file"));
    assertThat(resumedAt).containsExactly(5);
    assertThat(cache.toFile().list()).containsExactly("file");
  }

  @Test
  void withNoChecksumAWebPageIsNotKept() {
    mishaps.add("page");
    assertThatThrownBy(
            () ->
                new Download(new Source("jobs.csv", source.url(), ""), Duration.ZERO)
                    .to(cache.resolve("file")))
        .hasMessageContaining("web page");
    assertThat(cache).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"404, HTTP 404", "wrong, SHA-256", "503 503 503 503, 4 tries failed"})
  void leavesNothingBehindWhenItFails(String answers, String message) {
    mishaps.addAll(List.of(answers.split(" ", -1)));
    assertThatThrownBy(() -> new Download(source, Duration.ZERO).to(cache.resolve("file")))
        .hasMessageContainingAll(message, "DCFLEX_DATA");
    assertThat(cache).isEmptyDirectory();
  }

  @Test
  void offlineUsesTheCacheAloneAndNeverADamagedCopy() throws IOException {
    DataFolders offline = new DataFolders(cache, List.of(), true);
    assertThatThrownBy(() -> offline.get(source)).hasMessageContaining("DCFLEX_OFFLINE");
    Path copy = new DataFolders(cache, List.of(), false).get(source);
    assertThat(offline.get(source)).isEqualTo(copy);
    Files.writeString(copy, "damaged");
    assertThat(offline.find(source)).isEmpty();
  }
}
