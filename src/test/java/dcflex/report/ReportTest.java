package dcflex.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dcflex.economics.Mondays;
import dcflex.grid.Limit;
import dcflex.internal.Provenance;
import dcflex.internal.concurrent.Deadline;
import dcflex.model.PowerCurve;
import dcflex.model.PowerModel;
import dcflex.model.Service;
import dcflex.model.Tariff;
import dcflex.operation.Contract;
import dcflex.solver.Flexibility;
import dcflex.solver.Solver;
import dcflex.trace.DataCentre;
import dcflex.trace.Trace;
import dcflex.trace.TraceReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report's numbers, against answers that come by hand or from the paper's model in HiGHS. */
class ReportTest {
  /** On this day the first draw puts the call where the job runs. */
  private static final Instant DAY = Instant.parse("2024-03-05T00:00:00Z");

  /** A pause saves (1.25 - 0.25) x 2 = 2 kW, so a kWh of late work costs 0.5 x 40 / 2 = 10 USD. */
  private static final Tariff TARIFF = Tariff.NOMINAL.withHourlyPrice(40);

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
        Report.of(SETTINGS, TARIFF, PowerModel.of(1.25).withIdleKw(0.25).withPue(2))
            .fixedPower(4)
            .limit(Limit.constant(15))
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

  private static String withoutPictures(String html) {
    return html.replaceAll("(?s)<svg.*?</div>", "<svg></div>");
  }

  private static double number(String pattern) {
    Matcher found = Pattern.compile(pattern.replace("#", "(\\d[\\d,]*(?:\\.\\d+)?)")).matcher(page);
    assertThat(found.find()).as("%s in %s", pattern, page).isTrue();
    return Double.parseDouble(found.group(1).replace(",", ""));
  }

  @Test
  void oneDayGivesNoAmountToSignAndTheDetailsAreFolded() {
    assertThat(opening).startsWith("Sign nothing yet: export 28 days of jobs");
    assertThat(withoutPictures(page))
        .containsSubsequence(
            "Sign nothing yet",
            "&lt;b&gt;Ours",
            "Not yet: too few days",
            "Odd is left out",
            "Why calls were missed",
            "One call",
            "<svg",
            "The lowest constant connection",
            "<details><summary>The statistics",
            "<details><summary>Assumptions",
            "<details><summary>The paper's model")
        .doesNotContain("<b>", "<details open");
  }

  /** The site draws 9 kW when idle and 21 kW under its job, which may lose 4 of its 20 hours. */
  @Test
  void theConnectionCountsIdleAndFixedPower() {
    assertThat(number("against its peak of # kW")).isEqualTo(21);
    assertThat(number("constant connection of # kW")).isBetween(9 + 12 * 20 / 24.0, 19.6);
    assertThat(opening).contains("Under a limit of 15 kW, the site does not keep within");
    assertThat(number("by # kWh in all")).isEqualTo(20 * (21 - 15));
    assertThat(opening).contains("1.25 kW when busy and 0.25 kW when idle", "by 2 (the PUE)");
  }

  @Test
  void thePageCarriesItsProvenance() throws IOException {
    JsonNode json =
        new ObjectMapper()
            .readTree(StringUtils.substringBetween(page, Provenance.NAME + "\">", "</pre>"));
    assertThat(json.get("version").asText()).isEqualTo(Provenance.VERSION);
    assertThat(json.get("trace_checksum").asText())
        .isEqualTo(SETTINGS.workload().centre().fingerprint());
    assertThat(json.get("seed").asLong()).isEqualTo(1);
  }

  /** The controller is held up for the whole time limit, which a slower machine only lengthens. */
  @Test
  void aCapacityThatTheJobsDoNotFitComesBeforeTheAdvice() throws IOException {
    Trace jobs = Trace.builder().add(DAY, DAY.plus(Duration.ofHours(20)), 8).build();
    DataCentre centre = DataCentre.of("Ours", jobs, 2).withWindow(DAY, Duration.ofDays(1));
    Path file = folder.resolve("overfilled.html");
    String said =
        Report.of(Flexibility.of(centre).threads(1), TARIFF, PowerModel.of(2))
            .timeLimit(Duration.ofSeconds(1))
            .backTest(test -> test.above(99.99))
            .save(file.toString());
    assertThat(said).startsWith("75% of the work lies above capacity");
    assertThat(Files.readString(file)).containsSubsequence("above capacity", "Sign nothing yet");
  }

  @Test
  void lostWorkComesFirstCapsHaveNoFloorAndTheControllerUsesUpTime() throws IOException {
    Path jobs =
        Files.writeString(
            folder.resolve("secret-jobs.txt"),
            """
            JobID|Start|End|State|AllocTRES
            1|2024-03-05T00:00:00|2024-03-05T20:00:00|COMPLETED|gres/gpu=6
            2|2024-03-05T00:00:00|Unknown|COMPLETED|gres/gpu=6
            """);
    Path curve = Files.writeString(folder.resolve("secret.csv"), "speed,power\n0,0\n9,5\n10,10\n");
    DataCentre centre =
        TraceReader.of(List.of(jobs)).centre("Ours", 2240).withWindow(DAY, Duration.ofDays(1));
    Duration limit = Duration.ofSeconds(1);
    AtomicBoolean first = new AtomicBoolean(true);
    Path file = folder.resolve("capped.html");
    String said =
        Report.of(
                Flexibility.of(centre).threads(1),
                TARIFF,
                PowerModel.of(2).withCurve(PowerCurve.read(curve)))
            .timeLimit(limit)
            .backTest(test -> test.above(99.99))
            .operation(
                operation ->
                    operation.policy(
                        (job, now) -> {
                          Deadline end =
                              Deadline.after(first.getAndSet(false) ? limit : Duration.ZERO);
                          while (!end.passed()) {
                            LockSupport.parkNanos(10_000_000);
                          }
                          return job.laxity();
                        }))
            .save(file.toString());
    assertThat(said).startsWith("About 50% of the work in the job log is left out");
    String html = Files.readString(file);
    assertThat(html).doesNotContain("secret");
    assertThat(withoutPictures(html))
        .containsSubsequence("</h1>", "About 50% of the work", "2,240 GPUs", "Sign nothing yet")
        .contains("under power caps", "a kWh can cost less", "The time limit did not allow")
        .doesNotContain("costs at least 10");
  }

  @Test
  void thePowerIsThatOfTheWholeJob() {
    assertThat(SETTINGS.solver(Solver.HIGHS).maximize(Service.CONGESTION_MANAGEMENT).normalized())
        .isCloseTo(0.6, within(1e-6));
    assertThat(number("give up # kW")).isEqualTo(12);
    assertThat(number("#% of its peak")).isCloseTo(100 * 12 / (10 * 1.25 * 2 + 4), within(0.05));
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
