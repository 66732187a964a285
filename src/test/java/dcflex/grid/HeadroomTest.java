package dcflex.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dcflex.Quietly;
import dcflex.SharedData;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class HeadroomTest {
  private static final Instant JULY = Instant.parse("2023-07-01T00:00:00Z");
  private static final Duration HOUR = Duration.ofHours(1);

  @RegisterExtension final Quietly quietly = new Quietly();

  private static PowerGrid hourly(Instant start, double... mw) {
    return PowerGrid.of(Sample.series(start, HOUR, Arrays.stream(mw).map(x -> 1000 * x).toArray()));
  }

  @Test
  void aSmallCaseByHand() {
    // 10 MW more gives up 5 + 10 + 4 MWh, and later 1: a fifth of its 100 MWh.
    Headroom found = hourly(JULY, 80, 95, 100, 94, 80, 80, 91, 80, 80, 80).headroom(0.2);
    assertThat(found.megawatts()).isCloseTo(10, within(1e-9));
    assertThat(found.events())
        .containsExactly(
            new Headroom.Event(JULY.plus(HOUR), 3, 10, 19),
            new Headroom.Event(JULY.plus(HOUR.multipliedBy(6)), 1, 1, 1));
    assertThat(found.curtailedHoursPerYear()).isEqualTo(0.4 * 8760);
    assertThat(found.meanEventHours()).isEqualTo(2);
    assertThat(found.longestEventHours()).isEqualTo(3);
    assertThat(quietly.warnings()).isEmpty();
  }

  @Test
  void theNewLoadGivesUpExactlyItsShare() {
    for (int seed = 0; seed < 30; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[] mw = random.doubles(500, 95, 100).toArray();
      double threshold = random.nextDouble(99.99, 102);
      double share = random.nextDouble(0.02, 0.9);
      double added = hourly(JULY, mw).thresholdMw(threshold).headroom(share).megawatts();
      double curtailed =
          Arrays.stream(mw).map(x -> Math.min(added, Math.max(0, x + added - threshold))).sum();
      assertThat(curtailed / (added * mw.length)).isCloseTo(share, within(1e-9));
    }
  }

  @Test
  void eachSeasonHasThePeakOfItsOwnThreeMonths() {
    double[] byMonth = {70, 60, 50, 50, 50, 90, 100, 90, 105, 50, 75, 60};
    double[] mw = new double[8760];
    Instant start = Instant.parse("2023-01-01T00:00:00Z");
    Arrays.setAll(
        mw,
        h -> byMonth[start.plus(HOUR.multipliedBy(h)).atZone(ZoneOffset.UTC).getMonthValue() - 1]);
    Headroom found = hourly(start, mw).headroom(0.005);
    assertThat(found.summerThresholdMw()).isEqualTo(100);
    assertThat(found.winterThresholdMw()).isEqualTo(70);
    assertThat(found.megawatts()).isZero();
    assertThat(found.toString()).contains("no room");
  }

  @Test
  void namesAGapALoneSpikeAndAMissingSeason() {
    Instant april = Instant.parse("2023-04-01T00:00:00Z");
    Headroom found = hourly(april, 80, 81, 400, 82, Double.NaN, Double.NaN, 80).headroom(0.5);
    assertThat(quietly.warnings()).isEqualTo(found.warnings());
    assertThat(String.join(" ", found.warnings()))
        .contains("sample.csv line 4: a lone spike", "400 MW", "no load from June to August")
        .contains("1 gap", "2 h from 2023-04-01T04:00:00Z");
  }

  @Test
  void refusesSettingsThatMakeNoSense() {
    PowerGrid grid = hourly(JULY, 80, 81);
    assertThatThrownBy(() -> grid.headroom(5)).hasMessageContaining("0.005 for 0.5%");
    assertThatThrownBy(() -> grid.thresholdMw(0.1).headroom(0.1)).hasMessageContaining("units");
    assertThatThrownBy(() -> grid.years(1999, 2000).load()).hasMessageContaining("2023-07-01");
    assertThatThrownBy(() -> PowerGrid.open("pjm")).hasMessageContaining("grid/pjm");
  }

  @Test
  void aLimitHoldsThroughAGapAndAStepTakesItsLowestValue() {
    Limit limit = Limit.of(Sample.series(JULY, HOUR, 9, 5, Double.NaN, Double.NaN, 8, 7));
    assertThat(limit.kilowatts(JULY.minus(HOUR.multipliedBy(2)), HOUR.multipliedBy(2), 5))
        .containsExactly(Double.POSITIVE_INFINITY, 5, 5, 7, Double.POSITIVE_INFINITY);
    assertThat(limit.warnings()).singleElement().asString().contains("1 gap");
    assertThatThrownBy(() -> Limit.of(Sample.series(JULY, HOUR, 9, -5)))
        .hasMessageContaining("line 3");
  }

  @Test
  void agreesWithDukeOnErcot() {
    SharedData.require("grid/load-ercot-2020-2024.csv.gz");
    assertThat(PowerGrid.open("grid/ercot").headroom(0.005).megawatts())
        .isCloseTo(10_000, within(300.0));
    assertThat(quietly.warnings()).isEmpty();
  }
}
