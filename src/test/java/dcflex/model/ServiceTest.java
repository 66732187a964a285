package dcflex.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dcflex.workload.Horizon;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;

class ServiceTest {
  private static final Duration TWO_HOURS = Duration.ofHours(2);
  private static final Horizon EIGHT_HOURS =
      Horizon.of(Instant.EPOCH, Duration.ofHours(1), 8, 1, List.of());

  @Test
  void everyPlacementIsEquallyLikely() {
    Service twice = Service.of(TWO_HOURS, 2190);
    Map<List<Activation>, Long> seen = new HashMap<>();
    for (int seed = 0; seed < 15_000; seed++) {
      seen.merge(twice.activations(EIGHT_HOURS, seed), 1L, Long::sum);
    }
    assertThat(seen).hasSize(15); // 6 choose 2
    assertThat(seen.keySet())
        .allMatch(p -> p.get(0).end() <= p.get(1).start() && p.get(1).end() <= 8);
    double[] expected = new double[15];
    Arrays.fill(expected, 1000);
    assertThat(
            new ChiSquareTest()
                .chiSquareTest(expected, seen.values().stream().mapToLong(n -> n).toArray()))
        .isGreaterThan(0.01);
  }

  @Test
  void theDensestServiceFillsTheHorizonAndTheRarestComesOnce() {
    assertThat(Service.of(TWO_HOURS, 4380).activations(EIGHT_HOURS, 1))
        .extracting(Activation::start)
        .containsExactly(0, 2, 4, 6);
    assertThat(Service.of(TWO_HOURS, 1).activations(EIGHT_HOURS, 1)).hasSize(1);
  }

  @Test
  void refusesWhatCannotBePlaced() {
    assertThatThrownBy(() -> Service.of(TWO_HOURS, 6000).activations(EIGHT_HOURS, 1))
        .hasMessageContaining("do not fit");
    assertThatThrownBy(
            () ->
                Service.at(TWO_HOURS, List.of(Instant.EPOCH, Instant.ofEpochSecond(3600)))
                    .activations(EIGHT_HOURS, 1))
        .hasMessageContaining("overlaps");
    assertThatThrownBy(
            () ->
                Service.at(TWO_HOURS, List.of(Instant.ofEpochSecond(7 * 3600)))
                    .activations(EIGHT_HOURS, 1))
        .hasMessageContaining("past the end");
  }
}
