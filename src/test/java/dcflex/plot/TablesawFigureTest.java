package dcflex.plot;

import static org.assertj.core.api.Assertions.assertThat;

import dcflex.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.api.AreaPlot;
import tech.tablesaw.plotly.api.BoxPlot;
import tech.tablesaw.plotly.api.BubblePlot;
import tech.tablesaw.plotly.api.Heatmap;
import tech.tablesaw.plotly.api.Histogram;
import tech.tablesaw.plotly.api.HorizontalBarPlot;
import tech.tablesaw.plotly.api.LinePlot;
import tech.tablesaw.plotly.api.PiePlot;
import tech.tablesaw.plotly.api.Scatter3DPlot;
import tech.tablesaw.plotly.api.ScatterPlot;
import tech.tablesaw.plotly.api.TimeSeriesPlot;
import tech.tablesaw.plotly.api.VerticalBarPlot;
import tech.tablesaw.plotly.api.ViolinPlot;
import tech.tablesaw.plotly.components.Axis;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.components.Grid;
import tech.tablesaw.plotly.components.Layout;
import tech.tablesaw.plotly.traces.BarTrace;
import tech.tablesaw.plotly.traces.HeatmapTrace;
import tech.tablesaw.plotly.traces.HistogramTrace;
import tech.tablesaw.plotly.traces.ScatterTrace;

class TablesawFigureTest {
  private static final Table TABLE =
      Table.create(
          DoubleColumn.create("hours", IntStream.range(0, 24).mapToDouble(i -> i)),
          DoubleColumn.create(
              "load", IntStream.range(0, 24).mapToDouble(i -> i == 5 ? 40 : 3 + i * i % 11)),
          StringColumn.create(
              "centre", IntStream.range(0, 24).mapToObj(i -> "Centre number " + i % 3)),
          StringColumn.create(
              "shift", IntStream.range(0, 24).mapToObj(i -> i < 7 ? "night" : "day")),
          DateColumn.create(
              "date", IntStream.range(0, 24).mapToObj(LocalDate.of(2024, 3, 1)::plusDays)));

  static Stream<Figure> drawn() {
    double[] x = {1, 10, 100, 1000};
    double[] y = {2, Double.NaN, 3, 5};
    return Stream.of(
        ScatterPlot.create("Mine", TABLE, "hours", "load", "centre"),
        LinePlot.create("Mine", TABLE, "hours", "load"),
        AreaPlot.create("Mine", TABLE, "hours", "load"),
        BubblePlot.create("Mine", TABLE, "hours", "load", "load"),
        TimeSeriesPlot.create("Mine", TABLE, "date", "load"),
        VerticalBarPlot.create(
            "Mine", TABLE.first(3), "centre", Layout.BarMode.STACK, "load", "hours"),
        HorizontalBarPlot.create(
            "Mine", TABLE.first(3), "centre", Layout.BarMode.GROUP, "load", "hours"),
        Histogram.create("Mine", TABLE, "load"),
        BoxPlot.create("Mine", TABLE, "centre", "load"),
        Heatmap.create("Mine", TABLE, "centre", "shift"),
        new Figure(
            Layout.builder("Mine")
                .xAxis(Axis.builder().type(Axis.Type.LOG).build())
                .yAxis(Axis.builder().range(2.5, 6).build())
                .build(),
            ScatterTrace.builder(x, y).mode(ScatterTrace.Mode.LINE_AND_MARKERS).build()),
        new Figure(
            Layout.builder("Mine")
                .grid(Grid.builder().rows(1).columns(2).pattern(Grid.Pattern.INDEPENDENT).build())
                .build(),
            ScatterTrace.builder(x, y).build(),
            BarTrace.builder(new Object[] {"a", "b"}, new double[] {1, -2})
                .xAxis("x2")
                .yAxis("y2")
                .build()));
  }

  @ParameterizedTest
  @MethodSource("drawn")
  void thePictureHasTheTitleAndTheMarks(Figure figure) {
    Chart chart = Chart.of(figure);
    assertThat(chart.svg())
        .contains(">Mine<")
        .containsAnyOf("#0072b2", "#ffffd9")
        .doesNotContain("NaN", "Only the", "Nothing to draw");
    assertThat(chart.plotlyScript()).contains("\"title\":{\"text\":\"Mine\"");
    assertThat(chart.plotlyScript()).contains("\"height\":" + chart.height());
  }

