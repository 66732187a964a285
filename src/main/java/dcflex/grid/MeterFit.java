package dcflex.grid;

import dcflex.InputException;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.internal.series.Interval;
import dcflex.model.PowerModel;
import dcflex.trace.Trace;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import tech.tablesaw.api.Table;

/**
 * A centre's own power, from its meter and its job log: the least-squares line of each step's mean
 * power against its mean load. Immutable.
 *
 * <pre>{@code
 * PowerModel power = MeterFit.of(trace, PowerReader.of("meter.csv").read()).powerModel();
 * }</pre>
 */
public final class MeterFit {
  /** A difference in kW, or in a share, that is only an error of rounding. */
  static final double ROUNDING = 1e-6;

  private static final int LEAST_STEPS = 8;

  private final String meter;
  private final List<MeterStep> steps;
  private final SimpleRegression line;
  private final List<String> warnings = new ArrayList<>();

  private MeterFit(Trace trace, PowerSeries readings, Duration step) {
    meter = readings.name();
    Map<Boolean, List<Interval>> live =
        readings.intervals().stream().collect(Collectors.partitioningBy(row -> row.value() > 0));
    WorkDone jobs = new WorkDone(trace);
    steps = MeterStep.of(live.getOrDefault(true, List.of()), jobs, step);
    if (steps.size() < LEAST_STEPS) {
      throw new InputException(
          "%s covers %s to %s, and the jobs %s to %s. They share %s with power above 0, and a fit needs %d. Give readings of the jobs' period, or lower %s."
              .formatted(
                  meter,
                  readings.start(),
                  readings.end(),
                  Instant.ofEpochSecond((long) trace.firstStart()),
                  Instant.ofEpochSecond((long) trace.lastEnd()),
                  Words.count(steps.size(), "step"),
                  LEAST_STEPS,
                  Setting.STEP));
    }
    if (!varies(steps)) {
      throw new InputException(
          "The load varies too little to tell constant power from power for each resource: it is %s throughout %s. Give a longer period, with quiet times in it."
              .formatted(Words.amount(loads(steps).getMax()), meter));
    }
    line = MeterStep.line(steps, true);
    List<Interval> dead = live.getOrDefault(false, List.of());
    if (!dead.isEmpty()) {
      warnings.add(
          "The fit leaves out %s of 0 or less, the first in %s line %d, as faults of the meter."
              .formatted(
                  Words.count(dead.size(), "reading"), dead.get(0).file(), dead.get(0).line()));
    }
    readings.gaps("The fit leaves that time out.").ifPresent(warnings::add);
    warnings.addAll(MeterDoubts.of(steps, jobs));
    warnings.forEach(Progress::warn);
  }

  /** Fits steps of 15 minutes, over all the time that the jobs and the meter share. */
  public static MeterFit of(Trace jobs, PowerSeries meter) {
    return of(jobs, meter, Duration.ofMinutes(15));
  }

  /** Fits steps of this length, or the meter's own intervals where those are longer. */
  public static MeterFit of(Trace jobs, PowerSeries meter, Duration step) {
    if (step.toSeconds() < 1) {
      throw new InputException(
          "%s is %s. Give 1 s or more.".formatted(Setting.STEP, Words.of(step)));
    }
    if (jobs.size() == 0) {
      throw new InputException(
          "The log holds no job with a run time and a size. See what `dcflex inspect` skipped.");
    }
    return new MeterFit(jobs, meter, step);
  }

  /** The kW with no job running. That is an extrapolation unless the load came near 0. */
  public double constantKw() {
    return line.getIntercept();
  }

  /** The kW that one more busy GPU, core or node adds, and so that a pause saves. */
  public double kwPerResource() {
    return line.getSlope();
  }

  /** The share of the meter's variance that the line explains. */
  public double rSquared() {
    return line.getRSquare();
  }

  /**
   * The mean absolute relative error on the second half of the steps, of a line that is fitted to
   * the first half alone. NaN if the load does not vary in that half.
   */
  public double heldOutError() {
    return varies(firstHalf()) ? heldOutError(true) : Double.NaN;
  }

  /** The same error for the paper's model, in which power is proportional to load. */
  public double proportionalHeldOutError() {
    return heldOutError(false);
  }

  /** The reasons to doubt the fit, and what it leaves out. Each was also shown as a warning. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * The fit as a power model. A meter cannot tell idle computers from other fixed loads, so the
   * whole constant is fixed power; and whatever cooling it sees is in both numbers, so the PUE is
   * 1.
   */
  public PowerModel powerModel() {
    if (!isPhysical()) {
      throw new InputException(
          "The fit to %s is no power model: it has a constant of %s kW, and %s kW for each resource. See its warnings."
              .formatted(meter, Words.of(constantKw()), Words.of(kwPerResource())));
    }
    return PowerModel.of(kwPerResource()).withFixedKw(Math.max(0, constantKw()));
  }

  /** Whether power rises with the load from 0 or more, as a {@link #powerModel} needs. */
  public boolean isPhysical() {
    return kwPerResource() > 0 && constantKw() >= -ROUNDING;
  }

  /** One row for each step: its start, its load, the meter's kW and the line's. */
  public Table table() {
    return Columns.of(steps)
        .text(Schema.EVENT_START, step -> Instant.ofEpochSecond(step.from()).toString())
        .number(Schema.BUSY, MeterStep::load)
        .number(Schema.METERED, MeterStep::kw)
        .number(Schema.FITTED, step -> line.predict(step.load()))
        .table(toString());
  }

  private List<MeterStep> firstHalf() {
    return steps.subList(0, steps.size() / 2);
  }

  private double heldOutError(boolean withConstant) {
    SimpleRegression early = MeterStep.line(firstHalf(), withConstant);
    return steps.stream()
        .skip(firstHalf().size())
        .mapToDouble(step -> Math.abs(early.predict(step.load()) / step.kw() - 1))
        .average()
        .orElseThrow();
  }

  private static DoubleSummaryStatistics loads(List<MeterStep> steps) {
    return steps.stream().mapToDouble(MeterStep::load).summaryStatistics();
  }

  private static boolean varies(List<MeterStep> steps) {
    DoubleSummaryStatistics loads = loads(steps);
    return loads.getMax() - loads.getMin() > ROUNDING * Math.max(1, loads.getMax());
  }

  /** The fit in sentences. */
  @Override
  public String toString() {
    DoubleSummaryStatistics loads = loads(steps);
    return "%s fits a constant %s kW plus %s kW for each busy resource. That explains %s of its variance over %s, at loads from %s to %s. %s"
        .formatted(
            meter,
            Words.amount(constantKw()),
            Words.of(kwPerResource()),
            Words.percent(rSquared()),
            Words.count(steps.size(), "step"),
            Words.amount(Math.max(0, loads.getMin())),
            Words.amount(loads.getMax()),
            Double.isNaN(heldOutError())
                ? "The load does not vary in the first half, so no fit can be tried on the second."
                : "A fit to the first half is %s off on the second; without a constant, as in the paper, it is %s off."
                    .formatted(
                        Words.percent(heldOutError()), Words.percent(proportionalHeldOutError())));
  }
}
