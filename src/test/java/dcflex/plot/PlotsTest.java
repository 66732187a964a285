package dcflex.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dcflex.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
