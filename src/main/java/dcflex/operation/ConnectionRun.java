package dcflex.operation;

import dcflex.grid.Limit;
import dcflex.internal.Words;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.model.PowerModel;
import dcflex.model.Schedule;
import dcflex.operation.internal.WindowJobs;
import dcflex.operation.internal.score.Loads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * One run of a whole site under a limit. Its power comes from the scorer, which works it out again
 * from the jobs' speeds. Immutable.
 */
public final class ConnectionRun {
  /** An excess below this share of the full machine's power is an error of rounding. */
  private static final double TOLERANCE = 1e-7;

  /**
   * Sums over the simulated period.
   *
   * @param meanKw the site's mean draw with no limit
   * @param peakKw its highest draw with no limit
   * @param askedKwh what it would have drawn above the limit
   * @param limitedHours the time in which it would have
   * @param deliveredKwh how much less it drew above the limit because jobs were slowed, with their
   *     catch-up counted against them
   * @param batteryKwh what the battery gave
   * @param unservedKwh what is left above the limit
   * @param lateWorkShare the share of the work that belongs to jobs which end past their delay
   *     limit
   * @param delayCostUsd the price that jobs lose, on their true delays
   * @param batteryNeededKw the least power of a battery that leaves nothing unserved, with the jobs
   *     run as they were
   * @param batteryNeededKwh the least energy of a battery of that power
   */
  public record Totals(
      double hours,
      double meanKw,
      double peakKw,
      double askedKwh,
      double limitedHours,
      double deliveredKwh,
      double batteryKwh,
      double unservedKwh,
      double unservedHours,
      double peakUnservedKw,
      double lateWorkShare,
      double delayCostUsd,
      double batteryNeededKw,
      double batteryNeededKwh) {
    /** The share of what was asked that the jobs delivered; NaN if nothing was asked. */
    public double deliveredShare() {
      return askedKwh > 0 ? deliveredKwh / askedKwh : Double.NaN;
    }

    /** The cost of delay in USD for each kWh that jobs delivered; NaN if they delivered none. */
    public double exactCost() {
      return deliveredKwh > 0 ? delayCostUsd / deliveredKwh : Double.NaN;
    }

    /** The needed battery's energy, in hours of the site's mean draw. */
    public double batteryNeededHours() {
      return batteryNeededKwh / meanKw;
    }
  }

  private final Site site;
  private final Limit limit;
  private final Battery battery;
  private final List<String> warnings;
  private final WindowJobs jobs;
  private final Simulation simulation;
  private final double slack;

  // In kW, for each step.
  private final double[] allowed;
  private final double[] unlimited;
  private final double[] wanted;

  private final Dispatch dispatch;
  private final Totals totals;

  ConnectionRun(Site site, Limit limit, Battery battery, List<String> warnings) {
    this.site = site;
    this.limit = limit;
    this.battery = battery;
    this.warnings = List.copyOf(warnings);
    jobs = site.jobs();
    PowerModel power = site.power();
    slack = TOLERANCE * power.kilowatts(jobs.capacity());
    allowed = site.limitKw(limit);
    simulation = site.simulate(allowed);
    Loads loads = simulation.loads();
    unlimited = steps(t -> power.totalKilowatts(loads.baseline(t), jobs.capacity())).toArray();
    wanted = steps(t -> power.totalKilowatts(loads.actual(t), jobs.capacity())).toArray();
    double[] excess = steps(t -> rounded(wanted[t] - allowed[t])).toArray();
    dispatch = new Dispatch(excess, site.stepHours(), battery);
    Battery needed = Dispatch.smallest(excess, site.stepHours(), battery.efficiency());
    double delayedKwh = power.kilowatts(simulation.score().exactDelay() * site.stepHours());
    totals =
        new Totals(
            jobs.steps() * site.stepHours(),
            site.meanKw(),
            site.peakKw(),
            energy(this::asked),
            hours(this::asked),
            energy(this::asked) - energy(t -> excess[t]),
            energy(dispatch::flow),
            energy(this::unserved),
            hours(this::unserved),
            steps(this::unserved).max().orElse(0),
            simulation.lateWorkShare(),
            delayedKwh * site.operation().settings().tariff().delayPrice(),
            needed.kilowatts(),
            needed.kilowattHours());
  }

  private DoubleStream steps(IntToDoubleFunction value) {
    return IntStream.range(0, jobs.steps()).mapToDouble(value);
  }

  private double energy(IntToDoubleFunction kw) {
    return steps(kw).filter(value -> value > 0).sum() * site.stepHours();
  }

  private double hours(IntToDoubleFunction kw) {
    return (double) steps(kw).filter(value -> value > 0).count() * site.stepHours();
  }

  private double rounded(double kw) {
    return Math.abs(kw) > slack ? kw : 0;
  }

  private double asked(int t) {
    return Math.max(0, rounded(unlimited[t] - allowed[t]));
  }

  private double unserved(int t) {
    return Math.max(0, rounded(wanted[t] - dispatch.flow(t) - allowed[t]));
  }

  public Totals totals() {
    return totals;
  }

  /** Whether nothing is unserved, and late work keeps to {@link Operation#maxLateWork}. */
  public boolean keepsTheLimit() {
    return totals.unservedKwh == 0
        && totals.lateWorkShare <= site.operation().settings().maxLateWork();
  }

