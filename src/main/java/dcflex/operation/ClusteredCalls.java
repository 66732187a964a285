package dcflex.operation;

import dcflex.InputException;
import dcflex.internal.Clock;
import dcflex.internal.Setting;
import dcflex.model.Activation;
import dcflex.operation.internal.WindowJobs;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Lays successive calls of a {@link CallCalendar} on a window. Each keeps its local weekday and
 * hour, and calls on nearby days keep their spacing. Longer gaps lose whole weeks, so that more
 * calls fit.
 */
final class ClusteredCalls {
  private static final long WEEK = Duration.ofDays(7).toSeconds();

  /** A gap that is shortened still leaves this long to catch up. */
  private static final long LEAST_REST = Duration.ofDays(2).toSeconds();

  private final WindowJobs jobs;
  private final ZoneId zone;
  private final int length;

  /**
   * The calls on the local clock, with gaps shortened; twice over, so that a run can wrap round.
   */
  private final List<LocalDateTime> starts = new ArrayList<>();

  private ClusteredCalls(List<ZonedDateTime> real, int length, WindowJobs jobs, ZoneId zone) {
    this.jobs = jobs;
    this.zone = zone;
    this.length = length;
    long rest = LEAST_REST + length * jobs.step().toSeconds();
    starts.add(real.get(0).toLocalDateTime());
    for (int i = 1; i < 2 * real.size(); i++) {
      LocalDateTime before = real.get((i - 1) % real.size()).toLocalDateTime();
      long gap = Duration.between(before, real.get(i % real.size()).toLocalDateTime()).toSeconds();
      boolean near = i != real.size() && gap < rest;
      starts.add(
          starts.get(i - 1).plusSeconds(near ? gap : rest + Math.floorMod(gap - rest, WEEK)));
    }
  }

  /**
   * Calls of so many steps. If they are a file's and all lie in the window, they keep their dates.
   * Otherwise each draw has a year's calls, or as many as always fit.
   */
  static CallTimes of(
      CallCalendar calendar, int length, int perYear, WindowJobs jobs, ZoneId zone) {
    List<ZonedDateTime> real = calendar.starts().apply(zone);
    ClusteredCalls calls = new ClusteredCalls(real, length, jobs, zone);
    List<Activation> own = calls.inSteps(real.stream().map(ZonedDateTime::toInstant).toList());
    if (calendar.ownDates() && !own.isEmpty()) {
      return new CallTimes(seed -> own, false);
    }
    int[] firsts = IntStream.range(0, real.size()).filter(i -> calls.fits(i, 1, 0)).toArray();
    if (firsts.length == 0) {
      throw new InputException(
          "No call %s fits into the window at its own weekday and hour. Lengthen the window (%s)."
              .formatted(calendar.words(), Setting.DAYS));
    }
    int count = Math.min(perYear, real.size());
    for (int first : firsts) {
      while (!calls.fits(first, count, 0)) {
        count--;
      }
    }
    int each = count;
    return new CallTimes(seed -> calls.draw(firsts, each, new SplittableRandom(seed)), true);
  }

  private List<Activation> draw(int[] firsts, int count, SplittableRandom random) {
    int first = firsts[random.nextInt(firsts.length)];
    int weeks = 1;
    while (fits(first, count, weeks)) {
      weeks++;
    }
    return run(first, count, random.nextInt(weeks));
  }

  /** So many successive calls, of which the first falls in this week of the window. */
  private List<Activation> run(int first, int count, int week) {
    LocalDateTime opens = LocalDateTime.ofInstant(jobs.time(0), zone);
    long shift = week - Math.floorDiv(Duration.between(opens, starts.get(first)).toSeconds(), WEEK);
    return inSteps(
        starts.subList(first, first + count).stream()
            .map(start -> start.plusWeeks(shift).atZone(zone).toInstant())
            .toList());
  }

  /**
   * Empty unless all lie in the window. A change of the clocks may bring two calls together; the
   * second then follows the first.
   */
  private List<Activation> inSteps(List<Instant> times) {
    List<Activation> calls = new ArrayList<>();
    long free = 0;
    for (Instant time : times) {
      double seconds = (double) Duration.between(jobs.time(0), time).toSeconds();
      long step = Clock.nearestStep(seconds, jobs.step());
      if (step < 0 || Math.max(free, step) + length > jobs.steps()) {
        return List.of();
      }
      calls.add(new Activation((int) Math.max(free, step), length));
      free = Math.max(free, step) + length;
    }
    return calls;
  }

  private boolean fits(int first, int count, int week) {
    return !run(first, count, week).isEmpty();
  }
}
