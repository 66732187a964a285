package dcflex.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One server on loopback is both the proxy and the origin; a request's first line tells which. */
class ProxiesTest {
  @TempDir Path folder;
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private ServerSocket server;
  private String host;

  @BeforeEach
  void serve() throws IOException {
    server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    host = "localhost:" + server.getLocalPort();
    new Thread(this::answer).start();
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  private void answer() {
    while (!server.isClosed()) {
      try (Socket client = server.accept()) {
        String request =
            new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8))
                .lines()
                .takeWhile(line -> !line.isEmpty())
                .collect(Collectors.joining("\n"));
        requests.add(request);
        String status =
            !request.startsWith("CONNECT")
                ? "200 OK"
                : request.contains("uthorization: Basic")
                    ? "403 Forbidden"
                    : "407 Who\r\nProxy-Authenticate: Basic realm=\"test\"";
        client
            .getOutputStream()
            .write(
                ("HTTP/1.1 " + status + "\r\nConnection: close\r\nContent-Length: 4\r\n\r\na,b\n")
                    .getBytes(UTF_8));
      } catch (IOException closed) {
        return;
      }
    }
  }

  private void download(String scheme, Map<String, String> environment) {
    Source source = new Source("a.csv", URI.create(scheme + "://" + host + "/a.csv"), "");
    new Download(source, Duration.ZERO, new Proxies(environment)).to(folder.resolve("a.csv"));
  }

  @ParameterizedTest
  @CsvSource({
    "'', true",
    "host, true",
    "localhost:1, true",
    "'a.test, LOCALHOST', false",
    ".localhost, false",
    "*, false"
  })
  void theProxyIsUsedUnlessTheHostIsExempt(String exempt, boolean proxied) {
    download("http", Map.of("HTTP_PROXY", host, "no_proxy", exempt));
    assertThat(requests)
        .singleElement()
        .asString()
        .startsWith(proxied ? "GET http://" : "GET /a.csv")
        .contains("User-Agent: dcflex/");
    assertThat(folder.resolve("a.csv")).hasContent("a,b");
  }

  @Test
  void httpsIsTunnelledWithTheProxysPassword() {
    assertThatThrownBy(() -> download("https", Map.of("https_proxy", "http://ann:p%40ss@" + host)))
        .hasMessageContaining("403");
    assertThat(requests.get(1))
        .startsWith("CONNECT " + host)
        .contains(Base64.getEncoder().encodeToString("ann:p@ss".getBytes(UTF_8)));
  }

  @Test
  void aBadProxyIsNamedWithoutItsPassword() {
    assertThatThrownBy(
            () -> download("https", Map.of("https_proxy", "socks5://ann:secret@" + host)))
        .hasMessageContaining("https_proxy is 'socks5://...@localhost")
        .hasMessageNotContaining("secret");
  }
}
