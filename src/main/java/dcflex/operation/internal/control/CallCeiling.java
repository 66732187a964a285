package dcflex.operation.internal.control;

import dcflex.model.Activation;
import dcflex.operation.internal.Terms;
import dcflex.operation.internal.WindowJobs;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The ceiling that calls and their rebound cap set. It knows a call only once that is announced,
 * and works out each reference from its own readings of the meter.
 */
final class CallCeiling implements Ceiling {
  private final Terms terms;
  private final DoubleArrayList meter = new DoubleArrayList();
  private final LikeDayMeter likeDays;
  private final Deque<Announced> pending = new ArrayDeque<>();
  private @Nullable Announced ended;
  private int announced;
  private double baseline;
  private double most;

  /** A call that has been announced, and its reference in each step. */
  private record Announced(Activation call, IntToDoubleFunction reference) {}

  CallCeiling(WindowJobs jobs, Terms terms) {
    this.terms = terms;
    likeDays = new LikeDayMeter(jobs, terms, meter);
  }

  /** Enters the next step, whose load with no calls would be {@code baseline}. */
  void begin(double baseline) {
    this.baseline = baseline;
    int t = meter.size();
    while (announced < terms.calls().size()
        && terms.calls().get(announced).start() - terms.notice() <= t) {
      Activation call = terms.calls().get(announced++);
      pending.add(new Announced(call, reference(call, t > 0 ? meter.getDouble(t - 1) : baseline)));
    }
    if (!pending.isEmpty() && pending.element().call().end() <= t) {
      ended = pending.remove();
    }
    most = most(t);
  }

  /** The place in the terms of the call that is under way, or else of the next. */
  int next() {
    return announced - pending.size();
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
    return most;
  }

  private double most(int t) {
    if (!pending.isEmpty() && pending.element().call().start() <= t) {
      return pending.element().reference().applyAsDouble(t) - terms.offer();
    }
    boolean capped = Double.isFinite(terms.rebound());
    return capped && ended != null && t < ended.call().end() + terms.recovery()
        ? Math.max(0, ended.reference().applyAsDouble(t)) * (1 + terms.rebound())
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public double atCall() {
    Announced next = pending.element();
    return next.reference().applyAsDouble(next.call().start()) - terms.offer();
  }

  /** {@code reading} is the load just before the call's notice. */
  private IntToDoubleFunction reference(Activation call, double reading) {
    return switch (terms.rule()) {
      case PAPER -> t -> baseline;
      case LEVEL -> t -> terms.level();
      case BEFORE -> t -> reading;
      case TEN_IN_TEN -> {
        IntFunction<OptionalDouble> usual = likeDays.announce(call);
        yield t -> usual.apply(t).orElse(reading);
      }
    };
  }
}
