package dcflex.workload;

import static org.assertj.core.api.Assertions.assertThat;

import dcflex.SharedData;
import dcflex.trace.Traces;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Stored results hold only while the groups stay the same to the last bit. The counts and hashes
 * here were printed by release 0.1, for the second horizon of each trace.
 */
class GroupsTest {
  @ParameterizedTest
  @CsvSource({
    "demo-ai, 100, false, 1000, 1258333202",
    "demo-ai, 7, true, 748, 1658385850",
    "demo-general, 12, false, 120, -1130434561",
    "philly, 100, false, 1000, 342001403",
    "venus, 100, false, 1000, -1241617859",
    "theta, 20, false, 200, -2101701955",
    "kth-sp2, 100, false, 756, 182196846"
  })
  void theGroupsAreThoseOfTheRelease(
      String trace, int perDay, boolean queueAndProtect, int count, int hash) {
    if (!trace.startsWith("demo")) {
      SharedData.require("traces");
    }
    Workload workload = Workload.of(Traces.open(trace)).groups(perDay);
    List<Job> jobs =
        (queueAndProtect ? workload.queueTime().protectFromSize(8) : workload).horizon(1).jobs();
    assertThat(jobs).hasSize(count);
    assertThat(
            jobs.stream()
                .map(
                    job ->
                        List.of(job.release(), job.start(), job.length(), job.size(), job.pinned()))
                .toList()
                .hashCode())
        .isEqualTo(hash);
  }
}
