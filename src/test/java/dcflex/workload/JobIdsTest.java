package dcflex.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.Quietly;
import dcflex.trace.Exports;
import dcflex.trace.Trace;
import dcflex.trace.TraceReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scheduler's ids, from the log to the jobs and groups of a horizon. */
class JobIdsTest {
  @RegisterExtension final Quietly quietly = new Quietly();
  @TempDir Path folder;

  private TraceReader reader(Exports format, int jobs) throws IOException {
    return TraceReader.of(List.of(format.write(Exports.random(1, jobs, 3), folder)));
  }

  @ParameterizedTest
  @CsvSource({
    "SACCT, 7_2",
    "SACCT_JSON, 2",
    "PBS, 2.head",
    "SWF, 2",
    "PHILLY, j2",
    "PAI, j2/worker",
    "LSF, 9[2]",
    "GRID_ENGINE, 9.2",
    "QACCT, 2",
    "JOBCOMP, 2",
    "PARQUET, 2",
    "PLAIN, ''"
  })
  void anIdIsWrittenAsItsSchedulerWritesIt(Exports format, String id) throws IOException {
    assertThat(reader(format, 3).read().id(1)).isEqualTo(id);
  }

  @Test
  void idsStayTextAndSurviveAReplay() throws IOException {
    List<String> ids =
        IntStream.range(0, 1100).mapToObj(job -> "00" + job + "\u4f5c".repeat(job % 300)).toList();
    String rows = ids.stream().map(id -> id + ",100,3600,1\n").collect(Collectors.joining());
    Path file = Files.writeString(folder.resolve("jobs.csv"), "id,submit,duration,gpus\n" + rows);
    Trace trace = TraceReader.of(List.of(file)).centre("Ours", 500).trace();
    assertThat(IntStream.range(0, trace.size()).mapToObj(trace::id)).isEqualTo(ids);
  }

  @Test
  void aGroupNamesTheJobsWhoseWorkItHolds() throws IOException {
    Workload workload =
        Workload.of(reader(Exports.SWF, 300).centre("Ours", 500)).protectFromSize(8);
    Horizon exact = workload.exact().horizon(0);
    Map<String, Job> jobs = new HashMap<>();
    for (int job = 0; job < exact.jobs().size(); job++) {
      assertThat(exact.ids(job)).hasSize(1);
      jobs.put(exact.ids(job).get(0), exact.jobs().get(job));
    }
    Horizon grouped = workload.groups(5).horizon(0);
    assertThat(grouped.jobs()).hasSizeLessThan(jobs.size() / 2);
    for (int group = 0; group < grouped.jobs().size(); group++) {
      List<Job> members = grouped.ids(group).stream().map(jobs::remove).toList();
      Job whole = grouped.jobs().get(group);
      assertThat(members.stream().mapToDouble(Job::work).sum())
          .isCloseTo(whole.work(), within(1e-6));
      assertThat(members).allMatch(job -> job.start() >= whole.start() && job.end() <= whole.end());
    }
    assertThat(jobs).isEmpty();
  }

  @Test
  void aLogWithNoIdsGivesNone() throws IOException {
    assertThat(Workload.of(reader(Exports.PLAIN, 30).centre("Ours", 50)).horizon(0).ids(0))
        .isEmpty();
  }
}
