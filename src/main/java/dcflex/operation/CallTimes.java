package dcflex.operation;

import dcflex.InputException;
import dcflex.internal.Clock;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.model.Activation;
import dcflex.model.Service;
import dcflex.operation.internal.WindowJobs;
import dcflex.workload.Horizon;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;

/**
 * When the grid calls in a window. Every draw has the same number of calls.
 *
 * @param random false where the times are given, so that all draws are the same
 */
record CallTimes(LongFunction<List<Activation>> bySeed, boolean random) {
  List<Activation> draw(long seed) {
    return bySeed.apply(seed);
  }

  /** The calls of a service, with the whole window as one horizon. */
  static CallTimes of(Service service, WindowJobs jobs) {
    Horizon window =
        Horizon.of(jobs.time(0), jobs.step(), jobs.steps(), jobs.capacity(), List.of());
    for (Instant time : service.times()) {
      double seconds = (double) (time.toEpochMilli() - window.start().toEpochMilli()) / 1000;
      long step = Clock.nearestStep(seconds, jobs.step());
      if (step < 0 || step >= jobs.steps()) {
        throw new InputException(
            "The activation at %s lies outside the window, %s to %s. Remove it, or move the window (%s)."
                .formatted(time, window.start(), jobs.time(jobs.steps()), Setting.START));
      }
    }
    return new CallTimes(seed -> service.activations(window, seed), service.times().isEmpty());
  }

  /** The calls of a contract, each of which lies wholly within its hours. */
  static CallTimes of(Contract contract, WindowJobs jobs, ZoneId zone) {
    if (contract.duration().toMillis() % jobs.step().toMillis() != 0) {
      throw new InputException(
          "The calls of %s last %s, which is not a whole number of steps of %s. Change duration_hours or %s."
              .formatted(
                  contract.name(),
                  Words.of(contract.duration()),
                  Words.of(jobs.step()),
                  Setting.STEP));
    }
    int length = (int) contract.duration().dividedBy(jobs.step());
    if (contract.calendar().isPresent()) {
      return ClusteredCalls.of(
          contract.calendar().get(), length, contract.callsAYear(), jobs, zone);
    }
    // A period stands in this list once for each call that fits into it.
    List<Activation> places = new ArrayList<>();
    int from = 0;
    for (int t = 0; t <= jobs.steps(); t++) {
      if (t == jobs.steps() || !contract.hours().cover(jobs.time(t).atZone(zone), jobs.step())) {
        for (int fitted = length; fitted <= t - from; fitted += length) {
          places.add(new Activation(from, t - from));
        }
        from = t + 1;
      }
    }
    if (places.isEmpty()) {
      throw new InputException(
          "No call of %s fits into the window's steps within its hours. Lengthen the window (%s), or lower %s."
              .formatted(contract.name(), Setting.DAYS, Setting.STEP));
    }
    double years = jobs.steps() * Clock.hours(jobs.step()) / Clock.HOURS_A_YEAR;
    long count = Math.min(places.size(), Math.max(1, Math.round(contract.callsAYear() * years)));
    return new CallTimes(seed -> draw(places, (int) count, length, seed), true);
  }

  /** Shares the calls among the periods, then spreads them within each, as a service does. */
  private static List<Activation> draw(List<Activation> places, int count, int length, long seed) {
    RandomDataGenerator random =
        new RandomDataGenerator(new Well19937c(new SplittableRandom(seed).nextLong()));
    int[] chosen = sorted(random.nextPermutation(places.size(), count));
    List<Activation> calls = new ArrayList<>();
    while (calls.size() < count) {
      Activation period = places.get(chosen[calls.size()]);
      int within =
          (int)
              Arrays.stream(chosen, calls.size(), count)
                  .takeWhile(place -> places.get(place).equals(period))
                  .count();
      int[] slots = sorted(random.nextPermutation(period.length() - within * (length - 1), within));
      for (int i = 0; i < within; i++) {
        calls.add(new Activation(period.start() + slots[i] + i * (length - 1), length));
      }
    }
    return calls;
  }

  private static int[] sorted(int[] values) {
    return Arrays.stream(values).sorted().toArray();
  }
}
