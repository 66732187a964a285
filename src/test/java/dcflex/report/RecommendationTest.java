package dcflex.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.internal.Words;
import dcflex.model.PowerModel;
import dcflex.model.Tariff;
import dcflex.operation.Contract;
import dcflex.operation.Operation;
import dcflex.solver.Flexibility;
import dcflex.trace.DataCentre;
import dcflex.trace.Trace;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;

/** The top of a report, on a centre whose bill can be worked out by hand. */
class RecommendationTest {
  private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");
  private static final Duration WINDOW = Duration.ofDays(16);

  /** Calls come at noon in Tokyo, three hours into each day's job. */
  private static final String NOON =
      "format = 1\ncalls_a_year = 100\nduration_hours = 1\nhours = 12-13\n";

  private static final String LEVEL = NOON + "baseline = level\npenalty_usd_per_kwh = 1000\n";

  /**
   * Each day a job holds 6 of 10 GPUs for 20 hours. The site draws 5 kW when idle and 17 kW under
   * the job, and a kWh of late work costs 10 USD.
   */
  private static Proposal proposal(String... contracts) {
    Trace.Builder jobs = Trace.builder();
    for (int day = 0; day < WINDOW.toDays(); day++) {
      Instant start = START.plus(Duration.ofDays(day));
      jobs.add(start, start.plus(Duration.ofHours(20)), 6);
    }
    DataCentre centre = DataCentre.of("Ours", jobs.build(), 10).withWindow(START, WINDOW);
    Operation operation =
        Operation.of(Flexibility.of(centre).preemption(Duration.ZERO).threads(1))
            .runTimesKnown(true)
            .zone(ZoneId.of("Asia/Tokyo"))
            .tariff(Tariff.NOMINAL.withHourlyPrice(40))
            .power(PowerModel.of(2.5).withIdleKw(0.5));
    List<Deal> deals =
        Stream.of(contracts).map(text -> Deal.of(operation, Contract.parse(text), true)).toList();
    return new Proposal(operation, Optional.empty(), Optional.empty(), deals, List.of());
  }

  private static String cell(String page, String row) {
    return StringUtils.substringBetween(page, "<th>" + row + "</th>\n<td>", "</td>");
  }

  private static double number(String page, String row) {
    return Double.parseDouble(cell(page, row).split(" ", -1)[0].replace(",", ""));
  }

  @Test
  void itAdvisesTheAmountToSignAndItsBillAddsUp() {
    Proposal proposal = proposal(LEVEL + "usd_per_kw_year = 3000\nname = Firm");
    Page page = new Page("");
    ProposalSections sections = new ProposalSections(proposal);
    sections.addContracts(page);
    sections.addCall(page);
    String html = page.html();
    double kw = number(html, "Offer (kW)");
    // The whole job's 12 kW hold on this window; what is signed keeps a margin.
    assertThat(kw).isBetween(7.0, 11.9);
    assertThat(number(html, "Level to stay under (kW)")).isCloseTo(17 - kw, within(1e-9));
    assertThat(number(html, "Gross pay")).isCloseTo(3000 * kw, within(0.5));
    // The job of 12 kW ends late by whole quarters of an hour, in each of 100 calls.
    double delay = 100 * 12 * Math.ceil(4 * kw / 12) / 4 * 10;
    assertThat(number(html, "Delay cost")).isCloseTo(-delay, within(0.5));
    assertThat(number(html, "Penalties")).isZero();
    assertThat(number(html, "Net pay")).isCloseTo(3000 * kw - delay, within(1.0));
    assertThat(number(html, "Breaks even at")).isCloseTo(delay / kw, within(5.0));
    assertThat(number(html, "Net pay for doing nothing"))
        .isCloseTo(3000 * kw - 100 * 1000 * kw, within(1.0));
    assertThat(Recommendation.of(proposal, WINDOW).toString())
        .startsWith(
            "Offer %s kW under \"Firm\" for the next 16 days. In a call, the site must stay under %s kW."
                .formatted(cell(html, "Offer (kW)"), cell(html, "Level to stay under (kW)")))
        .contains(proposal.deals().get(0).best().promise().trackRecord().toString());
    assertThat(html).contains("2024, 12:00 (Asia/Tokyo)");
  }

  @Test
  void aBaselineThatNoMeterMeasuresIsNeverAdvised() {
    Proposal proposal =
        proposal(
            NOON + "baseline = paper\nusd_per_kw_year = 9000\nname = Rich",
            LEVEL + "usd_per_kw_year = 3000\nname = Firm");
    assertThat(proposal.candidates().get(0).standing()).isEqualTo(Deal.Standing.UNMETERED);
    assertThat(Recommendation.of(proposal, WINDOW).headline()).contains("Firm");
  }

  /** The penalty is so small that it pays to offer far more than the job draws. */
  @Test
  void anOfferThatIsRarelyMetIsNotAdvisedAndOneThatLosesStillGivesItsPrice() {
    Proposal proposal =
        proposal(
            LEVEL + "usd_per_kw_year = 1\nname = Poor",
            NOON
                + "baseline = level\n"
                + "usd_per_kw_year = 3000\n"
                + "penalty_usd_per_kwh = 0.1\n"
                + "name = Lax");
    assertThat(Recommendation.of(proposal, WINDOW).toString())
        .startsWith("Do not sign on the terms that you gave. \"Lax\" is rarely met")
        .contains("\"Poor\" costs at least as much as it pays");
    Page page = new Page("");
    new ProposalSections(proposal).addContracts(page);
    new ProposalSections(proposal).addMisses(page);
    // An offer of 1 kW makes the job a quarter of an hour late: 30 USD in each of 100 calls.
    assertThat(cell(page.html(), "Breaks even at")).isEqualTo("3,000 USD/kW a year");
    assertThat(page.html()).contains("because of too little load", "Poor: none of");
  }

  @Test
  void aLevelIsNeverRoundedUpAndAShareNeverToNoneOrAll() {
    assertThat(List.of(Amounts.atMost(1234.9), Amounts.atMost(6.80009), Amounts.usd(-1234.4)))
        .containsExactly("1,234", "6.8", "-1,234");
    assertThat(List.of(Words.share(0.0002), Words.share(0.9999), Words.share(1)))
        .containsExactly("0.02%", "99.9%", "100%");
  }
}