  @Test
  void otherTracesAreNamedInThePictureAndKeptInThePlot() {
    for (Figure figure :
        List.of(
            PiePlot.create("Mine", TABLE.first(3), "centre", "load"),
            ViolinPlot.create("Mine", TABLE, "centre", "load", true, true),
            Scatter3DPlot.create("Mine", TABLE, "hours", "load", "load"))) {
      assertThat(Chart.of(figure).svg())
          .containsPattern("Only the interactive plot shows its (pie|violin|scatter3d) traces");
      assertThat(Chart.of(figure).plotlyScript())
          .containsPattern("\"type\":\"(pie|violin|scatter3d)\"");
    }
  }

  @Test
  void aHistogramsBarsAreAsHighAsItsCounts() {
    String svg =
        Chart.of(
                new Figure(
                    HistogramTrace.builder(new double[] {0, 0.2, 0.4, 1.5, 2.5, 3})
                        .nBinsX(3)
                        .build()))
            .svg();
    List<Double> heights =
        Pattern.compile("fill='#0072b2' d='M\\S+ ([\\d.]+)L\\S+ [\\d.]+L\\S+ ([\\d.]+)L")
            .matcher(svg)
            .results()
            .map(bar -> Double.parseDouble(bar.group(1)) - Double.parseDouble(bar.group(2)))
            .toList();
    assertThat(heights.stream().map(height -> Math.round(height / heights.get(1))))
        .containsExactly(3L, 1L, 1L, 1L);
  }

  @Test
  void awkwardTextStaysText(@TempDir Path folder) throws IOException {
    String text = "C:\\users\\ \"Ann's\" </script> & $1\\";
    Table table = TABLE.first(2);
    table.stringColumn("centre").set(0, "=" + text);
    Chart chart = Chart.of(VerticalBarPlot.create(text, table, "centre", "load"));
    assertThat(chart.svg()).contains(">C:\\users\\ \"Ann's\" &lt;/script&gt; &amp; $1\\<");
    assertThat(chart.plotlyScript())
        .doesNotContain("</script>")
        .contains("C:\\\\users\\\\ \\\"Ann's\\\" &lt;/script&gt;");
    chart.save(folder.resolve("a.csv").toString());
    assertThat(Files.readAllLines(folder.resolve("a.csv")).get(1)).contains("'=C:\\users", ",3.0");
  }

  @Test
  void aSeriesOfOnePointShowsAsAMarker() {
    Chart chart = Chart.of(LinePlot.create("Mine", TABLE.first(3), "hours", "load", "centre"));
    assertThat(chart.svg().split("fill-opacity", -1)).hasSize(3 + 1);
    assertThat(chart.plotlyScript()).contains("lines+markers");
    assertThat(chart.caption()).isEmpty();
    assertThat(Chart.of(LinePlot.create("Mine", TABLE, "hours", "load")).svg())
        .doesNotContain("fill-opacity");
  }

  @Test
  void aPictureWithNothingInItSaysSo() {
    double[] x = {1, 2};
    Layout far = Layout.builder().yAxis(Axis.builder().range(5, 6).build()).build();
    for (Figure figure :
        List.of(
            LinePlot.create("Mine", TABLE.emptyCopy(), "hours", "load", "centre"),
            new Figure(ScatterTrace.builder(x, new double[] {Double.NaN, Double.NaN}).build()),
            new Figure(far, ScatterTrace.builder(x, x).build()))) {
      assertThat(Chart.of(figure).svg()).contains("Nothing to draw");
      assertThat(Chart.of(figure).caption()).contains("Nothing to draw");
    }
  }

  @Test
  void anEmptyTableGivesEmptyAxes() {
    assertThat(Chart.of(ScatterPlot.create("Mine", TABLE.emptyCopy(), "hours", "load")).svg())
        .contains(">hours<", ">load<");
  }

  @Test
  void ourChartsAreTablesawFiguresThatCanBeChanged() {
    Chart chart = Plots.heatMaps(Study.authorsHeatMap());
    Figure figure = chart.figure();
    assertThat(figure.getTraces()).hasOnlyElementsOfTypes(HeatmapTrace.class, ScatterTrace.class);
    assertThat(figure.asJavascript("here"))
        .contains("Plotly.newPlot(target_here, data", "colorscale", "mean 0.33");
    assertThat(Chart.of(figure).svg()).isEqualTo(chart.svg());

    figure.setLayout(Layout.builder("Changed").build());
    assertThat(Chart.of(figure).plotlyScript()).contains("Changed", "mean 0.33");
    assertThat(Chart.of(figure).svg()).contains(">Changed<");
  }
}
