package dcflex.trace;

import static org.assertj.core.api.Assertions.assertThat;

import dcflex.Quietly;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is particular to each scheduler's records, beyond the round trip in {@link FormatsTest}. */
class SchedulersTest {
  @RegisterExtension final Quietly quietly = new Quietly();
  @TempDir Path folder;

  private String oneJob(Exports format) throws IOException {
    Exports.Job job = new Exports.Job(7, 1_710_000_000, 1_710_003_600, 1_710_007_200, 4);
    return Files.readString(format.write(List.of(job), folder));
  }

  @ParameterizedTest
  @CsvSource({
    "rusage[ngpus_physical=2.00], GPU, 4",
    "rusage[mem=1:ngpus_physical=2/task], GPU, 8",
    "span[ptile=2], NODE, 2"
  })
  void lsfCountsHostsAndTheirGpus(String request, Resource resource, double size)
      throws IOException {
    String log = oneJob(Exports.LSF).strip() + " \"" + request + "\"\n";
    assertThat(Logs.reader(folder, log).resource(resource).read().resources(0)).isEqualTo(size);
  }

  @Test
  void lsfSkipsOtherEventsAndJobsThatNeverRan() throws IOException {
    String job = oneJob(Exports.LSF);
    String log = "\"MBD_START\" \"10.1\" 1710000000\n" + job + job.replace("1710003600", "0");
    assertThat(Logs.reader(folder, log).read().skipped())
        .extracting(Trace.Skipped::reason)
        .containsExactly("never_started", "other_record");
  }

  @Test
  void gridEngineCountsAParallelJobOnce() throws IOException {
    String job = oneJob(Exports.GRID_ENGINE);
    Trace trace = Logs.reader(folder, job + job.replace(":NONE:9.0", ":1.n2:9.0")).read();
    assertThat(trace.resourceHours()).isEqualTo(4);
    assertThat(trace.skipped()).extracting(Trace.Skipped::reason).containsExactly("job_step");
  }

  @Test
  void gridEngineReadsTheReportingFileAndGpus() throws IOException {
    String job = oneJob(Exports.GRID_ENGINE).lines().skip(1).findFirst().orElseThrow();
    String log = "1710000000:new_job:7:0\n1710007200:acct:" + job.replace("-l ", "-l gpu=2,");
    assertThat(Logs.reader(folder, log).read().resourceHours()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "QSTAT_JSON, '\"F\"', '\"R\"', not_ended",
    "QSTAT_JSON, 7.head, 7[].head, array_parent",
    "QSTAT_TEXT, start_time, estimated.start_time, never_started",
    "SCONTROL, COMPLETED, RUNNING, not_ended",
    "SCONTROL, COMPLETED, PENDING, never_started",
    "JOBCOMP, StartTime=2024-03-09T17:00:00, StartTime=Unknown, never_started",
    "SLURMDBD, 1710003600, 0, never_started",
    "BATSIM, 1710003600.000000, -1.000000, never_started"
  })
  void jobsThatAreNotOverAreSkipped(Exports format, String old, String changed, String reason)
      throws IOException {
    Trace trace = Logs.reader(folder, oneJob(format).replace(old, changed)).read();
    assertThat(trace.size()).isZero();
    assertThat(trace.skipped()).extracting(Trace.Skipped::reason).containsExactly(reason);
  }

  @ParameterizedTest
  @CsvSource({
    "LSF, queue",
    "GRID_ENGINE, qname",
    "QSTAT_JSON, queue",
    "JOBCOMP, partition",
    "SLURMDBD, partition",
    "JSON_LINES, partition"
  })
  void jobsCanBeProtectedByTheirQueue(Exports format, String column) throws IOException {
    assertThat(Logs.reader(folder, oneJob(format)).protect(column, "main").read().isProtected(0))
        .isTrue();
  }
}
