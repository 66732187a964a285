package dcflex.model;

import dcflex.InputException;
import dcflex.internal.Clock;
import dcflex.internal.Provenance;
import dcflex.internal.Require;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.workload.Horizon;
import dcflex.workload.Workload;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.jspecify.annotations.Nullable;

/** A grid service: how long each activation lasts, and how often or when the grid calls. */
public final class Service {
  /** The paper's short and frequent service: 15 minutes, 2920 times a year. */
  public static final Service PRIMARY_RESPONSE = of(Duration.ofMinutes(15), 2920);

  /** The paper's long and rare service: 2 hours, 365 times a year. */
  public static final Service CONGESTION_MANAGEMENT = of(Duration.ofHours(2), 365);

  private final Duration duration;
  private final double frequency;
  private final List<Instant> times;

  private Service(Duration duration, double frequency, List<Instant> times) {
    if (duration.isNegative() || duration.isZero()) {
      throw new InputException(
          Setting.DURATION + " needs a positive duration, not " + Words.of(duration) + ".");
    }
    this.duration = duration;
    this.frequency = frequency;
    this.times = times;
  }

  /** A service called at random times, {@code timesAYear} times a year. */
  public static Service of(Duration duration, double timesAYear) {
    Require.number(Setting.FREQUENCY, timesAYear, timesAYear > 0, "over 0 calls a year");
    return new Service(duration, timesAYear, List.of());
  }

  /** A service called at the given times, each of which rounds to the nearest step. */
  public static Service at(Duration duration, List<Instant> starts) {
    if (starts.isEmpty()) {
      throw new InputException("There is no activation time. Give one at least, or a frequency.");
    }
    return new Service(duration, 0, starts.stream().sorted().toList());
  }

  public Duration duration() {
    return duration;
  }

  /** Activations a year; 0 for a service with given times. */
  public double frequency() {
    return frequency;
  }

  /** The given start times in order; empty for a service that is called at random. */
  public List<Instant> times() {
    return times;
  }

  /**
   * The activations in a horizon. A draw depends on the seed, the horizon's place and this service
   * alone, so that other delays and targets meet the same activations.
   */
  public List<Activation> activations(Horizon horizon, long seed) {
    if (duration.toMillis() % horizon.step().toMillis() != 0) {
      throw new InputException(
          "A duration of %s is not a whole number of steps of %s. Change %s or %s."
              .formatted(
                  Words.of(duration), Words.of(horizon.step()), Setting.DURATION, Setting.STEP));
    }
    long length = duration.dividedBy(horizon.step());
    double hours = horizon.steps() * horizon.stepHours();
    long count = callsIn(hours);
    if (count > horizon.steps() / length) {
      throw new InputException(
          "%d activations of %s do not fit in a horizon of %s h. Ask for fewer (%s) or shorter ones, or lengthen the horizon."
              .formatted(count, Words.of(duration), Words.of(hours), Setting.FREQUENCY));
    }
    return times.isEmpty()
        ? draw(horizon, (int) count, (int) length, seed)
        : place(horizon, (int) length);
  }

  private long callsIn(double hours) {
    return Math.max(1, Math.round(frequency * hours / Clock.HOURS_A_YEAR));
  }

  /**
   * The calls a year that are really solved for. Each horizon gets a whole number of calls, and one
   * at least, so in horizons of 10 days anything up to 54 a year becomes 36.5. Given times count
   * over the workload's whole horizons.
   */
  public double simulatedCallsPerYear(Workload workload) {
    double hours = Clock.hours(workload.horizonLength());
    double calls =
        times.isEmpty() ? (double) callsIn(hours) : (double) times.size() / workload.horizonCount();
    return calls * Clock.HOURS_A_YEAR / hours;
  }

  /** Whether the calls that are simulated on a workload differ from those asked for by over 1%. */
  public boolean isRoundedOn(Workload workload) {
    return times.isEmpty() && Math.abs(simulatedCallsPerYear(workload) / frequency - 1) > 0.01;
  }

  /** The service in words, with the calls a year that are simulated where those differ. */
  public String labelOn(Workload workload) {
    return isRoundedOn(workload)
        ? this + " (simulated as " + Words.amount(simulatedCallsPerYear(workload)) + " a year)"
        : toString();
  }

  /** Uniform over all placements without overlap: shrink each to one slot, choose, and spread. */
  private static List<Activation> draw(Horizon horizon, int count, int length, long seed) {
    long place = horizon.start().getEpochSecond();
    long mixed = seed;
    for (long part : new long[] {place, horizon.steps(), count, length}) {
      mixed = scramble(mixed) + part;
    }
    int[] slots =
        new RandomDataGenerator(new Well19937c(scramble(mixed)))
            .nextPermutation(horizon.steps() - count * length + count, count);
    Arrays.sort(slots);
    return IntStream.range(0, count)
        .mapToObj(i -> new Activation(slots[i] + i * (length - 1), length))
        .toList();
  }

  /** Neighbouring seeds must not give related draws. */
  private static long scramble(long value) {
    return new SplittableRandom(value).nextLong();
  }

  private List<Activation> place(Horizon horizon, int length) {
    List<Activation> placed = new ArrayList<>();
    int free = 0;
    for (Instant time : times) {
      double offset = (double) Duration.between(horizon.start(), time).toMillis() / 1000;
      long start = Clock.nearestStep(offset, horizon.step());
      if (start < 0 || start >= horizon.steps()) {
        continue;
      }
      if (start < free) {
        throw new InputException(
            "The activation at %s overlaps the one before it. Remove one, or shorten the duration."
                .formatted(time));
      }
      free = (int) start + length;
      if (free > horizon.steps()) {
        throw new InputException(
            "The activation at %s runs past the end of its horizon, %s. Move it, or change %s."
                .formatted(time, horizon.time(horizon.steps()), Setting.HORIZON_DAYS));
      }
      placed.add(new Activation((int) start, length));
    }
    return List.copyOf(placed);
  }

  /** Its settings, for saved files. This is no API, and may change. */
  public Provenance provenance() {
    Provenance calls = Provenance.NONE.with("duration", duration);
    return times.isEmpty() ? calls.with("frequency", frequency) : calls.with("activations", times);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Service that
        && duration.equals(that.duration)
        && frequency == that.frequency
        && times.equals(that.times);
  }

  @Override
  public int hashCode() {
    return Objects.hash(duration, frequency, times);
  }

  @Override
  public String toString() {
    return times.isEmpty()
        ? Words.of(duration)
            + " x "
            + BigDecimal.valueOf(frequency).stripTrailingZeros().toPlainString()
            + " a year"
        : Words.of(duration) + " x " + times.size() + " at given times";
  }
}
