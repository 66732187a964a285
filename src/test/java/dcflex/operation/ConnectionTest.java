package dcflex.operation;

import static dcflex.operation.Toy.DAY;
import static dcflex.operation.Toy.MONDAY;
import static dcflex.operation.Toy.STEP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dcflex.Quietly;
import dcflex.grid.Limit;
import dcflex.grid.PowerGrid;
import dcflex.grid.Sample;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.results.Schema;
import dcflex.model.PowerCurve;
import dcflex.model.PowerModel;
import dcflex.operation.ConnectionRun.Totals;
import dcflex.trace.DataCentre;
import dcflex.trace.RepeatedWeeks;
import dcflex.workload.Job;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ConnectionTest {
  private static final int WEEK = 7 * DAY;
  private static final PowerModel POWER = PowerModel.of(1).withIdleKw(0.2).withFixedKw(1);

  @RegisterExtension final Quietly quietly = new Quietly();

  /** One job fills the machine for 20 steps, and may lose 4. It draws 11 kW, and idle 3. */
  private final Connection oneJob =
      Connection.of(Toy.operation(10, 40, Job.of(0, 20, 10)).power(POWER));

  /** A limit of 20 kW, but for one dip. */
  private static Limit dip(int steps, int from, int to, double kw) {
    double[] limit = new double[steps];
    Arrays.fill(limit, 20);
    Arrays.fill(limit, from, to, kw);
    return Limit.of(Sample.series(MONDAY, STEP, limit));
  }

  private static Operation randomWeeks(int weeks) {
    List<Job> jobs = Toy.randomJobs(new SplittableRandom(3), 30, weeks * WEEK + DAY, 60);
    return Operation.of(
            Toy.centre(30, weeks * WEEK, jobs).withWindow(Toy.at(DAY), Duration.ofDays(7L * weeks)))
        .power(POWER);
  }

  @Test
  void aSmallCaseByHand() {
    // Six steps ask for 8 kW each. The job pauses in four, and the battery covers 3 of the last 4
    // kWh.
    ConnectionRun run = oneJob.battery(Battery.of(8, 3)).under(dip(40, 4, 10, 3));
    assertThat(run.totals())
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-9, Double.class)
        .isEqualTo(new Totals(10, 7, 11, 12, 1.5, 8, 3, 1, 0.25, 4, 0, 5, 8, 4));
    assertThat(run.totals().exactCost()).isCloseTo(0.5 / 0.8, within(1e-9));
    assertThat(run.jobsRepeated()).isFalse();
    assertThat(run.keepsTheLimit()).isFalse();
  }

  @Test
  void scalingChangesTheKilowattsAndNotTheCost() {
    Totals own = oneJob.under(Limit.constant(10)).totals();
    Totals large = oneJob.meanMw(7).under(Limit.constant(10_000)).totals();
    assertThat(large.askedKwh()).isCloseTo(1000 * own.askedKwh(), within(1e-6));
    assertThat(large.exactCost()).isCloseTo(own.exactCost(), within(1e-9));
  }

  @Test
  void noticeOfALongEventLetsCapsDeliverMore() {
    Operation capped =
        Toy.operation(10, 80, Job.of(0, 80, 10))
            .runTimesKnown(false)
            .power(POWER.withCurve(PowerCurve.named("a100-fine-tuning")));
    Limit limit = dip(80, 10, 50, 3);
    double surprised = Connection.of(capped).under(limit).totals().deliveredShare();
    double warned =
        Connection.of(capped.notice(Duration.ofDays(1))).under(limit).totals().deliveredShare();
    assertThat(warned).isGreaterThan(1.05 * surprised);
  }

  @Test
  void aLimitBelowIdleOrInTheWrongUnitGetsAMessage() {
    assertThatThrownBy(() -> oneJob.under(Limit.constant(2.5)))
        .hasMessageContainingAll("2.5 kW", "below the idle draw", "3 kW");
    assertThatThrownBy(() -> oneJob.under(Limit.constant(0.009))).hasMessageContaining("in MW");
    assertThat(oneJob.under(dip(40, 4, 6, 1)).toString())
        .contains("For 0.5 h the limit lies below the idle draw of 3 kW");
    assertThat(quietly.warnings()).isEmpty();
    oneJob.under(Limit.constant(9000));
    assertThat(quietly.warnings()).singleElement().asString().contains("in W and not in kW");
  }

  @Test
  void aLimitThatMissesTheWindowGetsAMessage() {
    Limit nextYear = Limit.of(Sample.series(MONDAY.plus(Duration.ofDays(365)), STEP, 9, 9));
    assertThatThrownBy(() -> oneJob.under(nextYear))
        .hasMessageContainingAll("misses some or all of the window", "2025-03-04", "no whole week");
    assertThat(Connection.of(randomWeeks(1)).under(nextYear).jobsRepeated()).isTrue();
    assertThat(quietly.warnings()).singleElement().asString().contains("misses", "are repeated");
  }

  @Test
  void repeatedWeeksKeepTheirLoadAtTheSameLocalWeekdayAndHour() {
    Operation jobs = randomWeeks(2);
    double[] own = Schema.UNLIMITED_DRAW.in(Connection.of(jobs).under(Limit.constant(99)).table());
    // The window begins on a Tuesday at 01:00 in Berlin; this grid on a Thursday at 01:00 in UTC.
    Instant start = Toy.at(DAY).minus(Duration.ofDays(10 * 14 - 2)).plus(Duration.ofHours(1));
    double[] load = new double[5 * 7];
    Limit room =
        PowerGrid.of(Sample.series(start, Duration.ofDays(1), load)).thresholdMw(0.1).room();
    double[] repeated =
        Schema.UNLIMITED_DRAW.in(
            Connection.of(jobs.zone(ZoneId.of("Europe/Berlin"))).under(room).table());
    assertThat(repeated)
        .containsExactly(
            IntStream.range(0, 5 * WEEK)
                .mapToDouble(t -> own[(t + 2 * DAY) % own.length])
                .toArray(),
            within(1e-6));
  }

  @Test
  void aJobAtTheSeamGoesOnAsOneOfItsSize() {
    DataCentre centre =
        Toy.centre(
                9,
                WEEK,
                List.of(Job.of(0, 15, 4), Job.of(WEEK - 20, 50, 4), Job.of(WEEK - 8, 50, 2)))
            .withWindow(Toy.at(5), Duration.ofDays(7));
    var trace = RepeatedWeeks.of(centre, Toy.at(5), Toy.at(WEEK + DAY), Duration.ZERO).trace();
    assertThat(
            IntStream.range(0, trace.size())
                .mapToDouble(j -> (trace.end(j) - trace.start(j)) / 900))
        .containsExactlyInAnyOrder(15.0, 35.0, 13.0);
  }

  @Test
  void theLowestLimitIsKeptAndOneJustBelowIsNot() {
    Connection site =
        Connection.of(randomWeeks(1).gridFirst(true).maxDelay(1)).battery(Battery.of(4, 8));
    Sizing lowest = site.lowestLimit();
    assertThat(lowest.kilowatts()).isLessThan(lowest.run().orElseThrow().totals().peakKw() - 1);
    for (double kw = lowest.kilowatts(); kw < 32; kw += 0.25) {
      assertThat(site.under(Limit.constant(kw)).keepsTheLimit()).as("%s kW", kw).isTrue();
    }
    assertThat(site.under(Limit.constant(0.99 * lowest.kilowatts())).keepsTheLimit()).isFalse();
  }

  @Test
  void theLargestSiteByHand() {
    // Paused in four of six steps, the site draws 4 x 3 + 2 x 11 kW at its own size, where its mean
    // is
    // 7 kW. With no room, that takes 8.5 kWh.
    Limit blackout = dip(40, 4, 10, 0);
    assertThat(oneJob.battery(Battery.of(100, 4.25)).largestUnder(blackout).kilowatts())
        .isBetween(3.5 * 0.995, 3.5);
    Sizing none = oneJob.largestUnder(blackout);
    assertThat(none.run()).isEmpty();
    assertThat(none.toString()).contains("needs a battery");
  }

  @Test
  void aSearchStartsAgainWhereASaferValueFails() {
    try (Progress progress = Progress.start("Search", 1)) {
      // Bisection alone would step over the hole, and end at 20.
      Boundary holed = new Boundary(x -> x >= 20 && (x < 56 || x > 64), progress);
      assertThat(holed.between(100, 0)).isBetween(64.0, 64.4);
    }
  }
}
