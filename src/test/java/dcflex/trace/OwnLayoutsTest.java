package dcflex.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dcflex.Notation;
import dcflex.Quietly;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.DateTimeColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.InstantColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The ways in for a layout that dcflex does not know, and the refusals that point to them. */
class OwnLayoutsTest {
  private static final LocalDateTime NOON = LocalDateTime.of(2024, 3, 4, 12, 0);

  @RegisterExtension final Quietly quietly = new Quietly();
  @TempDir Path folder;

  private static Table table() {
    return Table.create(
        DateTimeColumn.create("From", NOON, NOON.plusHours(1)),
        InstantColumn.create("To", new Instant[] {Instant.parse("2024-03-04T14:00:00Z"), null}),
        DoubleColumn.create("Cards", 1.125, 2.0),
        IntColumn.create("Copies", 2, 1),
        StringColumn.create("Name", "a,\"b\"", "007"));
  }

  @Test
  void aTablesawTableIsReadInOneCall() {
    TraceReader reader = TraceReader.of(table(), "From", "To", "Cards * Copies");
    assertThat(reader.read().resourceHours()).isEqualTo(2 * 1.125 * 2 + 2);
    Trace trace =
        reader.column(Field.ID, "Name").notation(Notation.in(ZoneOffset.ofHours(1))).read();
    assertThat(List.of(trace.id(0), trace.id(1))).containsExactly("a,\"b\"", "007");
    assertThat(trace.end(0) - trace.start(0)).isEqualTo(3 * 3600);
  }

  @Test
  void aTableMayHaveRunTimesAndMustHaveTheNamedColumns() {
    Table table = table().addColumns(IntColumn.create("Took (min)", 30, 60));
    assertThat(
            TraceReader.of(table, "From", "", "Copies")
                .column(Field.DURATION, "Took (min)")
                .read()
                .resourceHours())
        .isEqualTo(2);
    assertThatThrownBy(TraceReader.of(table, "From", "To", "Cards*Copys")::read)
        .hasMessageContainingAll("'copys'", "copies");
  }

  @ParameterizedTest
  @CsvSource({
    "spec.tasks[0].nvidia.com/gpu, 2",
    ".Spec.tasks.1.nvidia.com/gpu, 3",
    "spec.tasks[].nvidia.com/gpu, 5",
    "spec.tasks[*].nvidia.com/gpu * spec.replicas * 0.5, 10"
  })
  void aColumnMayBeAPathIntoJson(String size, double gpus) {
    String job =
        "{'time':{'from':1710000000,'to':1710003600},'spec':{'replicas':4,'tasks':[{'nvidia.com/gpu':2},{'nvidia.com/gpu':'3'}]}}"
            .replace('\'', '"');
    for (String file : List.of(job, "[" + job + "]", "{\"count\":1,\"results\":[" + job + "]}")) {
      TraceReader reader =
          Logs.reader(folder, file).column(Field.START, "time.from").column(Field.END, "time.to");
      assertThat(reader.column(Field.SIZE, size).read().resourceHours()).isEqualTo(gpus);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '^',
      value = {
        "a,b~1,2^lacks a column",
        "start,end~1,2^size",
        "{\"a\":{\"b\":1}}^a.b",
        "JOBID USER STAT QUEUE FROM_HOST~1 u DONE q h^bjobs",
        "Job <1>, User <u>^lsb.acct",
        "JOBID PARTITION NAME USER ST~1 a b c R^sacct",
        "Job id   Name   User^qstat -x -t -f",
        "NAME READY STATUS RESTARTS AGE^-o json",
        "apiVersion: v1~items:^-o json",
        "<?xml version='1.0'?><job_info/>^qacct -j",
        "<Data><Job><Job_Id>1^qstat -f"
      })
  void aRefusalNamesWhatWorksAndTheWayOut(String text, String advice) {
    assertThatThrownBy(Logs.reader(folder, text.replace('~', '\n'))::read)
        .hasMessageContainingAll(advice, "Tablesaw", "TraceReader.of");
  }
}
