package dcflex.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dcflex.trace.DataCentre;
import dcflex.trace.Trace;
import java.time.Duration;
import java.time.Instant;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class WorkloadTest {
  private static Workload of(Trace.Builder jobs, int hours) {
    return Workload.of(
        DataCentre.of("test", jobs.build(), 10).withWindow(Instant.EPOCH, Duration.ofHours(hours)));
  }

  private static Instant at(long seconds) {
    return Instant.ofEpochSecond(seconds);
  }

  @Test
  void roundsHalvesUpSpreadsShortJobsAndClips() {
    Trace.Builder jobs =
        Trace.builder()
            .add(at(450), at(2249), 3)
            .add(at(900), at(990), 10)
            .add(at(-5000), at(5400), 2);
    Workload workload = of(jobs, 2).horizon(Duration.ofHours(1)).exact();
    assertThat(workload.horizon(0).jobs())
        .containsExactly(Job.of(1, 1, 3), Job.of(1, 1, 1), Job.of(0, 4, 2));
    assertThat(workload.horizon(1).jobs()).containsExactly(Job.of(0, 2, 2));
  }

  @Test
  void dropsAPartLeftOverButKeepsAShortWindow() {
    Workload workload = of(Trace.builder().add(at(0), at(900), 1), 60);
    assertThat(workload.horizon(0).steps()).isEqualTo(240);
    assertThat(workload.horizon(Duration.ofDays(1)).horizonCount()).isEqualTo(2);
    assertThat(workload.horizon(Duration.ofDays(1)).leftOver()).hasHours(12);
    assertThatThrownBy(() -> workload.step(Duration.ofSeconds(1)).horizon(0))
        .hasMessageContaining("raise Workload.step");
  }

  @Property(seed = "4", tries = 60)
  void aggregationKeepsTotalWork(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int groups) {
    Random random = new Random(seed);
    Trace.Builder jobs = Trace.builder();
    for (int j = 0; j < 300; j++) {
      int start = random.nextInt(170_000);
      jobs.add(at(start), at(start + 1L + random.nextInt(30_000)), 1 + random.nextInt(8));
    }
    Workload workload = of(jobs, 48);
    Horizon grouped = workload.groups(groups).horizon(0);
    assertThat(grouped.jobs()).hasSizeBetween(2, 2 * groups);
    assertThat(work(grouped)).isCloseTo(work(workload.exact().horizon(0)), withinPercentage(1e-9));
  }

  private static double work(Horizon horizon) {
    return horizon.jobs().stream().mapToDouble(Job::work).sum();
  }
}
