package dcflex.internal.io;

import dcflex.InputException;
import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Connects through the proxy that {@code https_proxy}, {@code http_proxy} and {@code no_proxy}
 * name, in lower or upper case, as curl and pip do. The JDK itself ignores these variables.
 */
record Proxies(Map<String, String> environment) {
  private static final int USUAL_PORT = 80;

  static {
    // By default the JDK sends a proxy no password for an https address. It reads this
    // setting once, before its first connection.
    System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
  }

  HttpURLConnection open(URI url) throws IOException {
    String variable = url.getScheme() + "_proxy";
    Optional<String> setting = setting(variable);
    if (setting.isEmpty()) {
      return (HttpURLConnection) url.toURL().openConnection();
    }
    if (exempt(url)) {
      return (HttpURLConnection) url.toURL().openConnection(Proxy.NO_PROXY);
    }
    URI proxy = parse(variable, setting.get());
    InetSocketAddress address =
        InetSocketAddress.createUnresolved(
            proxy.getHost(), proxy.getPort() < 0 ? USUAL_PORT : proxy.getPort());
    HttpURLConnection connection =
        (HttpURLConnection) url.toURL().openConnection(new Proxy(Proxy.Type.HTTP, address));
    if (proxy.getUserInfo() != null) {
      connection.setAuthenticator(login(proxy.getUserInfo()));
    }
    return connection;
  }

  private Optional<String> setting(String name) {
    return Stream.of(name, name.toUpperCase(Locale.ROOT))
        .map(key -> environment.getOrDefault(key, "").strip())
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  /** An entry of no_proxy is a star, or a host or domain with or without a port. */
  private boolean exempt(URI url) {
    String host = "." + String.valueOf(url.getHost()).toLowerCase(Locale.ROOT);
    int port =
        url.getPort() >= 0 ? url.getPort() : url.getScheme().equals("https") ? 443 : USUAL_PORT;
    return Arrays.stream(
            setting("no_proxy").orElse("").toLowerCase(Locale.ROOT).split("[,\\s]+", -1))
        .filter(entry -> !entry.isEmpty())
        .map(entry -> "." + entry.replaceFirst("^\\*?\\.", ""))
        .anyMatch(
            entry ->
                entry.equals(".*") || host.endsWith(entry) || (host + ":" + port).endsWith(entry));
  }

  private static URI parse(String variable, String value) {
    // The value may hold a password, which stays out of the message.
    InputException refusal =
        new InputException(
            "%s is '%s', which is not the address of an HTTP proxy. Write it as http://host:port, with user:password@ before the host if need be."
                .formatted(variable, value.replaceFirst("(^|(?<=//))(?!\\w+://).*@", "...@")));
    try {
      URI proxy = new URI(value.contains("://") ? value : "http://" + value);
      if (proxy.getHost() == null || !proxy.getScheme().matches("(?i)https?")) {
        throw refusal;
      }
      return proxy;
    } catch (URISyntaxException e) {
      throw refusal;
    }
  }

  private static Authenticator login(String userInfo) {
    String[] parts = userInfo.split(":", 2);
    return new Authenticator() {
      @Override
      protected @Nullable PasswordAuthentication getPasswordAuthentication() {
        return getRequestorType() == RequestorType.PROXY
            ? new PasswordAuthentication(parts[0], (parts.length > 1 ? parts[1] : "").toCharArray())
            : null;
      }
    };
  }
}
