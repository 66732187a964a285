package dcflex.economics;

import dcflex.InputException;
import dcflex.economics.Events.Event;
import dcflex.internal.Clock;
import dcflex.internal.RecordComponents;
import dcflex.internal.Require;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Deadline;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.concurrent.Progress;
import dcflex.model.Activation;
import dcflex.model.Problem;
import dcflex.model.Tariff;
import dcflex.solver.Flexibility;
import dcflex.solver.MaximumProfit;
import dcflex.workload.Horizon;
import dcflex.workload.Workload;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Asks what a centre would have earned at real prices, had it known them in advance. Each week of
 * prices meets a week of its jobs, drawn by a seed, at the same local weekday and hour. A window
 * shorter than a week is repeated to fill one. Immutable.
 */
public final class BackTest {
  private static final Duration WEEK = Duration.ofDays(7);
  private static final double GAP = 0.01;

  /** The shortest search of a week that is searched at all. */
  private static final double LEAST_SECONDS = 0.2;

  /**
   * One horizon of jobs with the price events that it meets: a week, unless the window is shorter.
   *
   * @param ceiling an upper bound on its profit in USD that needs no search; 0 if nothing can pay
   */
  private record Stretch(Problem problem, List<Event> events, double ceiling) {}

  private final Flexibility settings;
  private final Tariff tariff;
  private final Choices chosen;

  private record Choices(Duration timeLimit, double percentile, long seed, ZoneId zone) {}

  private BackTest(Flexibility settings, Tariff tariff, Choices chosen) {
    this.settings = settings;
    this.tariff = tariff;
    this.chosen = chosen;
  }

  private <T> BackTest with(RecordComponents.Accessor<Choices, T> choice, T value) {
    return new BackTest(settings, tariff, RecordComponents.with(chosen, choice, value));
  }

  /**
   * A back-test whose events are the prices above the 99th percentile, with a time limit of two
   * minutes and the centre's clocks on UTC. Steps are 15 minutes and horizons a week, whatever the
   * settings say.
   */
  public static BackTest of(Flexibility settings, Tariff tariff) {
    Require.noRules("A back-test", settings.ruleNames());
    return new BackTest(
        settings.on(settings.workload().step(Events.QUARTER).horizon(WEEK)),
        tariff,
        new Choices(Duration.ofMinutes(2), 99, settings.seed(), ZoneOffset.UTC));
  }

  /**
   * Sets the time for all weeks together. The most promising weeks come first; those that the time
   * does not reach add nothing to the profit, and add the most that they could earn to the upper
   * bound.
   */
  public BackTest timeLimit(Duration limit) {
    return with(Choices::timeLimit, limit);
  }

  /** Sets the percentile of price above which the grid calls. */
  public BackTest above(double level) {
    if (!(level > 0 && level < 100)) {
      throw new InputException(
          "The percentile is " + level + ". Give a number between 0 and 100, such as 99.");
    }
    return with(Choices::percentile, level);
  }

  /** Chooses the pairing of weeks; by default the settings' seed does. */
  public BackTest seed(long draw) {
    return with(Choices::seed, draw);
  }

  /** Sets the centre's own time zone, in which its weekdays and hours are read. */
  public BackTest zone(ZoneId local) {
    return with(Choices::zone, local);
  }

  /** The weeks in which a price could pay. The others take no time. */
  public int weeksToSearch(PriceSeries series) {
    return paying(pair(series.events(chosen.percentile), series.zone())).size();
  }

  /** The most promising first. */
  private static List<Stretch> paying(List<Stretch> all) {
    return all.stream()
        .filter(stretch -> stretch.ceiling > 0)
        .sorted(Comparator.comparingDouble(Stretch::ceiling).reversed())
        .toList();
  }

  public Earnings run(PriceSeries series) {
    Deadline deadline = Deadline.after(chosen.timeLimit);
    Events events = series.events(chosen.percentile);
    List<Stretch> all = pair(events, series.zone());
    List<Stretch> paying = paying(all);
    List<Optional<Earnings.Week>> outcomes = search(series.name(), paying, deadline);
    List<Earnings.Week> searched = outcomes.stream().flatMap(Optional::stream).toList();
    double unsearched =
        IntStream.range(0, paying.size())
            .filter(i -> outcomes.get(i).isEmpty())
            .mapToDouble(i -> paying.get(i).ceiling)
            .sum();
    double ofWeek = Clock.hours(settings.workload().horizonLength()) / Clock.hours(WEEK);
    return new Earnings(
        series.name(),
        searched,
        unsearched,
        events.years(),
        ofWeek * (paying.isEmpty() ? 1 : (double) searched.size() / paying.size()),
        basis(series, events, all, paying.size(), searched.size()));
  }

