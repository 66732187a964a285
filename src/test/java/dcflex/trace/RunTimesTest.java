package dcflex.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dcflex.Notation;
import dcflex.Notation.DurationUnit;
import dcflex.Quietly;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Units, records that contradict themselves or repeat, and jobs that no centre could have. */
class RunTimesTest {
  private static final String TASKS = "job_id,start,end,gpus\n";

  @RegisterExtension final Quietly quietly = new Quietly();
  @TempDir Path folder;

  private Trace read(String... files) {
    return Logs.reader(folder, files).read();
  }

  @ParameterizedTest
  @CsvSource({
    "duration, 1h30m,",
    "duration, PT1H30M,",
    "duration, 0+01:30:00,",
    "duration, 90 minutes,",
    "duration_ns, 5400000000000,",
    "runtime (us), 5400000000,",
    "elapsed_milliseconds, 5400000,",
    "duration_days, 0.0625,",
    "execution_time, 5400,",
    "walltime, 01:30:00, limit",
    "duration, 5400000, milliseconds",
    "duration, 5400000000, microseconds",
    "duration, 5400000000000, nanoseconds"
  })
  void anHourAndAHalfInEveryUnit(String column, String value, String note) {
    Trace trace = read("start,%s,gpus\n2024-03-04,%s,1".formatted(column, value));
    assertThat(trace.resourceHours()).isCloseTo(1.5, within(1e-9));
    assertThat(trace.origin().assumptions()).hasSize(note == null ? 0 : 1);
    assertThat(Logs.notes(trace)).contains(note == null ? "" : note);
  }

  @Test
  void aFewImpossibleJobsShowTheUnitButOneMarkDoesNot() {
    String shortJobs = "start,duration,gpus\n" + "2024-03-04,360000,1\n".repeat(100);
    String row = "2024-03-04,%d,1\n";
    String longJobs = row.repeat(3).formatted(36_000_000, 72_000_000, 108_000_000);
    assertThat(read(shortJobs + longJobs).resourceHours()).isCloseTo(70, within(1e-6));
    Trace marked = read(shortJobs + row.formatted(4_294_967_294L).repeat(3));
    assertThat(marked.end(0) - marked.start(0)).isEqualTo(360_000);
    assertThat(Logs.notes(marked)).contains("over a year");
  }

  @Test
  void columnsThatOnlyServeAsChecksNeverStopTheReading() {
    String text = "job_id\tstart_time\tend_time\tgpus\tduration\ttask_id\n";
    assertThat(read(text + "1\t100\t3700\t1\n2\t100\t3700\t1\tlong\t1").resourceHours())
        .isEqualTo(2);
    assertThat(read("start,duration,gpus,deleted,created\n100,3600,1,0,me").resourceHours())
        .isOne();
  }

