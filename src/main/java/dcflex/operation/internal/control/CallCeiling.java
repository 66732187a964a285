package dcflex.operation.internal.control;

import dcflex.model.Activation;
import dcflex.operation.BaselineRule;
import dcflex.operation.internal.Terms;
import dcflex.operation.internal.WindowJobs;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The ceiling that calls and their rebound cap set. It knows a call only once that is announced,
 * and works out each reference from its own readings of the meter.
 */
final class CallCeiling implements Ceiling {
  private static final int LIKE_DAYS = 10;

  private final WindowJobs jobs;
  private final Terms terms;
  private final DoubleArrayList meter = new DoubleArrayList();
  private final Set<LocalDate> calledDays = new HashSet<>();
  private final Deque<Announced> pending = new ArrayDeque<>();
  private @Nullable Announced ended;
  private int announced;
  private double baseline;

  /**
   * A call that has been announced.
   *
   * @param reading the load just before its notice
   * @param lags the steps back to the same time on each like day
   */
  private record Announced(Activation call, double reading, IntArrayList lags) {}

  CallCeiling(WindowJobs jobs, Terms terms) {
    this.jobs = jobs;
    this.terms = terms;
  }

  /** Enters the next step, whose load with no calls would be {@code baseline}. */
  void begin(double baseline) {
    this.baseline = baseline;
    int t = meter.size();
    while (announced < terms.calls().size()
        && terms.calls().get(announced).start() - terms.notice() <= t) {
      Activation call = terms.calls().get(announced++);
      pending.add(new Announced(call, t > 0 ? meter.getDouble(t - 1) : baseline, lags(call)));
    }
    if (!pending.isEmpty() && pending.element().call().end() <= t) {
      ended = pending.remove();
    }
  }

  /** Ends the step with this load. */
  void record(double load) {
    meter.add(load);
  }

  @Override
  public double stepsToCall() {
    return pending.isEmpty()
        ? Double.POSITIVE_INFINITY
        : Math.max(0, pending.element().call().start() - meter.size());
  }

  @Override
  public double stepsToCallEnd() {
    return pending.isEmpty()
        ? Double.POSITIVE_INFINITY
        : pending.element().call().end() - meter.size();
  }

  @Override
  public double now() {
    int t = meter.size();
    if (!pending.isEmpty() && pending.element().call().start() <= t) {
      return reference(pending.element(), t) - terms.offer();
    }
    boolean capped = Double.isFinite(terms.rebound());
    return capped && ended != null && t < ended.call().end() + terms.recovery()
        ? reference(ended, t) * (1 + terms.rebound())
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public double atCall() {
    return reference(pending.element(), pending.element().call().start()) - terms.offer();
  }

  private double reference(Announced call, int t) {
    return switch (terms.rule()) {
      case PAPER -> baseline;
      case LEVEL -> terms.level();
      case BEFORE -> call.reading();
      case TEN_IN_TEN ->
          call.lags()
              .intStream()
              .filter(lag -> t - lag < meter.size())
              .mapToDouble(lag -> meter.getDouble(t - lag))
              .average()
              .orElse(call.reading());
    };
  }

  private IntArrayList lags(Activation call) {
    IntArrayList lags = new IntArrayList();
    if (terms.rule() != BaselineRule.TEN_IN_TEN) {
      return lags;
    }
    ZonedDateTime begins = jobs.time(call.start()).atZone(terms.zone());
    for (int back = 1; lags.size() < LIKE_DAYS; back++) {
      ZonedDateTime then = begins.minusDays(back);
      long lag = Math.max(1, Duration.between(then, begins).dividedBy(jobs.step()));
      if (lag > call.start()) {
        break;
      }
      if (weekend(then) == weekend(begins) && !calledDays.contains(then.toLocalDate())) {
        lags.add((int) lag);
      }
    }
    for (int t = call.start(); t < call.end(); t++) {
      calledDays.add(LocalDate.ofInstant(jobs.time(t), terms.zone()));
    }
    return lags;
  }

  private static boolean weekend(ZonedDateTime time) {
    return time.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0;
  }
}
