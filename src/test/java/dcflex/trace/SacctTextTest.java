package dcflex.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dcflex.InputException;
import dcflex.Quietly;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** sacct quotes nothing, so free text may hold its delimiter and line breaks. */
class SacctTextTest {
  private static final String HOUR = "2024-03-04T00:00:00|2024-03-04T01:00:00";

  @RegisterExtension final Quietly quietly = new Quietly();
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"|", ",", ";", "\t", "^|^", ";|;", "||", "@", "<sep>", "\u001f"})
  void freeTextInAnyColumnShiftsNothing(String delimiter) {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      List<String> names =
          new ArrayList<>(
              List.of(
                  "Start",
                  "End",
                  "Elapsed",
                  "NNodes",
                  "State",
                  "AllocTRES",
                  "JobName",
                  "WorkDir",
                  "SubmitLine",
                  "Constraints"));
      Collections.shuffle(names, random);
      names.add(seed % 3 == 0 ? random.nextInt(names.size()) : 0, "JobID");
      String closing = seed % 4 == 0 ? delimiter + "\n" : "\n";
      StringBuilder text = new StringBuilder(String.join(delimiter, names) + closing);
      List<Exports.Job> jobs = Exports.random(seed, 8, 3);
      for (Exports.Job job : jobs) {
        text.append(
            names.stream()
                .map(name -> value(name, job, delimiter, random))
                .collect(Collectors.joining(delimiter, "", closing)));
      }
      Trace trace = Logs.reader(folder, text.toString()).read();
      assertThat(Exports.runs(trace)).as("%s", text).isEqualTo(Exports.runs(jobs));
      assertThat(trace.skipped()).as("%s", text).isEmpty();
    }
  }

  private static String value(String column, Exports.Job job, String delimiter, Random random) {
    List<String> words = List.of("run a.sh", "cat x " + delimiter + " wc -l", "cd a\nmake a.o", "");
    return switch (column) {
      case "JobID" -> "90" + job.id();
      case "Start" -> Instant.ofEpochSecond(job.start()).toString();
      case "End" -> Instant.ofEpochSecond(job.end()).toString();
      case "Elapsed" -> String.valueOf(job.end() - job.start());
      case "NNodes" -> "99";
      case "State" -> "CANCELLED by 7";
      case "AllocTRES" -> "cpu=99,gres/gpu=" + job.size() + ",mem=8G";
      default -> "/a" + words.get(random.nextInt(4)) + words.get(random.nextInt(4)) + " z.";
    };
  }

  @Test
  void aRowThatCanBeReadInTwoWaysIsRefused() {
    String text = "JobID|Start|End|JobName|NCPUS|Comment\n1|" + HOUR + "|a|2|8|b\n";
    assertThatThrownBy(Logs.reader(folder, text)::read)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line 2", "ncpus", "--delimiter");
  }

  @Test
  void aCutOffRowIsNotTakenForTheRestOfACommand() {
    String whole = "1|" + HOUR + "|8|sbatch\n";
    String text = "JobID|Start|End|NCPUS|SubmitLine\n" + whole + "2|2024-03-04T00:00:00\n" + whole;
    assertThatThrownBy(Logs.reader(folder, text)::read).hasMessageContaining("line 3");
  }

  @Test
  void rowsOfAnUnexpectedFormAreStillJobs() {
    String row = "anonymous|March 4 2024|March 5 2024|1|sbatch\n";
    Trace trace = Logs.reader(folder, "JobID|Start|End|NCPUS|SubmitLine\n" + row).read();
    assertThat(trace.resourceHours()).isEqualTo(24);
  }

  @Test
  void aLongDelimiterIsFoundWithNoHeaderRow() {
    TraceReader reader = Logs.reader(folder, ("1_2|a|" + HOUR + "|8|").replace("|", "^|^"));
    assertThat(
            reader
                .header(List.of("JobID", "JobName", "Start", "End", "NCPUS"))
                .read()
                .resourceHours())
        .isEqualTo(8);
  }

  @Test
  void aLineBreakInAFixedWidthIsPartOfItsRow() {
    String form = "%-8s %10s %19s %19s %6s \n";
    String text =
        form.formatted("JobID", "JobName", "Start", "End", "NCPUS")
            + form.formatted("", "", "", "", "")
                .replaceFirst(".{8} .{10} .{19} .{19} .{6}", rule(8, 10, 19, 19, 6))
            + form.formatted(1, "a\nb", "2024-03-04T00:00:00", "2024-03-04T01:00:00", 8);
    Trace trace = Logs.reader(folder, text).read();
    assertThat(trace.resourceHours()).isEqualTo(8);
    assertThat(trace.skipped()).isEmpty();
  }

  private static String rule(int... widths) {
    return Arrays.stream(widths).mapToObj("-"::repeat).collect(Collectors.joining(" "));
  }
}
