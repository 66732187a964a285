package dcflex.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dcflex.economics.CloudOptions;
import dcflex.economics.Valuation;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.study.Authors;
import dcflex.study.Profitability;
import dcflex.study.Study;
import dcflex.trace.Centres;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class PaperFiguresTest {
  private static final Study STUDY = Study.withDraws(3);
  private static final Centres OPEN = Centres.of("open");
  private static final List<Flexibility> PAIR = OPEN.pair().stream().map(Flexibility::of).toList();

  /** The labels alone, since a search for a subsequence is slow in a long text. */
  private static String texts(Chart chart) {
    return String.join(">", StringUtils.substringsBetween(chart.svg(), "<text", "</text>"));
  }

  @Test
  void theAiCentreIsOnTheLeftWhateverTheOrderOfTheRows() {
    Table load = STUDY.utilisation(OPEN.general(), OPEN.ai());
    Table maps = STUDY.heatMaps(PAIR, 0, 0.1, 0.2).sortDescendingOn("kind", "flexibility");
    assertThat(texts(PaperFigures.figure1(load, maps)))
        .containsSubsequence(
            "(a) AI-focused",
            "(b) General-purpose",
            "(c) AI-focused: Venus",
            ">0% delay",
            "10% delay",
            "20% delay",
            "(d) General-purpose: Theta")
        .contains("Primary response", "Congestion management");
  }

  @Test
  void exactlyTheCellsWithAGapOverFivePercentAreMarked() {
    Table costs = STUDY.costMaps(PAIR, new double[] {1}, Valuation.published(50));
    for (int row = 0; row < costs.rowCount(); row++) {
      costs.doubleColumn("gap").set(row, row < 3 ? 0.051 : 0.05);
    }
    String svg = PaperFigures.figure2(costs, Profitability.prices()).svg();
    assertThat(svg).contains("Optimality gap over 5%", "(c) What three markets pay", "aFRR");
    assertThat(
            StringUtils.countMatches(
                String.join(
                    "", StringUtils.substringsBetween(svg, "<path fill='#e8590c' d='", "'")),
                'M'))
        .as("three cells and the sample in the key")
        .isEqualTo(4);
  }

  @Test
  void tablesWithAndWithoutDynamicQuotaStayApartWhenAppended() {
    Flexibility theta = PAIR.get(1);
    Table both =
        STUDY
            .heatMaps(List.of(theta), 0.2)
            .append(STUDY.heatMaps(List.of(theta.dynamicQuota(0.5)), 0.2));
    assertThat(Plots.heatMaps(both).svg()).contains("dynamic quota 0<", "dynamic quota 0.5<");
  }

  @Test
  void aPanelsFigureNamesItsServicesAndHasAShortCaption() {
    Table panel =
        STUDY.panel(
            OPEN.all().stream().map(Flexibility::of).toList(),
            List.of(Service.CONGESTION_MANAGEMENT, Service.PRIMARY_RESPONSE),
            Valuation.published(50));
    Chart figure = PaperFigures.figure6(panel);
    assertThat(texts(figure))
        .containsSubsequence("(a) Primary response", "(b) Congestion management", "(c) ");
    assertThat(figure.caption()).hasSizeLessThan(220);
    assertThat(figure.svg())
        .contains("r = %.2f".formatted(Authors.correlation(panel).doubleColumn("ours").get(0)));
  }

  @Test
  void theBoxPlotsCountTheOutliersThatTheyCutOff() {
    assertThat(PaperFigures.figure3(CloudOptions.shipped()).caption())
        .containsPattern("[1-9]\\d* outliers are off the scale");
  }

  @Test
  void theAuthorsOwnMapAgreesWithTheSummaryThatTheyPrintElsewhere() {
    Table table = Authors.flexibility(Study.authorsHeatMap());
    Table known = table.where(table.doubleColumn("ours").isNotMissing());
    assertThat(known.stringColumn("quantity").asList())
        .hasSize(3)
        .allMatch(name -> name.startsWith("AI-focused at 20% delay"));
    assertThat(known.doubleColumn("difference").abs().max()).isCloseTo(0, within(0.005));
    assertThat(table.name()).contains("empty where your settings differ");
  }

  @Test
  void aTableThatWasNeverMadeOrIsNotAveragedIsRefusedWithARemedy() {
    assertThatThrownBy(() -> Plots.heatMaps(null)).hasMessageContaining("Run that cell again");
    assertThatThrownBy(() -> Plots.heatMaps(STUDY.unaveraged().heatMaps(PAIR, 0.2)))
        .hasMessageContaining("without unaveraged()");
  }
}
