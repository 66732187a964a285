package dcflex.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dcflex.trace.DataCentre;
import dcflex.trace.Trace;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class InspectionTest {
  private static JsonNode inspect(Trace.Builder jobs, int hours) throws IOException {
    DataCentre centre =
        DataCentre.of("test", jobs.build(), 10).withWindow(Instant.EPOCH, Duration.ofHours(hours));
    return new ObjectMapper().readTree(Inspection.of(centre).json());
  }

  private static Instant minute(long count) {
    return Instant.ofEpochSecond(60 * count);
  }

  /** The second job begins as the first ends, but rounding puts both in the first quarter hour. */
  @Test
  void jobsThatNeverOverlapDoNotOverfillTheMachine() throws IOException {
    JsonNode facts =
        inspect(Trace.builder().add(minute(0), minute(6), 10).add(minute(6), minute(30), 10), 1);
    assertThat(facts.get("peak_load").asDouble()).isEqualTo(10);
    assertThat(facts.get("peak_utilisation").asDouble()).isCloseTo(1, within(1e-12));
    assertThat(facts.get("mean_utilisation").asDouble()).isCloseTo(0.5, within(1e-12));
    assertThat(facts.get("rounded_peak_utilisation").asDouble()).isCloseTo(1.4, within(1e-12));
  }

  @Test
  void theWholeWindowCountsAndNothingOutsideIt() throws IOException {
    Trace.Builder jobs =
        Trace.builder()
            .add(minute(-600), minute(-5), 99)
            .add(minute(24 * 60), minute(48 * 60), 6)
            .add(minute(40 * 60), minute(41 * 60), 99);
    JsonNode facts = inspect(jobs, 36);
    assertThat(facts.get("peak_utilisation").asDouble()).isCloseTo(0.6, within(1e-12));
    assertThat(facts.get("mean_utilisation").asDouble()).isCloseTo(0.2, within(1e-12));
  }
}
