package dcflex.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dcflex.Browser;
import dcflex.Script;
import dcflex.model.PowerModel;
import dcflex.model.Tariff;
import dcflex.solver.Flexibility;
import dcflex.study.Calculator;
import dcflex.study.Study;
import dcflex.trace.Exports;
import dcflex.trace.Traces;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class PagesIT {
  private static final String MARKUP =
      "<b id=x>A&B</b></title><script>document.body.remove()</script>'%s\"";

  @TempDir Path folder;

  @Test
  void aSliderGivesWhatTheLibraryComputes() throws Exception {
    Path file = folder.resolve("calculator.html");
    new Script(folder, "./dcflex", "scale", "--page", file).withoutData().succeed();
    Table expected =
        Calculator.of(Study.withDraws(3), Flexibility.of(Traces.open("theta")).dynamicQuota(0.5), 1)
            .table(
                1000,
                PowerModel.of(0.71).withIdleKw(0.2).withPue(1.3).withFixedKw(50),
                Tariff.NOMINAL.withHourlyPrice(4).withEnergyPrice(0.2));
    try (Browser browser = new Browser()) {
      Page page = browser.open(file);
      page.selectOption("#like", "Theta (converted)");
      page.selectOption("#quota", "twice the resources run 50% faster");
      page.selectOption("#share", "100%");
      page.locator("#power-slider").press("ArrowRight");
      page.locator("#price-slider").fill("4");
      page.locator("#idle").fill("0.2");
      page.locator("#pue").fill("1.3");
      page.locator("#fixed").fill("50");
      page.locator("#energy").fill("0.2");
      Table daily =
          expected.where(
              expected
                  .doubleColumn("hours")
                  .isEqualTo(1)
                  .and(expected.doubleColumn("per year").isEqualTo(365)));
      Locator cell = page.getByTitle("1 h, 365 times a year");
      double offer = daily.doubleColumn("offer (kW)").get(0);
      assertThat(Double.parseDouble(cell.textContent())).isCloseTo(offer, withinPercentage(0.5));
      cell.click();
      assertThat(page.locator("h1 ~ p").first().textContent())
          .startsWith("This is an estimate, not an amount to promise.")
          .contains("1 h, 365 times a year", "about " + cell.textContent() + " kW");
      assertThat(page.locator("#power-model").textContent())
          .contains("0.2 kW for an idle one, a PUE of 1.3");
      List<Locator> rows = page.locator("#rows tr").all();
      assertThat(rows).hasSize(expected.rowCount());
      for (int row = 0; row < rows.size(); row++) {
        List<String> cells = rows.get(row).locator("td").allTextContents();
        assertThat(cells).hasSize(expected.columnIndex("gap") + 1);
        for (int column = 0; column < cells.size(); column++) {
          double shown = Double.parseDouble(cells.get(column).replaceAll("[,%]", ""));
          double value = expected.doubleColumn(column).get(row);
          if (cells.get(column).endsWith("%")) {
            assertThat(shown).isCloseTo(100 * value, within(0.06));
          } else {
            assertThat(shown).isCloseTo(value, withinPercentage(0.06));
          }
        }
      }
    }
  }

  @Test
  void aReportOnSacctShowsMarkupAsTextNamesNobodyLoadsNothingAndFitsAPhone() throws Exception {
    Path jobs = Exports.SACCT.write(Exports.random(1, 60, 7), folder);
    Files.writeString(jobs, Files.readString(jobs).replace("\"a|b", "secret-job"));
    Path prices =
        Files.writeString(
            folder.resolve("secret-prices.csv"),
            "time,price\n"
                + IntStream.range(0, 400)
                    .mapToObj(
                        hour ->
                            (1_600_000_000 / 3600 + hour) * 3600L
                                + ","
                                + (hour % 150 == 99 ? 9000 : 50))
                    .collect(Collectors.joining("\n")));
    Path file = folder.resolve("report.html");
    new Script(
            folder,
            "./dcflex",
            "report",
            "-",
            "--capacity",
            50,
            "--power-kw",
            0.7,
            "--idle-kw",
            0.2,
            "--timezone",
            "Europe/Berlin",
            "--limit-kw",
            12,
            "--hourly-price",
            2,
            "--name",
            MARKUP,
            "--prices",
            prices,
            "--time-limit",
            "10s",
            "--out",
            file)
        .withoutData()
        .reading(jobs)
        .succeed();
    assertThat(Files.readString(file)).doesNotContain("secret", folder.toString());
    try (Browser browser = new Browser()) {
      List<String> requests = new ArrayList<>();
      browser.page().onRequest(request -> requests.add(request.url()));
      Page page = browser.open(file);
      assertThat(page.title()).endsWith(MARKUP);
      assertThat(page.locator("#answer").textContent()).startsWith("Sign nothing yet");
      assertThat(page.locator("body").innerText())
          .contains("50 GPUs", "(Europe/Berlin)", "0.2 kW when idle", "Under a limit of 12 kW")
          .doesNotContain("kW in every such call");
      page.locator("summary").all().forEach(Locator::click);
      assertThat(page.locator("body").innerText())
          .contains(MARKUP + " can give up", "kW in every such call", "your prices");
      assertThat(page.locator("#x, script").count()).isZero();
      for (int width : List.of(1400, 390)) {
        page.setViewportSize(width, 800);
        assertThat(page.locator("svg:not(svg svg):visible").count()).isEqualTo(6);
        assertThat(page.evaluate("document.documentElement.scrollWidth")).isEqualTo(width);
      }
      assertThat(page.getByText("falls back to its price percentiles").count()).isEqualTo(4);
      assertThat(requests).hasSize(1);
    }
  }
}
