package dcflex.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dcflex.economics.Mondays;
import dcflex.model.Service;
import dcflex.model.Tariff;
import dcflex.operation.Contract;
import dcflex.solver.Flexibility;
import dcflex.solver.Solver;
import dcflex.trace.DataCentre;
import dcflex.trace.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report's numbers, against answers that come by hand or from the paper's model in HiGHS. */
class ReportTest {
  /** On this day the first draw puts the call where the job runs. */
  private static final Instant DAY = Instant.parse("2024-03-05T00:00:00Z");

  /** A kWh of late work costs 0.5 x 40 / 2 = 10 USD. */
  private static final Tariff TARIFF = new Tariff(0.5, 40, 2, 0.05);

  /**
   * One job holds 6 of 10 GPUs for 20 hours of a day, so that a pause of two hours can be made up.
   */
  private static final Flexibility SETTINGS =
      Flexibility.of(
              DataCentre.of(
                      "Ours",
                      Trace.builder().add(DAY, DAY.plus(Duration.ofHours(20)), 6).build(),
                      10)
                  .withWindow(DAY, Duration.ofDays(1)))
          .preemption(Duration.ZERO)
          .threads(1);

  private static final String CONTRACT =
      "format = 1\ncalls_a_year = 1\nbaseline = level\nusd_per_kw_year = 1000\nhours = 0-20\n";

  @TempDir static Path folder;
  private static String opening;
  private static String page;

  @BeforeAll
  static void write() throws IOException {
    Path file = folder.resolve("report.html");
    opening =
        Report.of(SETTINGS, TARIFF)
            .fixedPower(4)
            .operation(operation -> operation.runTimesKnown(true).reliability(0.5))
            .contract(Contract.parse(CONTRACT + "duration_hours = 2\nname = <b>Ours</b>"))
            .contract(Contract.parse(CONTRACT + "duration_hours = 0.1\nname = Odd"))
            .prices(Mondays.prices(folder.resolve("secret-one.csv"), Map.of(168 + 9, 1e6)))
            .prices(Mondays.prices(folder.resolve("secret-two.csv"), Map.of()))
            .prices(
                Mondays.prices(folder.resolve("secret-three.csv"), Map.of()).named("Our contract"))
            .save(file.toString());
    page = Files.readString(file);
  }

  private static double number(String pattern) {
    Matcher found =
        Pattern.compile(pattern.replace("#", "(\\d[\\d,]*(?:\\.\\d+)?)")).matcher(opening);
    assertThat(found.find()).as("%s in %s", pattern, opening).isTrue();
    return Double.parseDouble(found.group(1).replace(",", ""));
  }

  /** The contract pays 1000 USD for each of the usual 12 kW, and its call delays 24 kWh. */
  @Test
  void itOpensWithThePromiseAndTheContractsPay() {
    assertThat(opening).startsWith("Ours can promise, with no foresight");
    assertThat(number("to draw # kW less")).isEqualTo(12);
    assertThat(number("pays best: # USD")).isCloseTo(12 * 1000 - 24 * 10, withinPercentage(0.5));
    assertThat(page)
        .containsSubsequence(
            "One call", "<svg", "&lt;b&gt;Ours", "Odd is left out", "for reference")
        .doesNotContain("<b>");
  }

  @Test
  void thePowerIsThatOfTheWholeJob() {
    assertThat(SETTINGS.solver(Solver.HIGHS).maximize(Service.CONGESTION_MANAGEMENT).normalized())
        .isCloseTo(0.6, within(1e-6));
    assertThat(number("give up # kW")).isEqualTo(12);
    assertThat(number("#% of its peak")).isEqualTo(50);
    // One call in four falls partly after the job's end, where there is nothing to give up.
    assertThat(number("# kW in every such call")).isZero();
  }

  @Test
  void eachCostComesWithItsGapAndBound() {
    for (String offer : List.of("half of that average", "all of it")) {
      assertThat(number(offer + " costs # USD")).isEqualTo(10);
      assertThat(number(offer + " costs [^(]*\\(gap #%")).isLessThanOrEqualTo(1);
      assertThat(number(offer + " costs [^:]*: no schedule costs under #")).isBetween(9.9, 10.0);
    }
  }

  @Test
  void theProfitIsThatOfTheOneSpike() {
    double profit = 12 * (1000 - 10) / Mondays.YEARS;
    assertThat(number("made # USD a year")).isCloseTo(profit, withinPercentage(0.5));
    assertThat(number("no schedule earns over #")).isCloseTo(profit, withinPercentage(1.5));
  }

  @Test
  void thePageNamesNoFile() {
    assertThat(page)
        .doesNotContain("secret", folder.toString())
        .contains("your prices", "your prices 2", "Our contract");
  }

  @Test
  void thePageSpellsAfrrAndSaysThatWorkMayCatchUpInASpike() {
    assertThat(page)
        .doesNotContain("AFRR", "ordinary prices")
        .contains("aFRR", "spike that was declined");
  }
}
