package dcflex.economics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dcflex.trace.Kind;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CloudOptionsTest {
  /**
   * Fast has speed 2 / (1/2 + 1/6) = 3 and costs 2 x 3 / 3 = 2 for a unit of work; Slow has speed 2
   * and costs 1.5. The delay is 0.5, so A = 0.5 / (0.5 x 2) = 0.5, and the factor is (0.5 x 3 /
   * 0.4) / 0.5 = 7.5. Crawl is too slow, Dear is no cheaper, and Other has another provider.
   */
  private static final List<String> WORKED =
      List.of(
          "Provider|Type|Model|Number of vCPU / GPU|Memory (RAM per CPU, VRAM per GPU)|Unit Price"
              + " ($/(unit·h))|Total device price ($/h)|CPU Score|GPU FP32|GPU FP16|Unit Rated"
              + " Power (W/(vCPU, GPU))|Total Rated Power (W)|Notes",
          "A|GPU|Fast|2*|80 GB|3|6||2|6|400|800|",
          "A|GPU|Slow|1|80 GB|3|3||2|2|300|300|",
          "A|GPU|Crawl|1|80 GB|0.1|0.1||0.5|0.5|300|300|",
          "A|GPU|Dear|1|80 GB|9|9||2|2|300|300|",
          "B|GPU|Other|1|80 GB|1|1||2|2|300|300|");

  @TempDir Path folder;

  @Test
  void theWorkedExampleAsCsvAndAsXlsx() throws IOException {
    Path xlsx = folder.resolve("cloud.xlsx");
    try (OutputStream out = Files.newOutputStream(xlsx);
        Workbook book = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("options");
      for (int row = 0; row < WORKED.size(); row++) {
        String[] cells = WORKED.get(row).split("\\|", -1);
        for (int c = 0; c < cells.length; c++) {
          if (cells[c].matches("[\\d.]+")) {
            sheet.value(row + 2, c, Double.parseDouble(cells[c]));
          } else if (!cells[c].isEmpty()) {
            sheet.value(row + 2, c, cells[c]);
          }
        }
      }
    }
    for (Path file : List.of(Files.write(folder.resolve("cloud.csv"), WORKED), xlsx)) {
      CloudOptions options = CloudOptions.read(file);
      assertThat(options.samples().stringColumn("slower").asList()).containsExactly("1 x Slow");
      assertThat(options.factors(Kind.AI).p50()).isCloseTo(7.5, within(1e-9));
      assertThatThrownBy(options::lambdaFactors).hasMessageContaining("no pair for Lambda");
    }
  }

  @Test
  void theShippedTableGivesItsKnownPercentiles() {
    CloudOptions options = CloudOptions.shipped();
    check(options.factors(Kind.GENERAL), 19, 4.07, 7.33, 17.52);
    check(options.factors(Kind.AI), 94, 1.35, 10.95, 40.32);
    check(options.lambdaFactors(), 68, 0.38, 1.53, 3.69);
    assertThat(Factors.published(Kind.GENERAL).label()).contains("published");
  }

  private static void check(Factors factors, int samples, double... expected) {
    assertThat(factors.label()).contains("recomputed");
    assertThat(factors.samples()).isEqualTo(samples);
    assertThat(new double[] {factors.p25(), factors.p50(), factors.p75()})
        .containsExactly(expected, within(0.0051));
  }
}
