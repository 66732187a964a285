package dcflex.grid;

import dcflex.internal.Setting;
import dcflex.internal.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The reasons not to trust a line that was fitted to a meter. */
final class MeterDoubts {
  /** A load whose standard deviation is below this share of its mean says little of idle power. */
  private static final double LEAST_VARIATION = 0.05;

  /** The slope's standard error, as a share of the slope, from which it cannot be told. */
  private static final double MOST_ERROR = 0.25;

  private static final double LEAST_R_SQUARED = 0.5;

  /** Time zones lie whole quarters of an hour apart, and up to 14 hours from UTC. */
  private static final long SHIFT_STEP = 900;

  private static final long LONGEST_SHIFT = 14 * 3600;

  /** A shift is named if it leaves at most this share of the unexplained variance. */
  private static final double CLEAR_GAIN = 0.75;

  private final List<MeterStep> steps;
  private final WorkDone jobs;
  private final SimpleRegression line;

  private MeterDoubts(List<MeterStep> steps, WorkDone jobs) {
    this.steps = steps;
    this.jobs = jobs;
    line = MeterStep.line(steps, true);
  }

  static List<String> of(List<MeterStep> steps, WorkDone jobs) {
    return new MeterDoubts(steps, jobs).all();
  }

  private List<String> all() {
    List<String> doubts = new ArrayList<>();
    Optional<String> shift = shiftedClocks();
    shift.ifPresent(doubts::add);
    double[] loads = steps.stream().mapToDouble(MeterStep::load).toArray();
    double variation = Math.sqrt(StatUtils.variance(loads)) / StatUtils.mean(loads);
    if (variation < LEAST_VARIATION || (shift.isEmpty() && slopeError() > MOST_ERROR)) {
      doubts.add(
          "The load varies too little to tell constant power from power for each resource: its standard deviation is %s of its mean, and the slope's standard error is %s of the slope. Give a longer period, with quiet times in it."
              .formatted(Words.percent(variation), Words.percent(slopeError())));
    } else if (shift.isEmpty() && !(line.getRSquare() >= LEAST_R_SQUARED)) {
      doubts.add(
          "The load explains only %s of the meter's variance. Check that the meter covers just these machines, and that the log holds all their jobs throughout."
              .formatted(Words.percent(line.getRSquare())));
    }
    if (!(line.getSlope() > 0) || line.getIntercept() < -MeterFit.ROUNDING) {
      doubts.add(
          "The fit has a negative constant, or power that does not rise with the load. No centre"
              + " draws power like that.");
    }
    return doubts;
  }

  /** Residuals of neighbouring steps are alike, so the steps count as fewer independent ones. */
  private double slopeError() {
    double[] residuals =
        steps.stream().mapToDouble(step -> step.kw() - line.predict(step.load())).toArray();
    double products = 0;
    for (int i = 1; i < residuals.length; i++) {
      products += residuals[i] * residuals[i - 1];
    }
    double alike = products > 0 ? products / StatUtils.sumSq(residuals) : 0;
    double error =
        line.getSlopeStdErr() * Math.sqrt((1 + alike) / (1 - alike)) / Math.abs(line.getSlope());
    return Double.isFinite(error) ? error : 1;
  }

  /** Tries each shift on the steps that the log covers both with it and without. */
  private Optional<String> shiftedClocks() {
    long best = 0;
    double bestFit = LEAST_R_SQUARED;
    for (long shift = -LONGEST_SHIFT; shift <= LONGEST_SHIFT; shift += SHIFT_STEP) {
      SimpleRegression plain = new SimpleRegression();
      SimpleRegression shifted = new SimpleRegression();
      for (MeterStep step : steps) {
        double from = (double) (step.from() - shift);
        double to = (double) (step.to() - shift);
        if (jobs.covers(from, to)) {
          plain.addData(step.load(), step.kw());
          shifted.addData(jobs.mean(from, to), step.kw());
        }
      }
      double unexplained = 1 - (plain.getSlope() > 0 ? plain.getRSquare() : 0);
      if (2 * shifted.getN() >= steps.size()
          && shifted.getSlope() > 0
          && shifted.getRSquare() > bestFit
          && 1 - shifted.getRSquare() < CLEAR_GAIN * unexplained - MeterFit.ROUNDING) {
        best = shift;
        bestFit = shifted.getRSquare();
      }
    }
    return best == 0
        ? Optional.empty()
        : Optional.of(
            "The clocks seem shifted: with the meter's times %s %s, the load explains %s of its variance, not %s. Check the time zones (%s, %s), and whether the meter's times begin or end their intervals (%s)."
                .formatted(
                    Words.of(Duration.ofSeconds(Math.abs(best))),
                    best > 0 ? "earlier" : "later",
                    Words.percent(bestFit),
                    Words.percent(line.getRSquare()),
                    Setting.TIMEZONE,
                    Setting.SERIES_TIMEZONE,
                    Setting.SERIES_STAMPS));
  }
}
