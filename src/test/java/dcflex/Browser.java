package dcflex;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Chromium with the network cut, but for loopback. Opening it skips the test where there is none.
 */
public final class Browser implements AutoCloseable {
  public static final int PATIENCE_MILLIS = Integer.getInteger("dcflex.patience", 120_000);

  private final Playwright playwright;
  private final Page page;

  public Browser() {
    Optional<Path> chromium =
        Script.find(System.getenv().getOrDefault("DCFLEX_CHROMIUM", "chromium"));
    assumeTrue(chromium.isPresent(), "needs Chromium");
    playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
    page =
        playwright
            .chromium()
            .launch(
                new BrowserType.LaunchOptions()
                    .setExecutablePath(chromium.get())
                    .setArgs(
                        List.of(
                            "--disable-quic",
                            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")))
            .newPage();
    page.setDefaultTimeout(PATIENCE_MILLIS);
  }

  public Page page() {
    return page;
  }

  public Page open(Path file) {
    page.navigate(file.toAbsolutePath().toUri().toString());
    return page;
  }

  @Override
  public void close() {
    playwright.close();
  }
}
