package dcflex.operation.internal.score;

import dcflex.model.Activation;
import dcflex.operation.BaselineRule;
import dcflex.operation.LikeDays;
import dcflex.operation.internal.Terms;
import dcflex.operation.internal.WindowJobs;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The reference load of each call, as a settlement would work it out from the whole record. */
final class References {
  private final WindowJobs jobs;
  private final Terms terms;
  private final Loads loads;
  private final Set<LocalDate> daysWithCalls;

  References(WindowJobs jobs, Terms terms, Loads loads) {
    this.jobs = jobs;
    this.terms = terms;
    this.loads = loads;
    daysWithCalls =
        terms.rule() != BaselineRule.TEN_IN_TEN
            ? Set.of()
            : terms.calls().stream()
                .flatMap(call -> IntStream.range(call.start(), call.end()).mapToObj(this::local))
                .map(ZonedDateTime::toLocalDate)
                .collect(Collectors.toSet());
  }

  /** The reference in each step of the call and of its recovery. */
  IntToDoubleFunction of(Activation call) {
    int last = call.start() - terms.notice() - 1;
    double before = last < 0 ? loads.baseline(0) : loads.actual(last);
    return switch (terms.rule()) {
      case PAPER -> loads::baseline;
      case LEVEL -> t -> terms.level();
      case BEFORE -> t -> before;
      case TEN_IN_TEN -> {
        int[] starts = highest(startsOnLikeDays(call), call);
        IntToDoubleFunction plain =
            t ->
                Arrays.stream(starts)
                    .mapToDouble(start -> loads.actual(start + t - call.start()))
                    .average()
                    .orElse(before);
        yield starts.length == 0
            ? plain
            : adjusted(plain, call, Arrays.stream(starts).min().orElseThrow());
      }
    };
  }

  /** A call of over a day is ranked by the hours that were past when it began. */
  private int[] highest(int[] starts, Activation call) {
    if (starts.length <= terms.likeDays().highestDays()) {
      return starts;
    }
    int steps = Math.min(call.length(), call.start() - starts[0]);
    ToLongFunction<Integer> load =
        start ->
            Math.round(
                IntStream.range(start, start + steps).mapToDouble(loads::actual).sum()
                    / (Terms.TIE * jobs.capacity()));
    return Arrays.stream(starts)
        .boxed()
        .sorted(Comparator.comparingLong(load).reversed())
        .limit(terms.likeDays().highestDays())
        .mapToInt(start -> start)
        .toArray();
  }

  /** Steps of other calls are not compared, nor those that the earliest like day lacks. */
  private IntToDoubleFunction adjusted(IntToDoubleFunction plain, Activation call, int earliest) {
    LikeDays rule = terms.likeDays();
    if (rule.adjustment() == LikeDays.Adjustment.NONE) {
      return plain;
    }
    int from = (int) Math.min(earliest, Terms.ADJUSTMENT_FROM.dividedBy(jobs.step()));
    int until = (int) Terms.ADJUSTMENT_UNTIL.dividedBy(jobs.step());
    int[] compared =
        IntStream.range(call.start() - from, call.start() - until)
            .filter(
                t ->
                    terms.calls().stream()
                        .noneMatch(other -> t >= other.start() && t < other.end()))
            .toArray();
    double today = Arrays.stream(compared).mapToDouble(loads::actual).sum();
    double usual = Arrays.stream(compared).mapToDouble(plain).sum();
    return t -> {
      double base = plain.applyAsDouble(t);
      double moved =
          rule.adjustment() == LikeDays.Adjustment.ADDITIVE
              ? base + (today - usual) / Math.max(1, compared.length)
              : usual < Terms.TIE * jobs.capacity() ? base : base * today / usual;
      return Double.isInfinite(rule.adjustmentCap())
          ? moved
          : Math.max(
              base * (1 - rule.adjustmentCap()),
              Math.min(base * (1 + rule.adjustmentCap()), moved));
    };
  }

  private int[] startsOnLikeDays(Activation call) {
    ZonedDateTime start = local(call.start());
    ZonedDateTime origin = local(0);
    return IntStream.iterate(1, days -> !start.minusDays(days).isBefore(origin), days -> days + 1)
        .mapToObj(start::minusDays)
        .filter(day -> isWorkday(day) == isWorkday(start))
        .filter(day -> !daysWithCalls.contains(day.toLocalDate()))
        .limit(terms.likeDays().recentDays())
        .mapToLong(day -> Math.max(1, Duration.between(day, start).dividedBy(jobs.step())))
        .mapToInt(stepsBack -> call.start() - (int) stepsBack)
        .toArray();
  }

  private ZonedDateTime local(int t) {
    return jobs.time(t).atZone(terms.zone());
  }

  private boolean isWorkday(ZonedDateTime day) {
    return day.getDayOfWeek().getValue() <= 5
        && !terms.likeDays().holidays().contains(day.toLocalDate());
  }
}
