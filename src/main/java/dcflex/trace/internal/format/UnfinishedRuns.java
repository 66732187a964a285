package dcflex.trace.internal.format;

import dcflex.trace.internal.JobColumns;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The runs that cross an edge of the log. They wait until every file has been read, since only then
 * are the edges known, and whether a later record has the whole run.
 */
final class UnfinishedRuns {
  private static final double DAY = 86_400;

  /** A run whose start or end may be NaN, with the seconds that it was allowed, or NaN. */
  record Unfinished(String file, long line, Records.Run run, double limit) {}

  private final List<Unfinished> runs = new ArrayList<>();
  private final double tomorrow = JobColumns.seconds(Instant.now()) + DAY;
  private double first = Double.POSITIVE_INFINITY;
  private double last = Double.NEGATIVE_INFINITY;

  void add(Unfinished unfinished) {
    runs.add(unfinished);
    see(unfinished.run);
  }

  List<Unfinished> all() {
    return runs;
  }

  /** Widens the log to a record's times. A time in the future is a mark or a forecast. */
  void see(Records.Run run) {
    for (double time : new double[] {run.start(), run.end()}) {
      first = time > 0 && time < first ? time : first;
    }
    for (double time : new double[] {run.submit(), run.start(), run.end()}) {
      last = time > last && time < tomorrow ? time : last;
    }
  }

  /** When the log begins: at 0 if its times count from there, and else at its first run. */
  double logStart() {
    return first < last - first ? 0 : first;
  }

  /** The run with the log's edges in place of the times that it lacks. */
  Records.Run cut(Records.Run run) {
    double start = Double.isNaN(run.start()) ? logStart() : run.start();
    double end = Double.isNaN(run.end()) ? last : run.end();
    return new Records.Run(
        run.id(), run.scope(), run.submit(), start, end, run.size(), run.pinned());
  }

  /** Whether nothing shows that a run began: its start is a date of 0, or it alone has no times. */
  boolean neverStarted(Records.Run run) {
    return (run.start() < DAY && last > 3650 * DAY)
        || (runs.size() == 1 && Double.isNaN(run.start()) && Double.isNaN(run.end()));
  }

  /** Tests whether a job with the same id ended after a run began, and so has all of that run. */
  Predicate<Records.Run> supersededIn(JobColumns jobs) {
    Map<String, Double> ends = new HashMap<>();
    runs.forEach(each -> ends.put(each.run.id(), Double.NEGATIVE_INFINITY));
    ends.remove("");
    for (int job = 0; !ends.isEmpty() && job < jobs.count(); job++) {
      double end = jobs.end(job);
      ends.computeIfPresent(jobs.id(job), (id, latest) -> Math.max(latest, end));
    }
    return run -> run.scope().isEmpty() && ends.getOrDefault(run.id(), Double.NaN) > run.start();
  }
}