  @Test
  void timesInMillisecondsDoNotChangePlausibleSeconds() {
    TraceReader reader = Logs.reader(folder, "submit,wait,duration,gpus\n1710423000000,60,3600,1");
    assertThat(reader.read().resourceHours()).isOne();
    assertThat(Logs.notes(reader.read())).contains("Notation.DurationUnit");
    Trace minutes = reader.notation(Notation.in(ZoneOffset.UTC).with(DurationUnit.MIN)).read();
    assertThat(minutes.resourceHours()).isEqualTo(60);
    assertThat(minutes.start(0)).isEqualTo(1_710_423_000 + 3600);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 400000000, 1, over a year",
    "7000000000, 60, 1, a year from now",
    "1710423000, 60, 4294967294, above that of any machine",
    "1710423000, 3000000, 1, over a month",
    "1710423000, 12, 1, 'minutes, hours or days'"
  })
  void whatNoCentreCouldHaveIsQuestioned(long first, long length, long size, String doubt) {
    String rows =
        IntStream.range(0, 30)
            .mapToObj(job -> first + 9000L * job)
            .map(start -> "%d,%d,%d\n".formatted(start, start + length, size))
            .collect(Collectors.joining());
    assertThat(Logs.notes(read("start,end,resources\n" + rows))).contains(doubt);
  }

  @Test
  void startsThatAreSubmitTimesGiveWayToTheElapsedTime() {
    Trace trace = read("submit,start,end,elapsed,gpus\n100,100,9000,3600,1\n200,200,3800,3600,1");
    assertThat(trace.start(0)).isEqualTo(5400);
    assertThat(trace.resourceHours()).isEqualTo(2);
    assertThat(Logs.notes(trace)).contains("queued", "(1 record,");
  }

  @Test
  void slurmsElapsedTimeShowsASuspensionAndOtherContradictionsAreNoted() {
    String names = "JobID|NCPUS|Start|End|Elapsed";
    String row = "\n1|1|2024-03-04T00:00:00|2024-03-04T03:00:00|01:00:00";
    for (Trace trace : List.of(read(names + row), read(names + "|Suspended" + row + "|02:00:00"))) {
      assertThat(trace.resourceHours()).isOne();
      assertThat(trace.origin().assumptions()).singleElement().asString().contains("suspended");
    }
    Trace table = read("start,end,elapsed,gpus\n100,10900,01:00:00,1");
    assertThat(table.resourceHours()).isEqualTo(3);
    assertThat(Logs.notes(table)).contains("contradict the elapsed time");
    assertThat(Logs.notes(read("start,end,duration,gpus\n100,3700,60,1"))).isEmpty();
  }

  @Test
  void aTimeLimitNamedDurationIsQuestionedOrPassedOver() {
    String rows =
        IntStream.range(0, 20)
            .mapToObj(job -> "100,%d,1,3700\n".formatted(7200 + 3600 * job))
            .collect(Collectors.joining());
    assertThat(Logs.notes(read("start,duration,gpus,memory\n" + rows))).contains("time limit");
    for (String better : List.of("end", "run_time")) {
      Trace trace = read("start,duration,gpus," + better + "\n" + rows);
      assertThat(trace.resourceHours()).isCloseTo(20, within(0.6));
      assertThat(Logs.notes(trace)).isEmpty();
    }
  }

  @Test
  void aStartOfZeroWrittenAsADateIsNoStart() {
    String rows =
        """
        1970-01-01 01:00:00,2024-03-04 10:00:00,1
        1970-01-01 01:00:00,,1
        2024-03-04,2024-03-05,1
        """;
    assertThat(read("start,end,gpus\n" + rows).skipped())
        .containsExactly(new Trace.Skipped("never_started", 2, 2));
  }

  @Test
  void aColumnThatSaysUtcIsNotShifted() {
    Notation tokyo = Notation.in(ZoneId.of("Asia/Tokyo"));
    String text = "start_utc,end,gpus\n2024-03-04 00:00,2024-03-04 10:00,1";
    assertThat(Logs.reader(folder, text).notation(tokyo).read().resourceHours()).isOne();
  }

  @Test
  void anAmbiguousZoneNeedsTheUsersOwn() {
    TraceReader reader = Logs.reader(folder, "start,duration,gpus\n1970-01-02 08:00 CST,60,1");
    assertThatThrownBy(reader::read).hasMessageContaining("Notation.in");
    assertThat(reader.notation(Notation.in(ZoneId.of("Asia/Shanghai"))).read().start(0))
        .isEqualTo(86_400);
  }

  @Test
  void theTasksOfAnArrayCountOnceHoweverOftenTheyAreExported() {
    String array = TASKS + "1,10,20,1\n1,10,20,1\n1,10,30,1\n2,10,20,1\n";
    assertThat(read(array).size()).isEqualTo(4);
    assertThat(read(array, array).size()).isEqualTo(4);
    assertThat(read(array + array).size()).isEqualTo(4);
    assertThat(read(array, TASKS + "1,10,40,1\n").size()).isEqualTo(5);
    assertThat(read("job_id,task_id,start,end,gpus\n1,1,10,20,1\n1,2,10,20,1").size()).isEqualTo(2);
  }

  @Test
  void copiedRowsStayRepeats() {
    String rows = "1,10,20,1\n1,10,30,1\n2,10,20,1\n3,10,20,1\n4,10,20,1\n";
    assertThat(read(TASKS + rows + rows).size()).isEqualTo(5);
    assertThat(read(TASKS + "1,10,20,1\n", TASKS + "1,10,30,1\n").size()).isOne();
  }
}
