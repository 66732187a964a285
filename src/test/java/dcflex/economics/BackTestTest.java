package dcflex.economics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.SharedData;
import dcflex.model.Checker;
import dcflex.model.Service;
import dcflex.model.Tariff;
import dcflex.solver.Flexibility;
import dcflex.trace.DataCentre;
import dcflex.trace.Trace;
import dcflex.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One job of 8 GPUs runs on Mondays from 08:00 to 18:00, on a machine of 10. */
class BackTestTest {
  private static final Instant MONDAY = Instant.parse("2024-03-04T00:00:00Z");
  private static final Flexibility CENTRE =
      Flexibility.of(
              DataCentre.of(
                      "Mondays",
                      Trace.builder()
                          .add(
                              MONDAY.plus(Duration.ofHours(8)),
                              MONDAY.plus(Duration.ofHours(18)),
                              8)
                          .build(),
                      10)
                  .withWindow(MONDAY, Duration.ofDays(7)))
          .preemption(Duration.ZERO);

  @TempDir Path folder;

  /** 52 weeks of hourly prices in Tokyo, with one spike in the second week. */
  private PriceSeries prices(int hourOfWeek, double usdPerMwh) throws IOException {
    LocalDateTime first = LocalDateTime.parse("2018-01-01T00:00");
    String rows =
        IntStream.range(0, 52 * 168)
            .mapToObj(
                hour -> first.plusHours(hour) + "," + (hour == 168 + hourOfWeek ? usdPerMwh : 50))
            .collect(Collectors.joining("\n"));
    return PriceSeries.read(
        Files.writeString(folder.resolve("prices.csv"), "time,price\n" + rows),
        ZoneId.of("Asia/Tokyo"),
        1);
  }

  @Test
  void anEventMeetsTheJobsOfItsLocalWeekdayAndHour() throws IOException {
    Earnings earnings = BackTest.of(CENTRE, Tariff.NOMINAL).run(prices(9, 3000));
    double years = 364.0 / 365;
    assertThat(earnings.revenue()).isCloseTo(8 * 3 / years, within(0.01));
    assertThat(earnings.cost()).isCloseTo(8 * 0.5 / years, within(0.01));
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
  void aShortWindowSaysHowLittleItRestsOn() throws IOException {
    Flexibility day =
        CENTRE.on(Workload.of(CENTRE.workload().centre().withWindow(MONDAY, Duration.ofDays(1))));
    assertThat(BackTest.of(day, Tariff.NOMINAL).run(prices(9, 3000)).coverage())
        .isCloseTo(1.0 / 7, within(1e-9));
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
    assertThat(curve.table().doubleColumn("marginal (USD/kWh)").get(1))
        .isCloseTo(0.5, within(1e-3));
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
