package dcflex.operation.internal.score;

import dcflex.model.Activation;
import dcflex.operation.BaselineRule;
import dcflex.operation.internal.Terms;
import dcflex.operation.internal.WindowJobs;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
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
        int[] starts = startsOnLikeDays(call);
        yield t ->
            Arrays.stream(starts)
                .mapToDouble(start -> loads.actual(start + t - call.start()))
                .average()
                .orElse(before);
      }
    };
  }

  private int[] startsOnLikeDays(Activation call) {
    ZonedDateTime start = local(call.start());
    ZonedDateTime origin = local(0);
    return IntStream.iterate(1, days -> !start.minusDays(days).isBefore(origin), days -> days + 1)
        .mapToObj(start::minusDays)
        .filter(day -> isWorkday(day) == isWorkday(start))
        .filter(day -> !daysWithCalls.contains(day.toLocalDate()))
        .limit(10)
        .mapToLong(day -> Math.max(1, Duration.between(day, start).dividedBy(jobs.step())))
        .mapToInt(stepsBack -> call.start() - (int) stepsBack)
        .toArray();
  }

  private ZonedDateTime local(int t) {
    return jobs.time(t).atZone(terms.zone());
  }

  private static boolean isWorkday(ZonedDateTime day) {
    return day.getDayOfWeek().getValue() <= 5;
  }
}
