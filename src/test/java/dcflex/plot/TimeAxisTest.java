package dcflex.plot;

import static org.assertj.core.api.Assertions.assertThat;

import dcflex.grid.Limit;
import dcflex.operation.Connection;
import dcflex.operation.Operation;
import dcflex.trace.Traces;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class TimeAxisTest {
  @Test
  void theInteractivePlotOfAWeekIsLabelledWithDatesAndNotWithSeconds() {
    Table week =
        Connection.of(Operation.of(Traces.open("demo-ai"))).under(Limit.constant(200)).worstWeek();
    assertThat(GridPlots.week(week).plotlyScript())
        .containsPattern("ticktext\\W+[^\\]]*(Jan|2024-01)");
  }
}
