package dcflex.economics;

import dcflex.InputException;
import dcflex.economics.Events.Event;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Deadline;
import dcflex.internal.concurrent.Parallel;
import dcflex.model.Activation;
import dcflex.model.Problem;
import dcflex.model.Tariff;
import dcflex.solver.Flexibility;
import dcflex.solver.MaximumProfit;
import dcflex.workload.Horizon;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Asks what a centre would have earned at real prices, had it known them in advance. Each week of
 * prices meets a week of its jobs, drawn by a seed, at the same local weekday and hour. Immutable.
 */
public final class BackTest {
  private static final Duration WEEK = Duration.ofDays(7);
  private static final double GAP = 0.01;

  /** A week of prices on a week of jobs. */
  record Stretch(Problem problem, List<Event> events) {
    List<Double> prices() {
      return events.stream().map(Event::price).toList();
    }
  }

  private final Flexibility settings;
  private final Tariff tariff;
  private final Duration timeLimit;
  private final double percentile;
  private final long seed;
  private final ZoneId zone;

  private BackTest(
      Flexibility settings,
      Tariff tariff,
      Duration timeLimit,
      double percentile,
      long seed,
      ZoneId zone) {
    this.settings = settings;
    this.tariff = tariff;
    this.timeLimit = timeLimit;
    this.percentile = percentile;
    this.seed = seed;
    this.zone = zone;
  }

  /**
   * With events above P99, two minutes in all, and the centre's clocks on UTC. Steps are 15 minutes
   * and horizons a week, whatever the settings say.
   */
  public static BackTest of(Flexibility settings, Tariff tariff) {
    return new BackTest(
        settings.on(settings.workload().step(Events.QUARTER).horizon(WEEK)),
        tariff,
        Duration.ofMinutes(2),
        99,
        1,
        ZoneOffset.UTC);
  }

  /**
   * Sets the time for all weeks together. If it is too short for all, a seeded sample of them
   * stands for the rest.
   */
  public BackTest timeLimit(Duration limit) {
    return new BackTest(settings, tariff, limit, percentile, seed, zone);
  }

  /** Sets the percentile of price above which the grid calls. */
  public BackTest above(double level) {
    if (!(level > 0 && level < 100)) {
      throw new InputException(
          "The percentile is " + level + ". Give a number between 0 and 100, such as 99.");
    }
    return new BackTest(settings, tariff, timeLimit, level, seed, zone);
  }

  /** Chooses the pairing of weeks. */
  public BackTest seed(long draw) {
    return new BackTest(settings, tariff, timeLimit, percentile, draw, zone);
  }

  /** Sets the centre's own time zone, in which its weekdays and hours are read. */
  public BackTest zone(ZoneId local) {
    return new BackTest(settings, tariff, timeLimit, percentile, seed, local);
  }

  /** The weeks in which a price could pay. The others take no time. */
  public int weeksToSearch(PriceSeries series) {
    return paying(pair(series.events(percentile), series.zone(), new Random(seed))).size();
  }

  private List<Stretch> paying(List<Stretch> all) {
    return all.stream()
        .filter(stretch -> MaximumProfit.canPay(stretch.problem, stretch.prices(), tariff))
        .toList();
  }

  public Earnings run(PriceSeries series) {
    Deadline deadline = Deadline.after(timeLimit);
    Events events = series.events(percentile);
    Random random = new Random(seed);
    List<Stretch> all = pair(events, series.zone(), random);
    List<Stretch> open = new ArrayList<>(paying(all));
    Collections.shuffle(open, random);
    AtomicInteger left = new AtomicInteger(open.size());
    List<Earnings.Week> solved =
        Parallel.map(
                "Back-testing " + series.name(),
                open,
                settings.threads(),
                stretch -> {
                  int waiting = left.getAndDecrement();
                  return deadline.passed() && waiting < open.size()
                      ? Optional.<Earnings.Week>empty()
                      : Optional.of(
                          solve(
                              stretch,
                              deadline.secondsLeft()
                                  * Math.min(1.0, (double) settings.threads() / waiting)));
                })
            .stream()
            .flatMap(Optional::stream)
            .toList();
    double ofWeek =
        (double) settings.workload().horizonLength().toSeconds() / (double) WEEK.toSeconds();
    double sampled = open.isEmpty() ? 1 : (double) solved.size() / open.size();
    double coverage = ofWeek * sampled;
    String basis =
        ("%s, %s to %s, taken as %s year(s), on %d week(s) of %s. Events are %s: %d in %d weeks. In"
             + " %d of these a price could pay, and %d were searched; the yearly figures rest on %s"
             + " of the series. They assume perfect foresight, and are therefore an upper"
             + " estimate.")
            .formatted(
                series.name(),
                events.first().atZone(series.zone()).toLocalDate(),
                events.last().atZone(series.zone()).toLocalDate(),
                Words.of(Math.round(100 * events.years()) / 100.0),
                settings.workload().horizonCount(),
                settings.workload().centre().label(),
                events.rule(),
                all.stream().mapToInt(stretch -> stretch.events.size()).sum(),
                all.size(),
                open.size(),
                solved.size(),
                Words.percent(coverage));
    return new Earnings(
        series.name(), solved, 1 / (sampled * ofWeek * events.years()), coverage, basis);
  }

  private Earnings.Week solve(Stretch stretch, double fairSeconds) {
    Duration time = SearchTime.atLeast(Math.max(1, fairSeconds), stretch.problem);
    return new Earnings.Week(
        stretch.events, MaximumProfit.search(stretch.problem, stretch.prices(), tariff, time, GAP));
  }

  /** Horizons of a week all begin on one weekday, at one hour; so do the stretches of prices. */
  private List<Stretch> pair(Events events, ZoneId market, Random random) {
    List<Horizon> horizons = settings.workload().horizons();
    LocalDateTime clock =
        horizons.get(0).start().plus(Events.QUARTER.dividedBy(2)).atZone(zone).toLocalDateTime();
    LocalDateTime week =
        events
            .first()
            .atZone(market)
            .toLocalDate()
            .with(TemporalAdjusters.previous(clock.getDayOfWeek()))
            .atTime(clock.getHour(), clock.getMinute() / 15 * 15);
    List<Stretch> stretches = new ArrayList<>();
    for (; !week.atZone(market).toInstant().isAfter(events.last()); week = week.plusWeeks(1)) {
      Instant from = week.atZone(market).toInstant();
      Instant to =
          Collections.min(
              List.of(
                  from.plus(settings.workload().horizonLength()),
                  week.plusWeeks(1).atZone(market).toInstant()));
      if (week.plusWeeks(1).atZone(market).toInstant().isAfter(events.first())) {
        List<Event> calls = events.between(from, to);
        List<Activation> activations =
            calls.stream()
                .map(
                    event ->
                        new Activation(
                            (int) (Events.quarter(event.start()) - Events.quarter(from)),
                            event.quarters()))
                .toList();
        stretches.add(
            new Stretch(
                new Problem(
                    horizons.get(random.nextInt(horizons.size())), activations, settings.rules()),
                calls));
      }
    }
    return stretches;
  }
}
