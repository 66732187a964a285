package dcflex.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dcflex.SharedData;
import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CatalogueTest {
  /** The mean loads before any replay were worked out separately from the published files. */
  @ParameterizedTest
  @CsvSource({
    "philly, 1808",
    "venus, 949.4",
    "pai, 469.5",
    "itp04, 508.0",
    "itp07, 280.2",
    "thetagpu, 14.09",
    "alibaba2023, 34.0",
    "theta, 3900",
    "mira, 45582",
    "ricc, 7266",
    "atlas, 7152",
    "sdsc-par96, 318.4",
    "gaia, 963.9",
    "polaris, 432.8",
    "kth-sp2, 76.0",
    "cerit, 1186",
    "venus-clamped, 628.0"
  })
  void eachWindowHoldsItsKnownLoad(String name, double mean) {
    SharedData.require("traces");
    DataCentre centre =
        Traces.catalogue().stream()
            .filter(e -> e.name().equals(name))
            .findAny()
            .orElseThrow()
            .recorded();
    Trace trace = centre.trace();
    double[] load = new double[(int) centre.length().toMinutes() / 15];
    double origin = (double) centre.start().getEpochSecond();
    for (int j = 0; j < trace.size(); j++) {
      // Mira's recorded waits overfill it; its figure is the load offered at submission.
      double from = ((name.equals("mira") ? trace.arrival(j) : trace.start(j)) - origin) / 900;
      double to = from + (trace.end(j) - trace.start(j)) / 900;
      for (int t = (int) Math.max(0, from); t < Math.min(load.length, to); t++) {
        load[t] += trace.resources(j) * (Math.min(to, t + 1) - Math.max(from, t));
      }
    }
    assertThat(Arrays.stream(load).average().orElseThrow()).isCloseTo(mean, withinPercentage(0.2));
    if (centre.capacityInferred()) {
      assertThat(centre.capacity())
          .isEqualTo(
              Math.ceil(
                  new Percentile()
                      .withEstimationType(Percentile.EstimationType.R_7)
                      .evaluate(load, 99)));
    }
  }

  @Test
  void aGivenCapacityIsNotInferredAndKeepsTheJobs() {
    DataCentre pai = Traces.open("pai");
    DataCentre given = pai.withCapacity(1000);
    assertThat(given.capacityInferred()).isFalse();
    assertThat(given.label()).isEqualTo("PAI (converted sample, replayed)");
    assertThat(given.renamed("Ours").label()).isEqualTo("Ours (replayed)");
    assertThat(pai.renamed("Ours").withCapacity(1000).label()).isEqualTo("Ours (replayed)");
    assertThat(given.fingerprint()).isEqualTo(pai.fingerprint());
  }

  @Test
  void anInferredCapacityAndAReplayShowUnderAnyName() {
    DataCentre pai = Traces.open("pai");
    assertThat(pai.label()).isEqualTo("PAI (converted sample, capacity inferred, replayed)");
    assertThat(pai.renamed("Ours").label()).isEqualTo("Ours (capacity inferred, replayed)");
    assertThat(pai.withLabel("Ours").capacityInferred()).isTrue();
    assertThat(Traces.open("theta").withLabel("capacity inferred").capacityInferred()).isFalse();
  }
}
