package dcflex.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dcflex.InputException;
import dcflex.model.Activation;
import dcflex.model.Tariff;
import dcflex.workload.Job;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContractTest {
  private static final String TEXT =
      """
      format = 1
      duration_hours = 2
      calls_a_year = 73
      baseline = paper
      usd_per_kw_year = 100
      usd_per_kwh = 3
      penalty_usd_per_kwh = 10
      """;

  /** 80 GPUs of 0.5 kW are always busy. A late kWh costs 0.5 x 2 / 0.5 = 2 USD. */
  private static final Operation STEADY =
      Toy.operation(100, 960, Job.of(0, 960, 80)).tariff(new Tariff(0.5, 2, 0.5, 0));

  /**
   * An offer of 50 kW gets 40 kW for 146 hours: 5840 kWh are given up, and 1460 kWh are short. The
   * pay is 50 x 100 + 5840 x 3, the penalty 1460 x 10, and the delay 5840 x 2.
   */
  @Test
  void yearlyPayMatchesAnExampleWorkedOnPaper() {
    ContractPay pay = STEADY.assess(Contract.parse(TEXT), 1);
    assertThat(pay.revenue()).isCloseTo(22_520, within(1e-6));
    assertThat(pay.penalties()).isCloseTo(14_600, within(1e-6));
    assertThat(pay.delayCost()).isCloseTo(11_680, within(1e-6));
    assertThat(List.of(pay.net(), pay.netLow(), pay.netHigh()))
        .allSatisfy(net -> assertThat(net).isCloseTo(-3760, within(1e-6)));
    assertThat(pay.penaltyChance()).isEqualTo(1);
    assertThat(pay.doNothing()).isCloseTo(50 * 100 - 50 * 146 * 10, within(1e-6));
    String evenPrices =
        TEXT.replace("= 100", "= " + pay.breakEven().usdPerKwYear())
            .replace("kwh = 3", "kwh = " + pay.breakEven().usdPerKwh());
    assertThat(STEADY.assess(Contract.parse(evenPrices), 1).net()).isCloseTo(0, within(1e-6));
  }

  /** Each kW up to 40 earns 100 + 146 x (3 - 2), and each one beyond loses 1360. */
  @Test
  void theBestOfferStopsWhereThePenaltyBegins() {
    ContractPay best = STEADY.bestOffer(Contract.parse(TEXT));
    assertThat(best.promise().kilowatts()).isEqualTo(40);
    assertThat(best.net()).isCloseTo(40 * 246, within(1e-6));
    assertThat(best.penaltyChance()).isZero();
    ContractPay none = STEADY.tariff(new Tariff(0.5, 20, 0.5, 0)).bestOffer(Contract.parse(TEXT));
    assertThat(none.promise().offer()).isZero();
    assertThat(none.net()).isZero();
  }

  /**
   * The machine is empty a fifth of the time, so three calls all succeed with a chance of 0.8^3.
   */
  @Test
  void theChanceOfAPenaltyIsThatOfAnyMissInAYear() {
    Contract thrice = Contract.parse(TEXT.replace("73", "3").replace("hours = 2", "hours = 0.25"));
    ContractPay pay = Toy.operation(10, 500, Job.of(0, 400, 10)).draws(2000).assess(thrice, 1);
    assertThat(pay.penaltyChance()).isCloseTo(1 - 0.512, within(0.05));
    assertThat(pay.netLow()).isLessThan(pay.net());
    assertThat(pay.netHigh()).isCloseTo(1000 + 3 * 2.5 * (3 - 0.5), within(1e-6));
  }

  @Test
  void withNoPenaltyPayForTheKwOfferedStillNeedsTheCallsToBeMet() {
    Contract lenient = Contract.parse(TEXT.replace("penalty_usd_per_kwh = 10", ""));
    assertThat(STEADY.bestOffer(lenient).promise().kilowatts()).isEqualTo(40);
  }

  @Test
  void callsKeepToTheirLocalHoursAndDaysAcrossAClockChange() {
    ZoneId zone = ZoneId.of("America/New_York");
    Contract nights =
        Contract.parse(TEXT.replace("73", "400") + "hours = 22:30-04\ndays = weekdays");
    CallTimes times = CallTimes.of(nights, Toy.operation(1, 1344, Job.of(0, 9, 1)).jobs(), zone);
    for (int seed = 0; seed < 30; seed++) {
      List<Activation> calls = times.draw(seed);
      assertThat(calls).hasSize(15);
      int free = 0;
      for (Activation call : calls) {
        ZonedDateTime shifted = Toy.at(call.start()).atZone(zone).minusMinutes(22 * 60 + 30);
        assertThat(shifted.getHour() * 60 + shifted.getMinute()).isLessThanOrEqualTo(210);
        assertThat(shifted.getDayOfWeek().getValue()).isLessThanOrEqualTo(5);
        assertThat(call.start()).isGreaterThanOrEqualTo(free);
        free = call.end();
      }
    }
  }

  @Test
  void aFileFromAWindowsEditorReadsTheSame(@TempDir Path folder) throws IOException {
    String typed = "\ufeff" + TEXT.replace("= 3", "=3,0  # USD").replace("\n", " \r\n");
    Path file = Files.writeString(folder.resolve("c.txt"), typed, StandardCharsets.UTF_16LE);
    assertThat(Contract.read(file)).hasToString(Contract.parse(TEXT).toString());
  }

  @ParameterizedTest
  @CsvSource({
    "level, adjustment = ratio, needs a baseline such as 10-in-10",
    "10-in-10, adjustment = scalar, 'Choose among none, ratio and additive'",
    "10-in-10, adjustment_cap = 0.2, has no effect alone",
    "10-in-10, holidays = 2025-12-25 01/02/2026, line 8: holidays '01/02/2026' is not a date"
  })
  void aBadBaselineOfFormat2NamesItsRemedy(String baseline, String line, String message) {
    String text = TEXT.replace("format = 1", "format = 2").replace("paper", baseline) + line;
    assertThatThrownBy(() -> Contract.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theExamplesDifferInTheirBaselineRules() {
    assertThat(Contract.examples().stream().map(Contract::toString).collect(Collectors.joining()))
        .contains("a fixed level", "ten like days", "just before the notice");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "format = 1|format = 3|line 1: format '3' is not known",
        "= paper|= high-4-of-5|line 4: baseline 'high-4-of-5' needs a newer format. Write format ="
            + " 2",
        "= paper|= high-6-of-5|with X from 1 to Y",
        "usd_per_kwh = 3|adjustment = ratio|line 6: adjustment 'ratio' needs a newer format",
        "format = 1|# nothing|lacks the key format",
        "usd_per_kwh = 3|usd_per_mwh = 3|line 6: the key 'usd_per_mwh' is unknown",
        "usd_per_kwh = 3|usd_per_kwh 3|line 6: the line 'usd_per_kwh 3' has no '='",
        "= 100|= 100 USD|line 5: usd_per_kw_year '100 USD' is not a number",
        "= 100|= 1,000|'1,000' may have a thousands separator",
        "= 100|= -1|'-1' is out of range",
        "= 100|=|is empty",
        "= 73|= 7.5|'7.5' is not a number of calls",
        "= 73|= 5000|from 0 to 4380",
        "= paper|= average|line 4: baseline 'average' is unknown",
        "usd_per_kwh = 3|baseline = level|repeats the key of line 4",
        "usd_per_kwh = 3|hours = 4pm-9pm|is not a range of hours",
        "usd_per_kwh = 3|hours = 16-17|line 2: duration_hours '2' does not fit",
        "usd_per_kwh = 3|days = Mondays|Write all or weekdays",
        "usd_per_kwh = 3|reference = 0.8|needs baseline = level",
        "usd_per_kwh = 3|recovery_hours = 2|has no effect alone"
      })
  void aBadFileNamesItsLineValueAndRemedy(String good, String bad, String message) {
    assertThatThrownBy(() -> Contract.parse(TEXT.replace(good, bad)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
