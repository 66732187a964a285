package dcflex.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.Quietly;
import dcflex.SharedData;
import dcflex.grid.PowerGrid;
import dcflex.grid.Sample;
import dcflex.internal.results.Schema;
import dcflex.internal.store.Store;
import dcflex.operation.ConnectionRun.Totals;
import dcflex.operation.Toy;
import dcflex.plot.GridPlots;
import dcflex.trace.Centres;
import dcflex.trace.DataCentre;
import dcflex.trace.Traces;
import dcflex.workload.Job;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class ConnectionStudyTest {
  @RegisterExtension final Quietly quietly = new Quietly();
  @TempDir Path folder;

  @Test
  void everyResultOfTheNotebookShips() {
    Store store = new Store(folder, folder, true);
    assertThat(ConnectionStudy.notebook(Centres.of("open").all()).computations())
        .as("Run `dcflex sweep --figures connection --export src/main/resources/dcflex/results`.")
        .isNotEmpty()
        .allMatch(store::has);
  }

  @Test
  void aShippedResultIsWhatTheControllerGivesNow() {
    SharedData.require("grid/load-pjm-2020-2024.csv.gz");
    SharedData.require("traces/data_thetagpu.csv.gz");
    var first =
        ConnectionStudy.notebook(List.of(Traces.open("thetagpu"))).computations().stream()
            .filter(each -> each.type() == Totals.class)
            .findFirst()
            .orElseThrow();
    Record stored = new Store(folder, folder, true).get(first, 1);
    assertThat(stored)
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) <= 1e-6 * Math.abs(a), Double.class)
        .isEqualTo(first.work().apply(1));
  }

  @Test
  void ownJobsOnAnOwnGridAreComputedOnceAndDrawn() {
    double[] kw =
        IntStream.range(0, 24 * 14).mapToDouble(h -> 9e4 + 1e4 * Math.sin(h / 3.82)).toArray();
    Instant july = Instant.parse("2023-07-03T00:00:00Z");
    List<PowerGrid> grid = List.of(PowerGrid.of(Sample.series(july, Duration.ofHours(1), kw)));
    List<DataCentre> centre =
        List.of(
            Toy.centre(10, 7 * Toy.DAY, List.of(Job.of(0, 8 * Toy.DAY, 8)))
                .withWindow(Toy.at(1), Duration.ofDays(7)));
    ConnectionStudy study = ConnectionStudy.create().curtailment(0.1).store(folder);

    Table both = study.delays(centre, grid, List.of(0.0, 0.2));
    assertThat(both.name()).contains("2 results computed now");
    // A flat load is Duke's own case, and is asked for just the curtailment.
    assertThat(Schema.ASKED_SHARE.in(both)).containsExactly(new double[] {0.1, 0.1}, within(1e-6));
    assertThat(Schema.DELIVERED_SHARE.at(both, 0)).isZero();
    assertThat(Schema.BATTERY_HOURS.at(both, 1)).isLessThan(Schema.BATTERY_HOURS.at(both, 0));
    assertThat(study.centres(centre, grid).name()).contains("Stored results");
    assertThat(study.idleShare(0.1).centres(centre, grid).name()).contains("1 result computed now");
    assertThat(Schema.PUBLISHED_HEADROOM.at(study.headroom(grid), 0)).isNaN();

    assertThat(GridPlots.delays(both).svg()).contains("Delay limit");
    assertThat(GridPlots.centres(both).svg()).contains("Toy, 20% delay (AI)");
    assertThat(GridPlots.week(study.worstWeek(centre.get(0), grid.get(0))).svg())
        .contains("Power (");
  }
}
