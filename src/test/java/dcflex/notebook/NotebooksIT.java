package dcflex.notebook;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Page;
import dcflex.Browser;
import dcflex.Script;
import dcflex.economics.Valuation;
import dcflex.study.internal.sweep.Figures;
import dcflex.trace.PaperFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the notebooks as readers do who leave the defaults. */
class NotebooksIT {
  private static final Path SITE = Path.of("target/site");

  @TempDir Path folder;

  @Test
  void everyTryItWorksAsWrittenAndShowsSomethingNew() throws Exception {
    assumeTrue(System.getenv("DCFLEX_DATA") != null, "needs the traces in DCFLEX_DATA");
    String output = new Script(folder, "environment/reproduce.sh", "--try-it").succeed();
    System.out.print(output);
    Figures.NAMES.forEach(
        figure -> assertTrue(output.contains("figure-" + figure + ".ipynb: "), figure));
  }

  @Test
  void theLessonsChecksPassTheSolutionsAndGiveWrongAnswersTheirHints() throws Exception {
    Script.pythonTests(folder, "test_hints.py").succeed();
  }

  @Test
  void aSettingFromTheCommandLineReachesTheFigureAndAMisspeltOneIsRefused() throws Exception {
    String line = "Valuation[] valuations = {Valuation.recomputed(50)};";
    new Script(folder, "environment/reproduce.sh", "figure-s1", "--set", line).succeed();
    String changed = Files.readString(Path.of("target/figure-s1.ipynb"));
    assertTrue(changed.contains(Valuation.recomputed(50).label()));
    assertFalse(changed.contains(Valuation.published(25).label()));

    Script misspelt =
        new Script(folder, "environment/reproduce.sh", "figure-s1", "--set", "double dely = 0.3;");
    assertEquals(1, misspelt.start().waitFor());
    assertTrue(misspelt.output().contains("declares none of the settings"), misspelt.output());
  }

  @Test
  void withNoDataAndPlainPagesTheFigureIsStoredAndTheLiveCellSaysItIsADemo() throws Exception {
    new Script(folder, "environment/reproduce.sh", "--plain", "figure-1").withoutData().succeed();
    try (Browser browser = new Browser()) {
      Page page = browser.open(SITE.resolve("index.html"));
      page.getByText("Figure 1:").click();
      assertThat(page.locator("body")).containsText("This is the synthetic demo trace");
      assertThat(page.locator("body"))
          .containsText("Theta (converted): 2 to 8 horizons of 10 days, 3 draws, stored.");
      Plotted.clashes(page);
      Plotted.hoverOverFigure1(
          page,
          page.locator(
                  ".js-plotly-plot", new Page.LocatorOptions().setHasText("Maximum flexibility"))
              .last());
    }
  }

  @Test
  void oneSettingSwitchesToThePapersCentresAndNamesTheMissing() throws Exception {
    PaperFiles.write(Files.createDirectories(folder.resolve("cache/data-v1")));
    Path notebook =
        Files.writeString(
            folder.resolve("paper.ipynb"),
            Files.readString(Path.of("notebooks/figure-5.ipynb"))
                .replace("Centres.of(\\\"open", "Centres.of(\\\"paper"));
    String output =
        new Script(
                folder,
                "bash",
                "-c",
                "source environment/common.sh; DCFLEX_STATIC=1 run_notebook \"$0\"",
                notebook)
            .succeed();
    assertTrue(output.contains("missing and left out: paper/seren, paper/metacentrum."));
    assertTrue(
        output.contains("Saturn (original) against ORNL Titan (original), in a panel of 12"));
  }
}
