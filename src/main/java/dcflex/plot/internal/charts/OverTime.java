package dcflex.plot.internal.charts;

import dcflex.InputException;
import dcflex.internal.results.Quantity;
import dcflex.internal.results.Schema;
import dcflex.plot.internal.layout.Axis;
import dcflex.plot.internal.layout.Panel;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** The columns of a table with a row for each step, as lines over the steps' starts. */
final class OverTime {
  static final String TITLE = "Time (UTC)";

  private final Table table;
  private final List<Double> seconds;

  OverTime(Table table) {
    this.table = table;
    seconds = IntStream.range(0, table.rowCount()).mapToObj(this::start).toList();
  }

  private double start(int row) {
    String text = Schema.EVENT_START.at(table, row);
    try {
      return (double) Instant.parse(text).getEpochSecond();
    } catch (DateTimeParseException e) {
      throw new InputException(
          "The column '%s' holds '%s' in row %d. Give times like 2024-07-01T14:00:00Z."
              .formatted(Schema.EVENT_START.name(), text, row),
          e);
    }
  }

  Axis axis() {
    double first = Collections.min(seconds);
    return new Axis(
        first, Math.max(first + 1, Collections.max(seconds)), Axis.Kind.TIME, List.of());
  }

  Panel.Line line(Quantity column, String colour) {
    return line(column.title(), column.in(table), colour);
  }

  Panel.Line line(String name, double[] values, String colour) {
    return new Panel.Line(name, colour, seconds, Arrays.stream(values).boxed().toList(), true);
  }

  /** Fills the steps in which the upper value lies above the lower, as one shape for each run. */
  Panel.Area area(double[] lower, double[] upper, String colour) {
    List<Double> x = new ArrayList<>();
    List<Double> y = new ArrayList<>();
    for (int from = 0; from < seconds.size() - 1; from++) {
      int to = from;
      for (; to < seconds.size() - 1 && upper[to] > lower[to]; to++) {
        x.addAll(List.of(seconds.get(to), seconds.get(to + 1)));
        y.addAll(List.of(upper[to], upper[to]));
      }
      for (int t = to - 1; t >= from; t--) {
        x.addAll(List.of(seconds.get(t + 1), seconds.get(t)));
        y.addAll(List.of(lower[t], lower[t]));
      }
      if (to > from) {
        x.add(Double.NaN);
        y.add(Double.NaN);
      }
      from = to;
    }
    return new Panel.Area(colour, x, y);
  }
}
