package dcflex.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.study.Study;
import dcflex.trace.Centres;
import dcflex.trace.Traces;
import dcflex.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageInputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.api.LinePlot;

class SavedChartTest {
  private static final Study STUDY = Study.withDraws(3);
  private static final Centres OPEN = Centres.of("open");
  private static final Table AI = STUDY.heatMaps(List.of(Flexibility.of(OPEN.ai())), 0, 0.1, 0.2);

  @TempDir Path folder;

  private Path saved(Chart chart, String name) {
    chart.save(folder.resolve(name).toString());
    return folder.resolve(name);
  }

  private JsonNode provenanceOf(Chart chart) throws IOException {
    saved(chart, "a.csv");
    return new ObjectMapper().readTree(folder.resolve("a.csv.provenance.json").toFile());
  }

  @Test
  void aPdfHasTheColumnsWidthAndLegibleTextInEmbeddedFonts() throws IOException {
    String title =
        "Z\u00fcrich, \u0141\u00f3d\u017a, \u0394 \u2264 5 \u00b5s, \u041c\u0413\u0423 office";
    Chart chart = Plots.heatMaps(AI).title(title);
    for (Map.Entry<Double, Chart> width :
        Map.of(88.9, chart.singleColumn(), 182.0, chart.doubleColumn()).entrySet()) {
      try (PDDocument pdf = Loader.loadPDF(saved(width.getValue(), "a.pdf").toFile())) {
        List<TextPosition> letters = new ArrayList<>();
        PDFTextStripper reader =
            new PDFTextStripper() {
              @Override
              protected void processTextPosition(TextPosition letter) {
                letters.add(letter);
              }
            };
        reader.getText(pdf);
        float points = pdf.getPage(0).getMediaBox().getWidth();
        assertThat(points * 25.4 / 72).isBetween(width.getKey() - 0.2, width.getKey() + 0.2);
        assertThat(String.join("", letters.stream().map(TextPosition::getUnicode).toList()))
            .contains(title, "20% delay", ".59");
        assertThat(letters)
            .allMatch(letter -> letter.getFont().isEmbedded())
            // The ticks of a colour bar are small strokes of this character.
            .filteredOn(letter -> !letter.getUnicode().equals("|"))
            .allMatch(letter -> letter.getTextMatrix().getScalingFactorX() > 5.3);
        assertThat(pdf.getPage(0).getResources().getXObjectNames()).as("bitmaps").isEmpty();
      }
    }
  }

  @Test
  void whatAPdfCannotShowIsRefusedAndLeavesNoFile() {
    Chart chart = Plots.heatMaps(AI);
    assertThatThrownBy(() -> saved(chart.title("\u0378"), "a.pdf"))
        .hasMessageContainingAll("U+0378", "SVG");
    assertThatThrownBy(() -> saved(chart.title("\u05d0\u05d1"), "a.pdf"))
        .hasMessageContaining("right to left");
    assertThatThrownBy(() -> chart.printWidth(3.5)).hasMessageContaining("millimetres");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void everyFormatCarriesTheSameProvenanceAfterAFilterAndASort() throws Exception {
    Table rows =
        AI.where(AI.doubleColumn("max delay").isEqualTo(0.2))
            .sortOn("hours")
            .setName("</metadata>");
    Chart chart = Plots.heatMaps(rows).title("Mine");
    JsonNode json = provenanceOf(chart);
    assertThat(json.path("trace_checksum").asText()).isEqualTo(OPEN.ai().fingerprint());
    assertThat(json.path("version").asText()).matches("\\d+\\.\\d+.*");
    assertThat(json.path("seed").asInt()).isEqualTo(1);
    assertThat(json.path("parts").findValuesAsText("max_delay"))
        .containsExactly("0.0", "0.1", "0.2");

    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(saved(chart, "a.svg").toFile())
                .getElementsByTagName("metadata")
                .item(0)
                .getTextContent())
        .isEqualTo(json.toString());
    try (PDDocument pdf = Loader.loadPDF(saved(chart, "a.pdf").toFile())) {
      assertThat(pdf.getDocumentInformation().getCustomMetadataValue("dcflex-provenance"))
          .isEqualTo(json.toString());
    }
    try (ImageInputStream png = ImageIO.createImageInputStream(saved(chart, "a.png").toFile())) {
      ImageReader reader = ImageIO.getImageReaders(png).next();
      reader.setInput(png);
      IIOMetadataNode tree =
          (IIOMetadataNode) reader.getImageMetadata(0).getAsTree("javax_imageio_png_1.0");
      assertThat(
              ((IIOMetadataNode) tree.getElementsByTagName("iTXtEntry").item(0))
                  .getAttribute("text"))
          .isEqualTo(json.toString());
    }
  }

  @Test
  void appendedTablesNameBothTracesAndLeaveTheOriginalAlone() throws IOException {
    Table both = AI.copy().append(STUDY.heatMaps(List.of(Flexibility.of(OPEN.general())), 0.2));
    assertThat(provenanceOf(Plots.heatMaps(both)).findValuesAsText("trace_checksum"))
        .contains(OPEN.ai().fingerprint(), OPEN.general().fingerprint());
    assertThat(provenanceOf(Plots.heatMaps(AI)).findValuesAsText("trace_checksum"))
        .containsExactly(OPEN.ai().fingerprint());
  }

  @Test
  void aTablesawFigureTakesItsProvenanceFromTheTableThatItIsGiven() throws IOException {
    Chart chart = Chart.of(LinePlot.create("Mine", AI, "hours", "flexibility"));
    assertThat(provenanceOf(chart).has("trace_checksum")).isFalse();
    assertThat(provenanceOf(chart.from(AI)).has("trace_checksum")).isTrue();
  }

  @Test
  void aScheduleKnowsItsSeedAndItsCalls() throws IOException {
    Workload day = Workload.of(Traces.open("demo-ai")).horizon(Duration.ofDays(1)).groups(5);
    JsonNode json =
        provenanceOf(
            Plots.schedule(Flexibility.of(day).seed(7).maximize(Service.CONGESTION_MANAGEMENT, 0)));
    assertThat(json.path("seed").asInt()).isEqualTo(7);
    assertThat(json.path("groups").asInt()).isEqualTo(5);
    assertThat(json.at("/calls_in_steps/0/length").asInt()).isEqualTo(8);
  }
}
