package dcflex.operation.internal.control;

import dcflex.model.Activation;
import dcflex.operation.LikeDays;
import dcflex.operation.internal.Terms;
import dcflex.operation.internal.WindowJobs;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Works out baselines of like days from the controller's own readings of the meter so far. */
final class LikeDayMeter {
  private final WindowJobs jobs;
  private final Terms terms;
  private final LikeDays rule;
  private final DoubleArrayList meter;
  private final Set<LocalDate> calledDays = new HashSet<>();
  private final BitSet calledSteps = new BitSet();

  LikeDayMeter(WindowJobs jobs, Terms terms, DoubleArrayList meter) {
    this.jobs = jobs;
    this.terms = terms;
    this.meter = meter;
    rule = terms.likeDays();
  }

  /** Notes a call, and returns its baseline in any step; empty where no like day has been read. */
  IntFunction<OptionalDouble> announce(Activation call) {
    IntArrayList lags = lags(call);
    for (int t = call.start(); t < call.end(); t++) {
      calledDays.add(LocalDate.ofInstant(jobs.time(t), terms.zone()));
      calledSteps.set(t);
    }
    return t -> {
      int[] chosen = highest(call, lags);
      OptionalDouble plain = mean(chosen, t);
      return plain.isEmpty() || rule.adjustment() == LikeDays.Adjustment.NONE
          ? plain
          : OptionalDouble.of(adjusted(call, chosen, plain.getAsDouble()));
    };
  }

  /** The steps back to the same time on each like day, the latest first. */
  private IntArrayList lags(Activation call) {
    IntArrayList lags = new IntArrayList();
    ZonedDateTime begins = jobs.time(call.start()).atZone(terms.zone());
    for (int back = 1; lags.size() < rule.recentDays(); back++) {
      ZonedDateTime then = begins.minusDays(back);
      long lag = Math.max(1, Duration.between(then, begins).dividedBy(jobs.step()));
      if (lag > call.start()) {
        break;
      }
      if (dayOff(then) == dayOff(begins) && !calledDays.contains(then.toLocalDate())) {
        lags.add((int) lag);
      }
    }
    return lags;
  }

  private boolean dayOff(ZonedDateTime time) {
    return time.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0
        || rule.holidays().contains(time.toLocalDate());
  }

  private int[] highest(Activation call, IntArrayList lags) {
    if (lags.size() <= rule.highestDays()) {
      return lags.toIntArray();
    }
    int end = Math.min(call.end(), Math.min(call.start(), meter.size()) + lags.getInt(0));
    Comparator<Integer> byLoad =
        Comparator.comparingLong(
            lag -> {
              double sum =
                  IntStream.range(call.start(), end)
                      .mapToDouble(t -> meter.getDouble(t - lag))
                      .sum();
              return -Math.round(sum / (Terms.TIE * jobs.capacity()));
            });
    return lags.intStream()
        .boxed()
        .sorted(byLoad)
        .limit(rule.highestDays())
        .mapToInt(lag -> lag)
        .toArray();
  }

  private OptionalDouble mean(int[] lags, int t) {
    return IntStream.of(lags)
        .filter(lag -> t - lag < meter.size())
        .mapToDouble(lag -> meter.getDouble(t - lag))
        .average();
  }

  private double adjusted(Activation call, int[] lags, double plain) {
    int first = call.start() - (int) Terms.ADJUSTMENT_FROM.dividedBy(jobs.step());
    int last = call.start() - (int) Terms.ADJUSTMENT_UNTIL.dividedBy(jobs.step());
    double today = 0;
    double usual = 0;
    int steps = 0;
    for (int t = Math.max(first, IntStream.of(lags).max().orElse(0));
        t < Math.min(last, meter.size());
        t++) {
      if (!calledSteps.get(t)) {
        today += meter.getDouble(t);
        usual += mean(lags, t).orElseThrow();
        steps++;
      }
    }
    boolean ratio = rule.adjustment() == LikeDays.Adjustment.RATIO;
    if (steps == 0 || (ratio && usual < Terms.TIE * jobs.capacity())) {
      return plain;
    }
    double shift = ratio ? plain * (today / usual - 1) : (today - usual) / steps;
    double most =
        Double.isFinite(rule.adjustmentCap())
            ? rule.adjustmentCap() * plain
            : Double.POSITIVE_INFINITY;
    return plain + Math.max(-most, Math.min(most, shift));
  }
}
