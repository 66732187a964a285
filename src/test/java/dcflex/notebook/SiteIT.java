package dcflex.notebook;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Page;
import dcflex.Browser;
import dcflex.Script;
import dcflex.study.internal.sweep.Figures;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the main command, copies its site elsewhere, and reads the copy in Chromium with the network
 * cut.
 */
class SiteIT {
  private static final Pattern REFERENCE =
      Pattern.compile("<(a|img|link|script)\\b[^>]*?\\s(?:href|src)=\"(?!data:|#)([^\"#?]*+)");

  @TempDir static Path folder;
  private static Path site;

  @BeforeAll
  static void runEveryNotebook() throws Exception {
    FileUtils.deleteQuietly(new File("target/site"));
    String output = new Script(folder, "environment/reproduce.sh").succeed();
    System.out.print(output);
    assertFalse(output.contains("WARNING"), output);
    site = folder.resolve("a copy");
    FileUtils.copyDirectory(new File("target/site"), site.toFile());
  }

  @Test
  void noLinkOrPictureIsBrokenAndOnlyLinksLeadToTheWeb() throws IOException {
    List<String> faults = new ArrayList<>();
    int checked = 0;
    for (File page : FileUtils.listFiles(site.toFile(), new String[] {"html"}, true)) {
      for (MatchResult found :
          REFERENCE.matcher(Files.readString(page.toPath())).results().toList()) {
        URI target = page.toURI().resolve(found.group(2));
        boolean sound =
            target.getScheme().equals("file")
                ? Path.of(target).startsWith(site) && Files.exists(Path.of(target))
                : found.group(1).equals("a");
        if (!sound) {
          faults.add(page.getName() + ": " + found.group(2));
        }
        checked++;
      }
    }
    assertEquals(List.of(), faults);
    assertTrue(checked > 2000, "checked only " + checked);
  }

  @Test
  void everyFigureIsStoredAndInteractiveAndNoLabelIsCutOrCovered() throws IOException {
    // Without the traces the live cell solves the demo trace, which has no stored result.
    String liveCheck =
        System.getenv("DCFLEX_DATA") == null ? "This is the synthetic demo trace" : "They agree";
    try (Browser browser = new Browser()) {
      List<String> failed = new ArrayList<>();
      browser.page().onRequestFailed(request -> failed.add(request.url()));
      browser.page().setViewportSize(1600, 900);
      for (String figure : Figures.NAMES) {
        Path file = site.resolve("figure-" + figure + ".html");
        String html = Files.readString(file);
        assertFalse(
            Pattern.compile("results? computed now|data-dcflex-plotly").matcher(html).find(),
            figure);
        assertTrue(figure.equals("3") || html.contains(liveCheck), figure);
        assertTrue(html.contains("Open in Binder") && html.contains("_downloads/"), figure);
        assertEquals(List.of(), Plotted.clashes(browser.open(file)), figure);
      }
      assertEquals(List.of(), failed);
    }
  }

  @Test
  void aReaderSearchesReadsAnEquationAndMovesASlider() {
    try (Browser browser = new Browser()) {
      Page page = browser.open(site.resolve("index.html"));
      assertThat(page.locator("article strong").first()).containsText("can give up");
      page.locator("input[name='q']").fill("preemption");
      page.keyboard().press("Enter");
      page.locator("#search-results a", new Page.LocatorOptions().setHasText("The model"))
          .first()
          .click();
      assertThat(page.locator("div.math math").first()).isVisible();

      browser.open(site.resolve("index.html")).getByText("The calculator").click();
      assertThat(page.locator("#answer")).containsText("kW");
      String before = page.locator("#answer").textContent();
      page.locator("#capacity-slider").fill("5000");
      assertNotEquals(before, page.locator("#answer").textContent());
    }
  }

  @Test
  void noPageIsWiderThanAPhone() {
    try (Browser browser = new Browser()) {
      browser.page().setViewportSize(390, 800);
      for (String name :
          List.of(
              "index",
              "00-start-here",
              "figure-2",
              "calculator",
              "docs/reference/model",
              "workshop/lesson-2")) {
        assertEquals(
            390,
            browser
                .open(site.resolve(name + ".html"))
                .evaluate("document.documentElement.scrollWidth"),
            name);
      }
    }
  }
}
