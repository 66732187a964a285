package dcflex.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EstimateTest {
  private final Random random = new Random(1);

  private double[] normal(int count, double deviation) {
    return DoubleStream.generate(() -> deviation * random.nextGaussian()).limit(count).toArray();
  }

  /** How often an interval includes the true value, which is 0. */
  private static double coverage(int trials, Supplier<Range> interval) {
    return (double)
            Stream.generate(interval)
                .limit(trials)
                .filter(range -> range.low() <= 0 && 0 <= range.high())
                .count()
        / trials;
  }

  @Test
  void theIntervalComesFromTheHorizonsMeans() {
    // Means 4, 5 and 6: a standard error of 0.57735, times Student's 4.30265.
    assertThat(
            Estimate.overHorizons(
                    List.of(new double[] {3, 5}, new double[] {5, 5}, new double[] {4, 8}))
                .interval()
                .high())
        .isCloseTo(7.48414, within(1e-4));
    assertThat(Estimate.of(new double[] {3}).interval()).isEqualTo(Range.UNBOUNDED);
  }

  @Test
  void theIntervalOfADifferenceCoversItWithUnequalSamples() {
    assertThat(
            coverage(
                3000, () -> Estimate.of(normal(5, 3)).minus(Estimate.of(normal(9, 1))).interval()))
        .isBetween(0.935, 0.965);
  }

  @Test
  void theIntervalOfAMeanOverCellsCoversItThoughTheyShareTheirHorizons() {
    Supplier<Range> interval =
        () -> {
          double[] horizons = normal(4, 1);
          Supplier<Estimate> cell =
              () ->
                  Estimate.of(
                      Arrays.stream(horizons)
                          .map(value -> value + 0.3 * random.nextGaussian())
                          .toArray());
          return Estimate.meanOfCorrelated(Stream.generate(cell).limit(10).toList()).interval();
        };
    assertThat(coverage(2000, interval)).isGreaterThan(0.94);
  }

  @Test
  void theIntervalOfADifferenceOfMediansCoversIt() {
    assertThat(coverage(150, () -> Quantiles.difference(normal(15, 2), normal(19, 1), 50)))
        .isBetween(0.9, 0.995);
  }
}
