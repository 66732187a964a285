package dcflex.internal.results;

import dcflex.internal.Words;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Sentences that say what a table of results rests on. */
public final class Captions {
  /** More centres than this are counted rather than named. */
  private static final int MOST_NAMED = 2;

  private Captions() {}

  /**
   * The centres, horizons and draws behind these rows.
   *
   * @param computed how many problems were solved for them, rather than found in the store
   */
  public static String basis(List<Result> rows, int computed) {
    if (rows.isEmpty()) {
      return "There are no results.";
    }
    return "%s: %s of %s, %s, %s."
        .formatted(
            centres(rows.stream().map(row -> row.centre().name()).distinct().toList()),
            span(rows, row -> row.basis().horizons(), "horizon"),
            span(rows, row -> row.settings().horizonDays(), "day"),
            span(rows, row -> row.basis().draws(), "draw"),
            source(rows, computed));
  }

  private static String source(List<Result> rows, int computed) {
    long quick = rows.stream().filter(row -> row.basis().quick()).count();
    if (quick > 0) {
      return quick == rows.size() ? "a quick look" : "partly a quick look";
    }
    return computed == 0 ? "stored" : Words.count(computed, "result") + " computed now";
  }

  /** The names of a few centres, or the number of many. */
  public static String centres(List<String> names) {
    return names.size() > MOST_NAMED ? names.size() + " centres" : String.join(" and ", names);
  }

  /** A limit on these gaps, worded to stay true of any selection of their rows. */
  public static String gaps(DoubleStream gaps) {
    return "No optimality gap exceeds " + Words.percent(gaps.max().orElse(0)) + ".";
  }

  /** The same for the rows that have a cost; empty if none has. */
  public static String gaps(List<Result> rows) {
    double[] gaps =
        rows.stream().mapToDouble(row -> row.cost().gap()).filter(Double::isFinite).toArray();
    return gaps.length == 0 ? "" : gaps(Arrays.stream(gaps));
  }

  private static String span(List<Result> rows, ToDoubleFunction<Result> value, String noun) {
    DoubleSummaryStatistics values = rows.stream().mapToDouble(value).summaryStatistics();
    return (values.getMin() < values.getMax() ? Words.of(values.getMin()) + " to " : "")
        + Words.count(values.getMax(), noun);
  }
}
