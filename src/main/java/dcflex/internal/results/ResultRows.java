package dcflex.internal.results;

import java.util.List;
import tech.tablesaw.api.Table;

/** Typed rows with the caption that says what they rest on. */
public record ResultRows(List<Result> rows, String caption) {
  public Table table(ResultTable layout) {
    return layout.write(rows, caption);
  }
}
