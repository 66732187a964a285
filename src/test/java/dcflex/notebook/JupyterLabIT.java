package dcflex.notebook;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import dcflex.Browser;
import dcflex.Script;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses JupyterLab with the mouse, in a window of 1024 pixels and with the network cut. */
class JupyterLabIT {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Path FIGURE_1 = Path.of("notebooks/figure-1.ipynb");

  @TempDir static Path folder;
  private static Process lab;
  private static Browser browser;
  private static String address;
  private static String token;

  @BeforeAll
  static void openJupyterLab() throws Exception {
    browser = new Browser();
    browser.page().setViewportSize(1024, 900);
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      address = "127.0.0.1:" + free.getLocalPort();
    }
    Script script =
        new Script(
                folder, "environment/lab.sh", "--no-browser", "--port=" + address.split(":", -1)[1])
            .with("JUPYTERLAB_SETTINGS_DIR", folder.resolve("settings"))
            .with("JUPYTERLAB_WORKSPACES_DIR", folder.resolve("workspaces"));
    lab = script.start();
    for (int waited = 0; token == null; waited += 500) {
      assertTrue(lab.isAlive() && waited < Browser.PATIENCE_MILLIS, script.output());
      Matcher shown = Pattern.compile("token=(\\w{20,})").matcher(script.output());
      token = shown.find() ? shown.group(1) : null;
      browser.page().waitForTimeout(500);
    }
  }

  @AfterAll
  static void close() throws InterruptedException {
    if (lab != null) {
      browser.close();
      lab.destroy();
      lab.waitFor();
    }
  }

  @Test
  void figure1RunsFitsTheWindowHoversSavesSmallAndLinksToTheManual() throws Exception {
    ObjectNode notebook = (ObjectNode) JSON.readTree(FIGURE_1.toFile());
    addCell(
        notebook, "ScatterPlot.create(\"Ann's </script> plot\", maps, \"hours\", \"flexibility\")");
    Page page = runAll("figure-1", notebook);

    Locator mine = page.locator(".jp-CodeCell").last();
    waitUntilIdle(page);
    scrollTo(page, mine);
    assertThat(mine.locator(".gtitle")).hasText("Ann's </script> plot");
    assertThat(mine.locator(".xtitle")).hasText("hours");
    assertThat(mine.locator(".ytitle")).hasText("flexibility");

    Locator figure =
        page.locator(".jp-CodeCell", new Page.LocatorOptions().setHasText("var figure ="));
    scrollTo(page, figure);
    Plotted.hoverOverFigure1(page, figure);
    BoundingBox plot = figure.locator(".js-plotly-plot").boundingBox();
    assertTrue(plot.width > 400 && plot.x + plot.width <= 1024, "ends at " + (plot.x + plot.width));
    page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target/lab-figure-1.png")));

    page.keyboard().press("Control+s");
    page.waitForCondition(() -> saved("figure-1").contains("dcflexWaiting"));
    assertFalse(saved("figure-1").contains("data-dcflex-plotly"));

    Locator link = page.locator(".jp-MarkdownCell a[href*='model.md']").first();
    scrollTo(page, link);
    link.click();
    assertThat(page.locator(".jp-MarkdownViewer h1")).containsText("odel");
  }

  @Test
  void oneStopEndsRunAllDuringALongSearchAndShiftTabThenHelps() throws Exception {
    ObjectNode notebook = (ObjectNode) JSON.readTree(FIGURE_1.toFile());
    ArrayNode cells = notebook.withArrayProperty("cells");
    while (cells.size() > 2) {
      cells.remove(2);
    }
    String search =
        "Study.withDraws(1).costMaps(List.of(Flexibility.of(Traces.open(\"demo-ai\")).maxDelay(%s)),"
            + " new double[] {0.9, 1}, Valuation.NOMINAL)";
    addCell(notebook, search.formatted(0.3));
    addCell(notebook, search.formatted(0.4));
    addCell(notebook, "\"still \" + \"usable\"");
    Page page = runAll("stop", notebook);

    Locator outputs = page.locator(".jp-CodeCell .jp-OutputArea");
    assertThat(outputs.locator("progress")).isVisible();
    page.locator("[data-command='notebook:interrupt-kernel']:visible").first().click();
    assertThat(outputs.nth(1)).containsText("nterrupted");
    assertThat(outputs.nth(2)).containsText("you pressed Stop");
    assertThat(outputs.nth(3)).containsText("you pressed Stop");
    assertThat(outputs.locator("progress")).hasCount(0);
    page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target/lab-stop.png")));

    page.locator(".jp-CodeCell .cm-content").last().click();
    page.keyboard().press("Control+Enter");
    assertThat(outputs.nth(3)).containsText("still usable");

    page.locator(".jp-CodeCell .cm-content").last().click();
    page.keyboard().press("Control+a");
    page.keyboard().insertText("Service.of(Duration.ofHours(2), 365)");
    page.keyboard().press("ArrowLeft");
    page.keyboard().press("Shift+Tab");
    assertThat(page.locator(".jp-Tooltip")).containsText("Service.of(Duration duration");
    page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target/lab-help.png")));
  }

  private static void addCell(ObjectNode notebook, String source) {
    ArrayNode cells = notebook.withArrayProperty("cells");
    ObjectNode cell = cells.addObject().put("cell_type", "code").put("id", "added-" + cells.size());
    cell.put("source", source).putNull("execution_count").putArray("outputs");
    cell.putObject("metadata");
  }

  /** Opens a copy, as deep in the checkout as the original, so that its relative paths hold. */
  private static Page runAll(String name, ObjectNode notebook) throws IOException {
    JSON.writeValue(Path.of("target", name + ".ipynb").toFile(), notebook);
    Page page = browser.page();
    page.onDialog(dialog -> dialog.accept());
    page.navigate(
        "http://%s/lab/workspaces/%s/tree/target/%2$s.ipynb?token=%s"
            .formatted(address, name, token));
    // JJava reports no status before its first cell.
    assertThat(
            page.locator(
                ".jp-StatusBar-TextItem",
                new Page.LocatorOptions().setHasText(Pattern.compile("Java \\| (Idle|Unknown)"))))
        .isVisible();
    page.getByRole(AriaRole.MENUITEM, new Page.GetByRoleOptions().setName("Run").setExact(true))
        .click();
    page.locator(".lm-Menu [data-command='runmenu:run-all']").click();
    return page;
  }

  private static void waitUntilIdle(Page page) {
    assertThat(page.locator(".jp-Notebook-ExecutionIndicator[data-status='busy']")).isVisible();
    assertThat(page.locator(".jp-CodeCell .jp-InputPrompt").last())
        .hasText(Pattern.compile("\\[\\d+]"));
  }

  /** JupyterLab lays out only the cells near the window, so one jump may fall short. */
  private static void scrollTo(Page page, Locator target) {
    for (int jump = 0; jump < 3; jump++) {
      target.evaluate("element => element.scrollIntoView({block: 'center'})");
      page.waitForTimeout(300);
    }
  }

  private static String saved(String name) {
    try {
      return Files.readString(Path.of("target", name + ".ipynb"));
    } catch (IOException beingReplaced) {
      return "";
    }
  }
}
