package dcflex.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.Quietly;
import dcflex.workload.Inspection;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Work that is left out, jobs at the log's edges, and the window in which a log is complete. */
class CompletenessTest {
  private static final long DAY = 86_400;
  private static final long ORIGIN = 19_800 * DAY;

  @RegisterExtension final Quietly quietly = new Quietly();
  @TempDir Path folder;

  @Test
  void muchLostWorkIsSaidFirstAndCountedInHours() {
    String log = "; Version: 2\n1 0 0 3600 1\n2 0 0 3600 1\n3 0 -1 7200 9\n";
    Trace trace = Logs.reader(folder, log).read();
    assertThat(trace.skippedHours()).isEqualTo(Map.of("unknown_start", 18.0));
    assertThat(quietly.warnings().get(0))
        .startsWith("About 90% of the work")
        .isEqualTo(trace.leftOutWarning().orElseThrow());
    assertThat(Inspection.of(trace).toString().lines().findFirst().orElseThrow()).contains("90%");
    assertThat(Inspection.of(trace).json())
        .contains("\"skipped_resource_hours\":{\"unknown_start\":18.0}");
  }

  @Test
  void manyRecordsWithLittleWorkAndRepeatsAreNoLoss() {
    String log = "; Version: 2\n" + "1 0 0 360000 8\n".repeat(3) + "3 0 -1 10 1\n".repeat(50);
    assertThat(Logs.reader(folder, log).read().leftOutWarning()).isEmpty();
  }

  @Test
  void anUnknownSizeOrEndCountsAsThatOfTheOtherJobs() {
    String log = "start,end,cores,state\n100,3700,4,DONE\n100,7300,,DONE\n100,,4,FAILED\n";
    assertThat(Logs.reader(folder, log).read().leftOutWarning().orElseThrow())
        .contains("75%", "no_resources, not_ended");
  }

  @Test
  void aJobThatOnlyWaitedIsNotTakenToRunBeforeTheLog() {
    String log =
        """
        name,submit,start,end,gpus
        a,2024-03-04,2024-03-04,2024-03-06,1
        b,,,2024-03-05,2
        c,2024-03-04,,2024-03-05,4
        d,2024-03-05,,,8
        Total,,,,15
        """;
    Trace trace = Logs.reader(folder, log).read();
    assertThat(trace.resourceHours()).isEqualTo(48 + 2 * 24);
    assertThat(trace.skipped()).containsExactly(new Trace.Skipped("never_started", 3, 4));
  }

  /** The answer is the load of all the jobs, of which the export shows only some. */
  @ParameterizedTest
  @CsvSource({
    "finished, 30.75, 26",
    "finished, 30.01, 26",
    "running, 30.75, 30",
    "started, 30.75, 30"
  })
  void theWindowEndsWhereTheExportHasTheWholeLoad(String listed, double exportDay, int fewestDays) {
    Random random = new Random(1);
    long export = ORIGIN + Math.round(exportDay * DAY);
    StringBuilder log = new StringBuilder("start,end,gpus\n");
    Trace.Builder all = Trace.builder();
    for (long start = ORIGIN; start < export + 5 * DAY; start += 900) {
      long end = start + 1 + random.nextInt(3 * (int) DAY);
      all.add(Instant.ofEpochSecond(start), Instant.ofEpochSecond(end), 1);
      if (start < export && (end <= export || !listed.equals("finished"))) {
        log.append(start + "," + (end > export && listed.equals("running") ? "" : end) + ",1\n");
      }
    }
    DataCentre centre = Logs.reader(folder, log.toString()).centre("Ours", 200);
    long end = centre.start().plus(centre.length()).getEpochSecond();
    assertThat(end).isBetween(ORIGIN + fewestDays * DAY, export);
    assertThat(load(centre.trace(), end) / load(all.build(), end)).isCloseTo(1, within(0.1));
  }

  private static double load(Trace trace, long time) {
    return (double)
        IntStream.range(0, trace.size())
            .filter(job -> trace.start(job) < (double) time && trace.end(job) >= (double) time)
            .count();
  }

  @Test
  void theWindowHasNoHoursBeforeTheFirstJobOrAfterTheLast() {
    Instant first = Instant.parse("2024-03-01T06:00:00Z");
    Trace trace = Trace.builder().add(first, Instant.parse("2024-03-10T18:00:00Z"), 1).build();
    DataCentre centre = DataCentre.of("Ours", trace, 1).trimmed();
    assertThat(centre.start()).isEqualTo("2024-03-02T00:00:00Z");
    assertThat(centre.length()).hasDays(8);
    assertThat(centre.trimmedAsInThePaper().length()).hasDays(10);
  }
}
