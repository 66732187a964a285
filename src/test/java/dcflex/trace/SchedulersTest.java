package dcflex.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
    "QSTAT_JSON, '\"F\"', '\"H\"', not_ended",
    "QSTAT_JSON, 7.head, 7[].head, array_parent",
    "QSTAT_TEXT, start_time, estimated.start_time, never_started",
    "SCONTROL, COMPLETED, PENDING, never_started",
    "JOBCOMP, StartTime=2024-03-09T17:00:00, StartTime=Unknown, never_started",
    "SLURMDBD, 1710003600, 0, never_started",
    "BATSIM, 1710003600.000000, -1.000000, never_started"
  })
  void aLogWhoseOnlyJobIsSkippedIsRefused(Exports format, String old, String changed, String reason)
      throws IOException {
    assertThatThrownBy(Logs.reader(folder, oneJob(format).replace(old, changed))::read)
        .hasMessageContainingAll("No job is left", "1 record as " + reason);
  }

  @ParameterizedTest
  @CsvSource({
    "QSTAT_JSON, '\"F\"', '\"R\"'",
    "SCONTROL, COMPLETED, RUNNING",
    "SACCT_JSON, '1710007200', '0,\"elapsed\":3600'"
  })
  void aRunningJobCountsForAsLongAsItHasRun(Exports format, String old, String changed)
      throws IOException {
    Trace trace = Logs.reader(folder, oneJob(format).replace(old, changed)).read();
    assertThat(trace.resourceHours()).isEqualTo(4);
    assertThat(Logs.notes(trace)).contains("still running");
  }

  @Test
  void pbsEndsAStartedJobInALaterFileOrAtTheLogsEnd() throws IOException {
    String ended = oneJob(Exports.PBS);
    String started = ended.replace(";E;", ";S;").replace("end=1710007200", "");
    String other = started.replace(";7.head", ";8.head");
    String lost = started.replace(";7.head;", ";9.head;Resource_List.walltime=00:10:00 ");
    Trace trace = Logs.reader(folder, started + other + lost, ended).read();
    assertThat(List.of(trace.id(0), trace.id(1))).containsExactly("7.head", "8.head");
    assertThat(trace.resourceHours()).isEqualTo(8);
    assertThat(trace.skipped())
        .extracting(Trace.Skipped::reason)
        .containsExactly("not_ended", "superseded");
  }

  @Test
  void gridEngineKeepsAnIntermediateRecordOnlyIfTheJobHasNoLastOne() throws IOException {
    String last = "1710007200:acct:" + oneJob(Exports.GRID_ENGINE).lines().toList().get(1) + "\n";
    String part = last.replace("1710007200000:0:0:3600.000", "1710005400000:0:-1:0");
    assertThat(Logs.reader(folder, last, part).read().resourceHours()).isEqualTo(4);
    assertThat(Logs.reader(folder, part).read().resourceHours()).isEqualTo(2);
  }

  @Test
  void kubernetesCountsSlicesRestartsAndRunningPods() throws IOException {
    String pods = oneJob(Exports.KUBERNETES);
    assertThat(Logs.reader(folder, pods).resource(Resource.CORE).read().resourceHours())
        .isEqualTo(0.5);
    assertThat(Logs.reader(folder, pods.replace("/gpu", "/mig-1g.5gb")).read().resourceHours())
        .isEqualTo(4 * (1 / 7.0));
    String restarted =
        pods.replace(
            "\"state\":{\"terminated\"",
            "\"state\":{\"running\":{\"startedAt\":\"2024-03-09T19:00:00Z\"}},\"lastState\":{\"terminated\"");
    Trace trace =
        Logs.reader(folder, restarted, pods.replace("p7", "p8").replace("T18", "T21")).read();
    assertThat(trace.resourceHours()).isEqualTo(4 * (1 + 2 + 4));
    assertThat(trace.id(0)).isEqualTo("main/p7");
  }

  @Test
  void paisJobTableIsFoundBesideItsTaskTable() throws IOException {
    Path tasks = Exports.PAI.write(List.of(new Exports.Job(7, 100, 200, 300, 1)), folder);
    Files.writeString(folder.resolve("pai_job_table.csv"), "j7,i,u,Terminated,100.0,300.0\n");
    Files.writeString(folder.resolve("pai_job_table.header"), "job_name,inst_id,user\n");
    for (Path named : List.of(tasks, folder)) {
      assertThat(TraceReader.of(List.of(named)).read().submit(0)).isEqualTo(100);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "LSF, queue",
    "GRID_ENGINE, qname",
    "QSTAT_JSON, queue",
    "JOBCOMP, partition",
    "SLURMDBD, partition",
    "JSON_LINES, partition",
    "KUBERNETES, namespace"
  })
  void jobsCanBeProtectedByTheirQueue(Exports format, String column) throws IOException {
    assertThat(Logs.reader(folder, oneJob(format)).protect(column, "main").read().isProtected(0))
        .isTrue();
  }
}
