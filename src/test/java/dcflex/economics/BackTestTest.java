package dcflex.economics;

import static dcflex.economics.Mondays.CENTRE;
import static dcflex.economics.Mondays.MONDAY;
import static dcflex.economics.Mondays.YEARS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dcflex.Quietly;
import dcflex.SharedData;
import dcflex.model.Checker;
import dcflex.model.Service;
import dcflex.model.Tariff;
import dcflex.solver.Flexibility;
import dcflex.trace.DataCentre;
import dcflex.trace.Trace;
import dcflex.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackTestTest {
  @RegisterExtension final Quietly quietly = new Quietly();
  @TempDir Path folder;

  /** With one spike, in the second week. */
  private PriceSeries prices(int hourOfWeek, double usdPerMwh) throws IOException {
    return Mondays.prices(folder.resolve("prices.csv"), Map.of(168 + hourOfWeek, usdPerMwh));
  }

  @Test
  void anEventMeetsTheJobsOfItsLocalWeekdayAndHour() throws IOException {
    Earnings earnings = BackTest.of(CENTRE, Tariff.NOMINAL).run(prices(9, 3000));
    assertThat(earnings.revenue()).isCloseTo(8 * 3 / YEARS, within(0.01));
    assertThat(earnings.cost()).isCloseTo(8 * 0.5 / YEARS, within(0.01));
    assertThat(earnings.coverage()).isEqualTo(1);
    assertThat(earnings.events().getString(0, "start (UTC)")).isEqualTo("2018-01-08 00:00");
    assertThat(earnings.table().doubleColumn("longest delay (h)").get(0)).isEqualTo(1);
    assertThat(earnings.toString()).contains("perfect foresight");
    assertThat(earnings.schedules())
        .singleElement()
        .satisfies(schedule -> assertThat(Checker.fault(schedule, 0.79)).isEmpty());
  }

  @Test
  void anEventThatCannotPayIsDeclined() throws IOException {
    assertThat(BackTest.of(CENTRE, Tariff.NOMINAL).run(prices(24 + 9, 3000)).bound()).isZero();
    assertThat(BackTest.of(CENTRE, Tariff.NOMINAL).run(prices(9, 400)).bound()).isZero();
  }

  @Test
  void theBoundHoldsForTheWeeksThatWereNotSearched() throws IOException {
    Map<Integer, Double> spikes =
        Map.of(9, 1000.0, 168 + 9, 1100.0, 336 + 9, 1200.0, 504 + 9, 30_000.0);
    PriceSeries prices = Mondays.prices(folder.resolve("prices.csv"), spikes);
    double best = 8 * (1 + 1.1 + 1.2 + 30 - 4 * 0.5) / YEARS;
    BackTest test = BackTest.of(CENTRE.threads(1), Tariff.NOMINAL);
    assertThat(test.run(prices).profit()).isCloseTo(best, withinPercentage(1));
    for (int seed = 1; seed <= 4; seed++) {
      Earnings hurried = test.seed(seed).timeLimit(Duration.ofNanos(1)).run(prices);
      assertThat(hurried.coverage()).isEqualTo(0.25);
      assertThat(hurried.bound()).isBetween(best, 1.1 * best);
      assertThat(hurried.profit()).as("the most promising week").isBetween(0.9 * best, best);
    }
  }

  @Test
  void aShortWindowIsRepeatedSoThatNoEventIsMissedOrMultiplied() throws IOException {
    Flexibility day =
        CENTRE.on(Workload.of(CENTRE.workload().centre().withWindow(MONDAY, Duration.ofDays(1))));
    for (int hour : new int[] {9, 48 + 9}) {
      Earnings earnings = BackTest.of(day, Tariff.NOMINAL).run(prices(hour, 3000));
      assertThat(earnings.profit()).isCloseTo(8 * 2.5 / YEARS, within(0.01));
      assertThat(earnings.coverage()).isCloseTo(1.0 / 7, within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 12})
  void aRareServiceCountsItsOwnCallsAYear(int calls) {
    Trace steady = Trace.builder().add(MONDAY, MONDAY.plus(Duration.ofHours(46)), 8).build();
    Flexibility settings = CENTRE.on(Workload.of(DataCentre.of("Steady", steady, 10)));
    SupplyCurve curve =
        SupplyCurve.of(
            settings,
            Service.of(Duration.ofHours(1), calls),
            Tariff.NOMINAL,
            Duration.ofSeconds(30));
    // Each call makes 8 GPUs an hour late, at 0.5 USD each.
    SupplyCurve.Offer whole = curve.best(100).orElseThrow();
    assertThat(whole.kwh()).isCloseTo(8.0 * calls, withinPercentage(0.1));
    assertThat(whole.cost()).isCloseTo(4.0 * calls, withinPercentage(0.1));
    assertThat(quietly.warnings())
        .singleElement()
        .asString()
        .contains("simulated as 182.5 calls a year");
    assertThat(curve.table().name()).contains("scaled to " + calls);
  }

  @Test
  void givenCallsAreSpreadOverTheWholeWindow() {
    Flexibility daily = CENTRE.on(CENTRE.workload().horizon(Duration.ofDays(1)));
    Service weekly = Service.at(Duration.ofHours(1), List.of(MONDAY.plus(Duration.ofHours(9))));
    assertThat(
            SupplyCurve.of(daily, weekly, Tariff.NOMINAL, Duration.ofSeconds(30))
                .best(100)
                .orElseThrow()
                .kwh())
        .isCloseTo(8.0 * 365 / 7, withinPercentage(0.1));
  }

  @Test
  void theSupplyCurvePricesWholeStepsOfDelay() {
    Service hour = Service.at(Duration.ofHours(1), List.of(MONDAY.plus(Duration.ofHours(9))));
    SupplyCurve curve =
        SupplyCurve.of(
            CENTRE.on(CENTRE.workload().horizon(Duration.ofDays(7))),
            hour,
            Tariff.NOMINAL,
            Duration.ofSeconds(30));
    // A quarter of an hour late costs 1 USD, once a week; 90% needs as many quarters as all does.
    assertThat(curve.offers().stream().mapToDouble(offer -> offer.cost() * 7 / 365).toArray())
        .containsExactly(new double[] {1, 2, 3, 4, 4}, within(1e-3));
    // From one offer to the next a kWh costs 0.5, 0.5, 0.5, 0.83 and 0. No kWh is free, and at a
    // price of 0.6 a reader must not stop before the whole.
    assertThat(curve.table().doubleColumn("marginal (USD/kWh)").asDoubleArray())
        .containsExactly(new double[] {0.5, 0.5, 0.5, 0.5, 0.5}, within(1e-3));
    assertThat(curve.best(0.6).orElseThrow().kilowatts()).isCloseTo(8, within(0.01));
    assertThat(curve.best(0.4)).isEmpty();
  }

  @Test
  void dfsEventsAreTheCallsOfTwoWinters() {
    SharedData.require("prices");
    Events events = Market.DFS.series().events(99);
    assertThat(events.years()).isEqualTo(2);
    assertThat(
            events.between(Instant.EPOCH, events.last().plusSeconds(900)).stream()
                .mapToInt(Events.Event::quarters)
                .sum())
        .isEqualTo(2 * 77);
  }
}
