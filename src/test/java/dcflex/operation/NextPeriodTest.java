package dcflex.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dcflex.InputException;
import dcflex.model.PowerModel;
import dcflex.model.Service;
import dcflex.workload.Job;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The amount to sign, on machines of 10 whose load is the same throughout each week. */
class NextPeriodTest {
  private static final Service SERVICE = Service.CONGESTION_MANAGEMENT;
  private static final int WEEK = 7 * Toy.DAY;

  /** A delay of any length is allowed, so that only the load limits an offer. */
  private static Operation weeks(int... loads) {
    Job[] jobs =
        IntStream.range(0, loads.length)
            .filter(week -> loads[week] > 0)
            .mapToObj(week -> Job.of(week * WEEK, WEEK, loads[week]))
            .toArray(Job[]::new);
    return Toy.operation(10, loads.length * WEEK, jobs).maxDelay(1);
  }

  @Test
  void theAmountToSignHasAMarginAndLeadsTheStatement() {
    Promise promise = weeks(6, 6, 6, 6).promise(SERVICE);
    assertThat(promise.offer()).isEqualTo(0.6);
    assertThat(promise.nextPeriod().orElseThrow().offer()).isEqualTo(0.51);
    assertThat(promise.toString())
        .startsWith(
            "For the next 28 days, sign for at most 5.1 kW (51% of capacity). "
                + promise.trackRecord());
  }

  /** Its weak days are 3% of the window, but 12% of a quarter. */
  @Test
  void oneWeakQuarterLowersTheAmountToSignButNotTheOffer() {
    Promise promise =
        Toy.operation(10, 4 * WEEK, Job.of(0, 4 * WEEK, 2), Job.of(80, 4 * WEEK - 80, 4))
            .draws(60)
            .promise(SERVICE);
    assertThat(promise.offer()).isEqualTo(0.6);
    assertThat(promise.nextPeriod().orElseThrow().offer()).isEqualTo(0.17);
  }

  @Test
  void aShortWindowGivesNoAmountAndSaysWhatToExport() {
    Promise promise = weeks(6).promise(SERVICE);
    assertThat(promise.offer()).isEqualTo(0.6);
    assertThat(promise.nextPeriod()).isEmpty();
    assertThat(promise.toString())
        .startsWith("There is no amount to sign")
        .contains("Export 28 days");
  }

  @Test
  void theLevelIsTheDrawAtTheMeter() {
    Promise promise =
        weeks(6, 6)
            .power(PowerModel.of(1).withIdleKw(0.25).withPue(2).withFixedKw(3))
            .baseline(BaselineRule.LEVEL)
            .reference(0.9)
            .assess(SERVICE, 0.5);
    assertThat(promise.levelKw().orElseThrow()).isCloseTo(2 * (4 * 1 + 6 * 0.25) + 3, within(1e-9));
    assertThat(weeks(6, 6).assess(SERVICE, 0.5).levelKw()).isEmpty();
  }

  @Test
  void aBackTestTriesEachPeriodOnTheNextAndSkipsGaps() {
    RollingTest test = weeks(8, 8, 7, 7, 3, 3, 0, 0, 5, 5).backTest(SERVICE, Duration.ofDays(14));
    assertThat(test.trials()).extracting(RollingTest.Trial::toSign).containsExactly(0.68, 0.595);
    assertThat(test.trials())
        .extracting(RollingTest.Trial::toSignHeld)
        .containsExactly(true, false);
    assertThat(test.record().offersHeld()).isZero();
    assertThat(test.toString()).contains("in 1 of 2 trials", "85% of the period's own offer");
    assertThat(weeks(6, 6, 6).backTest(SERVICE, Duration.ofDays(14)).toString())
        .contains("Export 28 days or more");
    assertThatThrownBy(() -> weeks(6, 6).backTest(SERVICE, Duration.ofDays(7)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Give 14 days or more");
  }

  /** A year of calls averages the weeks out, so timing alone would give a narrow range. */
  @Test
  void theRangeOfPayCoversAPeriodLikeTheWindowsWeakestWeek() {
    Contract contract =
        Contract.parse(
            """
            format = 1
            duration_hours = 2
            calls_a_year = 365
            baseline = paper
            usd_per_kwh = 2
            """);
    ContractPay pay = weeks(8, 4, 7, 6).assess(contract, 0.8);
    assertThat(weeks(4, 4, 4, 4).assess(contract, 0.8).net())
        .isBetween(pay.netLow(), pay.netHigh());
  }

  /**
   * The second week earns 3 for each hour of a call, which penalties and delay use up short of 4
   * kW.
   */
  @Test
  void aContractsAmountToSignLosesMoneyInNoQuarter() {
    Contract contract =
        Contract.parse(
            """
            format = 1
            duration_hours = 2
            calls_a_year = 365
            baseline = paper
            usd_per_kwh = 1.5
            penalty_usd_per_kwh = 1
            """);
    ContractPay best = weeks(8, 2, 8, 8).bestOffer(contract);
    assertThat(best.promise().offer()).isEqualTo(0.8);
    assertThat(best.nextPeriod().orElseThrow().promise().offer()).isBetween(0.2, 0.34);
    assertThat(best.toString()).startsWith("Your contract: For the next 28 days, sign for at most");
  }
}