  /** How many times as large as the centre itself the site is. */
  public double scale() {
    return site.scale();
  }

  /** Whether whole weeks of jobs were repeated, because the limit has other dates. */
  public boolean jobsRepeated() {
    return site.repetition().isPresent();
  }

  /** Doubts about the limit. Each was also shown as a warning. */
  public List<String> warnings() {
    return warnings;
  }

  /** Every job's run; see {@link Simulation#schedule}. Its jobs have the centre's own sizes. */
  public Schedule schedule() {
    return simulation.schedule();
  }

  /**
   * One row for each step. The draw from the grid is the site's, less what the battery gives and
   * what is unserved; the battery's kWh are those at the step's end.
   */
  public Table table() {
    return table(0, jobs.steps(), toString());
  }

  /**
   * The rows of {@link #table} for the seven days in which the jobs leave most above the limit, or
   * if they leave nothing, in which most is asked.
   */
  public Table worstWeek() {
    int length = (int) Math.min(jobs.steps(), Duration.ofDays(7).dividedBy(jobs.step()) + 1);
    IntToDoubleFunction weight =
        totals.batteryNeededKw > 0
            ? t -> Math.max(0, rounded(wanted[t] - allowed[t]))
            : this::asked;
    double[] before = DoubleStream.concat(DoubleStream.of(0), steps(weight)).toArray();
    for (int t = 1; t < before.length; t++) {
      before[t] += before[t - 1];
    }
    // Of a run of weeks that hold the same events, the middle one shows them best.
    int first = 0;
    int last = 0;
    for (int t = 1; t + length <= jobs.steps(); t++) {
      double gain = before[t + length] - before[t] - (before[first + length] - before[first]);
      first = gain > slack ? t : first;
      last = gain > slack || (gain >= -slack && last == t - 1) ? t : last;
    }
    int from = (first + last) / 2;
    return table(from, from + length, "The worst week of " + subject());
  }

  private Table table(int from, int to, String caption) {
    return Columns.of(IntStream.range(from, to).boxed().toList())
        .text(Schema.EVENT_START, t -> jobs.time(t).toString())
        .number(Schema.LIMIT, t -> allowed[t])
        .number(Schema.UNLIMITED_DRAW, t -> unlimited[t])
        .number(Schema.SITE_DRAW, t -> wanted[t])
        .number(Schema.FROM_BATTERY, dispatch::flow)
        .number(Schema.IN_BATTERY, t -> battery.kilowattHours() - dispatch.drawn(t))
        .number(Schema.UNSERVED, this::unserved)
        .number(Schema.FROM_GRID, t -> wanted[t] - dispatch.flow(t) - unserved(t))
        .table(caption);
  }

  private String subject() {
    return "%s%s, with a mean draw of %s kW and a peak of %s kW, under %s."
        .formatted(
            site.operation().centre().label(),
            scale() == 1 ? "" : " at " + Words.separated(scale()) + " times its size",
            Words.separated(totals.meanKw),
            Words.separated(totals.peakKw),
            limit);
  }

  /** The outcome in sentences. */
  @Override
  public String toString() {
    List<String> sentences = new ArrayList<>(List.of(subject()));
    site.repetition().ifPresent(sentences::add);
    if (totals.askedKwh == 0) {
      sentences.add("The limit never binds, so no job is slowed.");
      return String.join(" ", sentences);
    }
    sentences.add(
        "In %s h of %s it would have drawn %s kWh above the limit. The jobs delivered %s of that%s, and %s of the work ended past its delay limit."
            .formatted(
                Words.amount(totals.limitedHours),
                Words.amount(totals.hours),
                Words.separated(totals.askedKwh),
                Words.share(totals.deliveredShare()),
                totals.deliveredKwh > 0
                    ? " at " + Words.separated(totals.exactCost()) + " USD/kWh"
                    : "",
                Words.share(totals.lateWorkShare)));
    if (site.ignoresNotice()) {
      sentences.add(
          "The notice changed nothing: it helps only with power caps and the jobs first.");
    }
    if (battery.canGive()) {
      sentences.add(
          "The battery of %s gave %s kWh.".formatted(battery, Words.separated(totals.batteryKwh)));
    }
    sentences.add(
        totals.unservedKwh == 0
            ? "Nothing is left above the limit."
            : "That leaves %s kWh unserved in %s h, at up to %s kW."
                .formatted(
                    Words.separated(totals.unservedKwh),
                    Words.amount(totals.unservedHours),
                    Words.separated(totals.peakUnservedKw)));
    double idle = site.kilowatts(0);
    double belowIdle = hours(t -> rounded(idle - allowed[t]));
    if (belowIdle > 0) {
      sentences.add(
          "For %s h the limit lies below the idle draw of %s kW, which no job can give up."
              .formatted(Words.amount(belowIdle), Words.separated(idle)));
    }
    if (totals.batteryNeededKw > 0) {
      sentences.add(
          "With the jobs run in this way, the smallest battery that leaves nothing unserved has about %s kW and %s kWh, or %s h of the mean draw, if it starts full and loses %s on the round trip."
              .formatted(
                  Words.separated(totals.batteryNeededKw),
                  Words.separated(totals.batteryNeededKwh),
                  Words.separated(totals.batteryNeededHours()),
                  Words.percent(1 - battery.efficiency())));
    }
    return String.join(" ", sentences);
  }
}
