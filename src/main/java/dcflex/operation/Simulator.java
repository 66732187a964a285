package dcflex.operation;

import dcflex.InputException;
import dcflex.internal.Provenance;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.statistics.Quantiles;
import dcflex.operation.internal.WindowJobs;
import dcflex.operation.internal.control.Controller;
import dcflex.operation.internal.score.Scorer;
import dcflex.trace.DataCentre;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A centre's jobs in steps, with their controller and scorer. They are loaded when first used. */
final class Simulator {
  /** The share of work above capacity that rounding to steps does not explain. */
  private static final double FAR_ABOVE_CAPACITY = 0.05;

  private static final double USUAL_PEAK_PERCENTILE = 95;

  private final DataCentre centre;
  private final Duration step;
  private final double protectedSize;
  private @Nullable Loaded loaded;

  /** The usual peak is a fraction of capacity. */
  record Loaded(WindowJobs jobs, Controller controller, Scorer scorer, double usualPeak) {}

  Simulator(DataCentre centre, Duration step, double protectedSize) {
    this.centre = centre;
    this.step = step;
    this.protectedSize = protectedSize;
  }

  DataCentre centre() {
    return centre;
  }

  Duration step() {
    return step;
  }

  Simulator on(DataCentre other) {
    return new Simulator(other, step, protectedSize);
  }

  Provenance provenance() {
    return centre.provenance().with("step", step).with("protect_from", protectedSize);
  }

  String key() {
    return "jobs=%s;start=%s;length=%s;capacity=%s;step=%s;protect-from=%s"
        .formatted(
            centre.fingerprint(),
            centre.start(),
            centre.length(),
            centre.capacity(),
            step,
            protectedSize);
  }

  /** Whether any job runs in the window. */
  boolean hasJobs() {
    return new WindowJobs(centre, step, protectedSize).count() > 0;
  }

  synchronized Loaded loaded() {
    if (loaded == null) {
      WindowJobs jobs = new WindowJobs(centre, step, protectedSize);
      Controller controller = new Controller(jobs);
      double[] baseline = controller.baseline();
      check(baseline);
      double peak = Quantiles.of(baseline, USUAL_PEAK_PERCENTILE) / centre.capacity();
      loaded = new Loaded(jobs, controller, new Scorer(jobs), Math.min(1, peak));
    }
    return loaded;
  }

  private void check(double[] baseline) {
    if (Arrays.stream(baseline).sum() == 0) {
      throw new InputException(
          "No job of %s runs in the %s from %s. Move the window (%s)."
              .formatted(centre.label(), Words.of(centre.length()), centre.start(), Setting.START));
    }
    capacityWarning(baseline).ifPresent(Progress::warn);
  }

  Optional<String> capacityWarning(double[] baseline) {
    double above = Arrays.stream(baseline).map(load -> Math.max(0, load - centre.capacity())).sum();
    return Optional.of(above / Arrays.stream(baseline).sum())
        .filter(share -> share > FAR_ABOVE_CAPACITY)
        .map(
            share ->
                "%s of the work lies above capacity, which leaves little room to catch up. Check %s, or try %s."
                    .formatted(Words.percent(share), Setting.CAPACITY, Setting.REPLAY));
  }
}
