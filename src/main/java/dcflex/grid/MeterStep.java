package dcflex.grid;

import dcflex.internal.series.Interval;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * A stretch of a meter's readings, with their mean and the mean load in the same time.
 *
 * @param from in seconds since 1970, as is {@code to}
 */
record MeterStep(long from, long to, double kw, double load) {
  /**
   * Joins the readings that begin in one step and have no gap between them. A reading that is
   * longer than a step stays whole. Those outside the job log are left out.
   */
  static List<MeterStep> of(List<Interval> readings, WorkDone jobs, Duration step) {
    List<MeterStep> steps = new ArrayList<>();
    for (int i = 0; i < readings.size(); ) {
      long from = readings.get(i).start();
      long next = (Math.floorDiv(from, step.toSeconds()) + 1) * step.toSeconds();
      long to = from;
      double energy = 0;
      for (; i < readings.size() && readings.get(i).start() == to && to < next; i++) {
        to = readings.get(i).end();
        energy += readings.get(i).value() * (double) readings.get(i).seconds();
      }
      if (jobs.covers((double) from, (double) to)) {
        double load = jobs.mean((double) from, (double) to);
        steps.add(new MeterStep(from, to, energy / (double) (to - from), load));
      }
    }
    return steps;
  }

  /** The least-squares line of power against load. */
  static SimpleRegression line(List<MeterStep> steps, boolean withConstant) {
    SimpleRegression line = new SimpleRegression(withConstant);
    steps.forEach(step -> line.addData(step.load, step.kw));
    return line;
  }
}
