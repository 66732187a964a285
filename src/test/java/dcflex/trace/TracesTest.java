package dcflex.trace;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dcflex.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TracesTest {
  @TempDir Path folder;

  private Trace read(String name, String text, Charset charset) throws IOException {
    return Traces.read(
        Files.writeString(folder.resolve(name), text, charset), ZoneId.of("Europe/Berlin"));
  }

  @Test
  void readsAFileAsASpreadsheetSavesIt() throws IOException {
    Trace trace =
        read(
            "a.csv",
"""
Our jobs\r
\r
Resources;START;End\r
;;\r
1,5;1970-01-01 02:00;1970-01-01T03:00:00Z\r
""",
            UTF_16);
    assertThat(trace.start(0)).isEqualTo(3600);
    assertThat(trace.resourceHours()).isEqualTo(3);
  }

  @Test
  void threeDecimalsNeedAnotherNumberInTheFile() throws IOException {
    String start = "start;end;resources;load\n2024-01-01;2024-01-02;1,024;";
    assertThat(read("a.csv", start + "0,5", UTF_8).resources(0)).isEqualTo(1.024);
    assertThat(read("a.csv", start + "0.5", UTF_8).resources(0)).isEqualTo(1024);
    assertThatThrownBy(() -> read("a.csv", start + "5", UTF_8)).hasMessageContaining("thousands");
  }

  @Test
  void countsWhatItSkips() throws IOException {
    Trace trace =
        read(
            "a.csv",
"""
start,end,resources
2024-01-01,2024-01-01,1

2024-01-01,2024-01-02,0
,,1
2024-01-01,,1
,,2
""",
            UTF_8);
    assertThat(trace.skipped())
        .containsExactly(
            new Trace.Skipped("never_started", 2, 5),
            new Trace.Skipped("no_resources", 1, 4),
            new Trace.Skipped("no_runtime", 1, 2));
    assertThat(trace.resourceHours()).as("the running job, cut at the last time").isEqualTo(24);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2024-01-02,2024-01-01,1 | is before the start",
        "01/02/2024,2024-03-01,1 | Notation.Dates",
        "2024-02-30,2024-03-01,1 | is not a time",
        "2024-10-27 02:30,2024-11-01,1 | occurs twice",
        "2024-01-01,2024-01-02,NaN | is not a number",
        "2024-01-01,2024-01-02,-1 | is negative",
        "2024-01-01,2024-01-02,1,024 | beyond the header",
        "2024-01-01,2024-01-02 | ends before the column",
        "2024-01-01,\"2024-01-02,1 | quotation marks"
      })
  void namesTheLineAndTheFault(String row, String fault) {
    assertThatThrownBy(() -> read("a.csv", "start,end,resources\n" + row + "\n", UTF_8))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("a.csv line 2", fault);
  }

  @Test
  void swfSkipsUnknownWaitsUnlessNoneIsKnown() throws IOException {
    Trace some =
        read(
            "a.swf",
            "; UnixStartTime: 1000\n1 10 5 60 4 -1\n2 20 -1 60 4 -1\n3 30 0 -1 4 -1\n",
            UTF_8);
    assertThat(some.size()).isEqualTo(1);
    assertThat(some.start(0)).isEqualTo(1015);
    assertThat(some.skipped())
        .extracting(Trace.Skipped::reason)
        .containsExactly("no_runtime", "unknown_start");
    assertThat(read("b.swf", "1 20 -1 60 4\n", UTF_8).end(0)).isEqualTo(80);
  }

  @Test
  void replayBackfillsOnlyWhatDoesNotHoldUpTheFirstInLine() throws IOException {
    // On 10 processors job 2 waits for job 1. Job 3 would hold it up; 4 ends in time; 5 fits beside
    // it.
    Trace trace =
        read(
            "a.swf",
            "1 0 0 100 6\n2 1 0 50 9\n3 2 0 500 2\n4 3 0 90 3\n5 4 0 500 1\n6 700 0 10 99\n",
            UTF_8);
    Trace replayed = trace.replayed(10);
    assertThat(IntStream.range(0, 6).mapToDouble(replayed::start))
        .containsExactly(0.0, 100.0, 150.0, 3.0, 4.0, 700.0);
    assertThat(replayed.resourceHours()).isEqualTo(trace.resourceHours());
  }
}