  /** Empty for each stretch that the time did not reach; the first is always searched. */
  private List<Optional<Earnings.Week>> search(
      String name, List<Stretch> stretches, Deadline deadline) {
    int threads = settings.threads();
    try (Progress progress =
        Progress.start("Back-testing " + name, stretches.size())
            .sharedBy(threads)
            .endingAfter(chosen.timeLimit)) {
      return Parallel.map(
          progress,
          IntStream.range(0, stretches.size()).boxed().toList(),
          threads,
          place -> {
            double share = Math.min(1, (double) threads / (stretches.size() - place));
            Optional<Earnings.Week> week =
                place > 0 && deadline.passed()
                    ? Optional.empty()
                    : Optional.of(solve(stretches.get(place), share * deadline.secondsLeft()));
            progress.count(1);
            return week;
          });
    }
  }

  private Earnings.Week solve(Stretch stretch, double fairSeconds) {
    Duration time = SearchTime.atLeast(Math.max(LEAST_SECONDS, fairSeconds), stretch.problem);
    List<Double> prices = stretch.events.stream().map(Event::price).toList();
    return new Earnings.Week(
        stretch.events,
        MaximumProfit.search(stretch.problem, settings.powerCurve(), prices, tariff, time, GAP));
  }

  private String basis(
      PriceSeries series, Events events, List<Stretch> all, int paying, int searched) {
    Workload workload = settings.workload();
    boolean weekly = workload.horizonLength().equals(WEEK);
    return ("%s, %s to %s, taken as %s, on %s of %s. Events are %s, and there are %d. A price could"
            + " pay in %s, and %s. The figures assume perfect foresight, which a real centre"
            + " lacks.")
        .formatted(
            series.name(),
            events.first().atZone(series.zone()).toLocalDate(),
            events.last().atZone(series.zone()).toLocalDate(),
            Words.count((double) Math.round(100 * events.years()) / 100, "year"),
            weekly
                ? Words.count(workload.horizonCount(), "week")
                : Words.of(workload.horizonLength()) + ", repeated to fill each week,",
            workload.centre().label(),
            events.rule(),
            all.stream().mapToInt(stretch -> stretch.events.size()).sum(),
            Words.count(paying, weekly ? "week" : "repeat"),
            searched == paying
                ? "all were searched"
                : "time allowed a search of the most promising "
                    + searched
                    + "; the others count in the bound alone");
  }

  /** Horizons of a week all begin on one weekday, at one hour; so do the weeks of prices. */
  private List<Stretch> pair(Events events, ZoneId market) {
    List<Horizon> horizons = settings.workload().horizons();
    Duration length = settings.workload().horizonLength();
    Random random = new Random(chosen.seed);
    LocalDateTime clock =
        horizons
            .get(0)
            .start()
            .plus(Events.QUARTER.dividedBy(2))
            .atZone(chosen.zone)
            .toLocalDateTime();
    LocalDateTime week =
        events
            .first()
            .atZone(market)
            .toLocalDate()
            .with(TemporalAdjusters.previous(clock.getDayOfWeek()))
            .atTime(clock.getHour(), clock.getMinute() / 15 * 15);
    List<Stretch> stretches = new ArrayList<>();
    for (; !week.atZone(market).toInstant().isAfter(events.last()); week = week.plusWeeks(1)) {
      Instant end = week.plusWeeks(1).atZone(market).toInstant();
      if (end.isAfter(events.first())) {
        Horizon jobs = horizons.get(random.nextInt(horizons.size()));
        // This repeats a short window, and also covers the extra hour of a change of clocks.
        for (Instant from = week.atZone(market).toInstant();
            from.isBefore(end);
            from = from.plus(length)) {
          stretches.add(
              stretch(
                  jobs,
                  from,
                  events.between(from, Collections.min(List.of(from.plus(length), end)))));
        }
      }
    }
    return stretches;
  }

  private Stretch stretch(Horizon jobs, Instant from, List<Event> events) {
    List<Activation> activations = new ArrayList<>();
    double ceiling = 0;
    for (Event event : events) {
      Activation call =
          new Activation(
              (int) (Events.quarter(event.start()) - Events.quarter(from)), event.quarters());
      activations.add(call);
      // An event earns at most its price for the whole load, and nothing if that is below any cost.
      if (MaximumProfit.canPay(
          new Problem(jobs, List.of(call), settings.rules()),
          settings.powerCurve(),
          List.of(event.price()),
          tariff)) {
        double load = StatUtils.min(jobs.baseline(), call.start(), call.length());
        ceiling += event.price() * load * tariff.powerKw() * call.length() * jobs.stepHours();
      }
    }
    return new Stretch(new Problem(jobs, activations, settings.rules()), events, ceiling);
  }
}
