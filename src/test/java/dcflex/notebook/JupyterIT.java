package dcflex.notebook;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.BoundingBox;
import dcflex.SharedData;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the scripts that users run, and looks at the outcome in Chromium with the network cut. */
class JupyterIT {
  private static final Path PAGE = Path.of("target/site/figure-1.html").toAbsolutePath();
  private static final int PATIENCE_MILLIS = 180_000;
  private static Playwright playwright;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
  }

  @AfterAll
  static void stop() {
    playwright.close();
  }

  @Test
  void withNoDataTheFigureIsStoredAndTheLiveCellSaysItIsADemo() throws Exception {
    ProcessBuilder reproduce = command("environment/reproduce.sh");
    reproduce.environment().remove("DCFLEX_DATA");
    succeed(reproduce);
    assertTrue(Files.readString(PAGE).contains("This is the synthetic demo trace"));
    Page page = browser();
    page.navigate(PAGE.resolveSibling("index.html").toUri().toString());
    page.getByText("Figure 1").click();
    assertThat(page.locator("body"))
        .containsText("Venus (converted, replayed): 2 horizon(s) of 10 days, 3 draw(s), stored.");
    hoverOverTheHeatMap(page);
  }

  @Test
  void withDataTheLiveCellAgrees() throws Exception {
    SharedData.require("traces");
    succeed(command("environment/reproduce.sh"));
    assertTrue(Files.readString(PAGE).contains("They agree."));
  }

  @Test
  void theLivePageDrawsAndAnInterruptLeavesTheKernelUsable() throws Exception {
    Page page = browser();
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Process lab = command("environment/lab.sh", "--no-browser", "--port=" + port).start();
    try {
      page.navigate(
          "http://127.0.0.1:" + port + "/notebooks/notebooks/figure-1.ipynb?token=" + token(page));
      page.waitForSelector("#notebook-container, .jp-Notebook");
      assumeTrue(
          page.locator("#notebook-container").count() > 0, "drives the classic notebook's page");
      page.waitForFunction("window.Jupyter?.notebook?.kernel?.info_reply?.language_info");
      page.evaluate(
          "Jupyter.notebook.set_autosave_interval(0); Jupyter.notebook.execute_all_cells()");
      hoverOverTheHeatMap(page);

      run(
          page,
          "study.heatMaps(List.of(Flexibility.of(Traces.open(\"demo-ai\")).dynamicQuota(0.5)), 0.3,"
              + " 0.4, 0.5, 0.6)");
      assertThat(page.locator("progress")).isVisible();
      page.evaluate("Jupyter.notebook.kernel.interrupt()");
      assertThat(page.locator(".output_error")).containsText("nterrupted");
      page.waitForTimeout(500);
      run(page, "\"still \" + \"usable\"");
      assertThat(page.locator(".output").last()).containsText("still usable");
    } finally {
      lab.destroy();
      lab.waitFor();
    }
  }

  private static void run(Page page, String code) {
    page.evaluate(
        "code => { const c = Jupyter.notebook.insert_cell_at_bottom('code'); c.set_text(code);"
            + " c.execute(); }",
        code);
  }

  private void hoverOverTheHeatMap(Page page) {
    assertThat(page.locator(".js-plotly-plot")).hasCount(5);
    Locator figure = page.locator(".js-plotly-plot").nth(3);
    assertThat(figure.locator(".hm image")).hasCount(9); // Eight maps and the colour bar.
    Locator map = figure.locator(".hm image").nth(2);
    map.scrollIntoViewIfNeeded();
    page.waitForTimeout(1000);
    BoundingBox box = map.boundingBox();
    page.mouse()
        .move(
            box.x + box.width / 16,
            box.y + box.height * 9 / 16,
            new Mouse.MoveOptions().setSteps(3));
    assertThat(figure.locator(".hovertext"))
        .containsText(Pattern.compile("2 h x 365 a year.*flexibility 0\\.\\d+.*interval"));
  }

  private static Page browser() {
    String name = System.getenv().getOrDefault("DCFLEX_CHROMIUM", "chromium");
    Optional<Path> chromium =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
            .map(place -> Path.of(place).resolve(name))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(chromium.isPresent(), "needs Chromium");
    Page page =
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
    return page;
  }

  private String token(Page page) throws IOException {
    for (int waited = 0; waited < PATIENCE_MILLIS; waited += 500) {
      Matcher token =
          Pattern.compile("token=(\\w{20,})").matcher(Files.readString(folder.resolve("log")));
      if (token.find()) {
        return token.group(1);
      }
      page.waitForTimeout(500);
    }
    throw new AssertionError(
        "Jupyter showed no token:\n" + Files.readString(folder.resolve("log")));
  }

  private ProcessBuilder command(String... words) {
    ProcessBuilder builder =
        new ProcessBuilder(words)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    builder.environment().put("DCFLEX_CACHE", folder.resolve("cache").toString());
    return builder;
  }

  private void succeed(ProcessBuilder command) throws IOException, InterruptedException {
    int exit = command.start().waitFor();
    assertEquals(0, exit, Files.readString(folder.resolve("log")));
  }
}
