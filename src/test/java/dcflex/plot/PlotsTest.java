package dcflex.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dcflex.study.Profitability;
import dcflex.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class PlotsTest {
  @Test
  void markupInANameStaysText(@TempDir Path folder) throws IOException {
    Table table = Study.authorsHeatMap();
    table
        .stringColumn("centre")
        .set(table.stringColumn("centre").isNotMissing(), "</script><b>'%s\"");
    Chart chart = Plots.heatMaps(table);
    assertThat(chart.svg()).contains("&lt;/script&gt;&lt;b&gt;", "mean 0.33").doesNotContain("<b>");
    assertThat(chart.plotlyScript()).contains("&lt;/script&gt;").doesNotContain("</script>", "<b>");
    chart.save(folder.resolve("a.png").toString());
    assertThat(ImageIO.read(folder.resolve("a.png").toFile()).getWidth()).isEqualTo(1350);
  }

  @Test
  void aChartIsRestyledInItsPictureAndItsPlotAlike() {
    Chart plain = Plots.heatMaps(Study.authorsHeatMap());
    Chart mine =
        plain
            .title("My title")
            .xLabel("My x")
            .yLabel("My y")
            .colourScale(ColourScale.of("white", "red"))
            .colourRange(0, 0.5)
            .size(500, 640);
    for (String drawn : List.of(mine.svg(), mine.plotlyScript())) {
      assertThat(drawn)
          .contains("My title", "My x", "My y", "#ff0000", "640")
          .doesNotContain("Duration (h)", "#081d58");
    }
    // A flexibility of 0.25 lies halfway along the chosen range.
    assertThat(mine.svg())
        .contains("fill='#ff8080'")
        .startsWith("<svg xmlns='http://www.w3.org/2000/svg' width='500' height='640'");
    assertThat(plain.svg()).contains("Duration (h)").doesNotContain("My title");
    assertThat(Plots.prices(Profitability.prices()).colours("navy").svg())
        .contains("#000080", "#d55e00")
        .doesNotContain("#0072b2");
  }

  @Test
  void aStyleThatCannotBeDrawnIsRefusedWithARemedy() {
    Chart maps = Plots.heatMaps(Study.authorsHeatMap());
    assertThatThrownBy(() -> maps.colourRange(1, 0)).hasMessageContaining("the lower first");
    assertThatThrownBy(() -> maps.size(900, 50)).hasMessageContaining("Give at least");
    assertThatThrownBy(() -> maps.colours("red")).hasMessageContaining("colourScale");
    for (String colour : List.of("redd", "#12", "rgb(1", "", "red' onload='x")) {
      assertThatThrownBy(() -> ColourScale.of("white", colour))
          .hasMessageContaining("'" + colour + "' is not a colour");
    }
    assertThatThrownBy(() -> Plots.prices(Profitability.prices()).colourRange(0, 1))
        .hasMessageContaining("no heat map");
  }

  @Test
  void theWrongTableIsRefused() {
    assertThatThrownBy(() -> Plots.utilisation(Study.authorsHeatMap()))
        .hasMessageContaining("[centre, day, utilisation]");
  }

  @Test
  void aNameIsNoFormulaInTheCsv(@TempDir Path folder) throws IOException {
    Table table = Study.authorsHeatMap();
    table.stringColumn("centre").set(table.stringColumn("centre").isNotMissing(), "=1+1,x");
    Plots.heatMaps(table).save(folder.resolve("a.csv").toString());
    assertThat(Files.readAllLines(folder.resolve("a.csv")).get(1))
        .startsWith("\"'=1+1,x\",0.2,0.25,365.0,0.69,,");
  }
}
