package dcflex.notebook;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import dcflex.Browser;
import dcflex.Script;
import dcflex.study.internal.store.Figures;
import dcflex.trace.PaperFiles;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the scripts that users run, and looks at the outcome in Chromium with the network cut. */
class JupyterIT {
  private static final Path SITE = Path.of("target/site");

  /** Finds the texts of each plot that leave it or overlap another. */
  private static final String CLASHES =
      """
      [...document.querySelectorAll(".js-plotly-plot .svg-container")].flatMap(plot => {
        const frame = plot.getBoundingClientRect();
        const texts = [...plot.querySelectorAll("text")].filter(text => text.textContent.trim())
          .map(text => [text.textContent, text.getBoundingClientRect()]);
        const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
          && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
        return texts.filter(([, box], i) => box.left < frame.left || box.right > frame.right || box.top < frame.top
          || box.bottom > frame.bottom || texts.slice(0, i).some(([, other]) => overlap(box, other))).map(([text]) => text);
      })
      """;

  @TempDir Path folder;

  @Test
  void everyNotebookRunsFromStoredResultsAndNoLabelIsCutOrCovered() throws Exception {
    System.out.print(new Script(folder, "environment/reproduce.sh").succeed());
    try (Browser browser = new Browser()) {
      for (String figure : Figures.NAMES) {
        Path file = SITE.resolve("figure-" + figure + ".html");
        assertFalse(Files.readString(file).contains("results computed now"), figure);
        assertTrue(
            figure.equals("3")
                || System.getenv("DCFLEX_DATA") == null
                || Files.readString(file).contains("They agree"),
            figure);
        Page page = browser.open(file);
        assertThat(page.locator("img[alt^='Chart;']")).hasCount(0);
        assertEquals(List.of(), page.evaluate(CLASHES), figure);
      }
    }
  }

  @Test
  void withTheirSolutionsEveryCheckOfTheLessonsPasses() throws Exception {
    assertEquals(
        6,
        new Script(folder, "environment/reproduce.sh", "--solutions")
            .succeed()
            .lines()
            .filter(line -> line.startsWith("workshop/lesson"))
            .count());
  }

  @Test
  void withNoDataTheFigureIsStoredAndTheLiveCellSaysItIsADemo() throws Exception {
    new Script(folder, "environment/reproduce.sh", "figure-1", "figure-4").withoutData().succeed();
    try (Browser browser = new Browser()) {
      Page page = browser.open(SITE.resolve("index.html"));
      page.getByText("Figure 1").click();
      assertThat(page.locator("body")).containsText("This is the synthetic demo trace");
      assertThat(page.locator("body"))
          .containsText("Venus (converted, replayed): 2 horizons of 10 days, 3 draws, stored.");
      hoverOverTheHeatMap(page);
    }
  }

  @Test
  void oneSettingSwitchesToThePapersCentresAndNamesTheMissing() throws Exception {
    PaperFiles.write(Files.createDirectories(folder.resolve("cache/data-v1")));
    Path notebook =
        Files.writeString(
            folder.resolve("paper.ipynb"),
            Files.readString(Path.of("notebooks/figure-5.ipynb"))
                .replace("Centres.of(\\\"open", "Centres.of(\\\"paper")
                .replace(
                    "../target/dcflex.jar",
                    Path.of("target/dcflex.jar").toAbsolutePath().toString()));
    String output =
        new Script(
                folder,
                "bash",
                "-c",
                "source environment/common.sh; DCFLEX_STATIC=1 jupyter nbconvert --to notebook"
                    + " --execute --stdout \"$0\"",
                notebook)
            .succeed();
    assertTrue(output.contains("missing and left out: paper/seren, paper/metacentrum."));
    assertTrue(
        output.contains("Saturn (original) against ORNL Titan (original), in a panel of 12"));
  }

  @Test
  void theLivePageDrawsAndAnInterruptLeavesTheKernelUsable() throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Script script = new Script(folder, "environment/lab.sh", "--no-browser", "--port=" + port);
    Process lab = script.start();
    try (Browser browser = new Browser()) {
      Page page = browser.page();
      page.navigate(
          "http://127.0.0.1:"
              + port
              + "/notebooks/notebooks/figure-1.ipynb?token="
              + token(page, script));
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
    assertThat(page.locator(".js-plotly-plot")).hasCount(4);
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

  private static String token(Page page, Script lab) throws IOException {
    for (int waited = 0; waited < Browser.PATIENCE_MILLIS; waited += 500) {
      Matcher token = Pattern.compile("token=(\\w{20,})").matcher(lab.output());
      if (token.find()) {
        return token.group(1);
      }
      page.waitForTimeout(500);
    }
    throw new AssertionError("Jupyter showed no token:\n" + lab.output());
  }
}
