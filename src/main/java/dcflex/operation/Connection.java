package dcflex.operation;

import dcflex.grid.Limit;
import dcflex.internal.Require;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Progress;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;

/**
 * A whole site behind a limited connection. The controller keeps it under the limit as far as the
 * jobs' own limits allow, and a battery serves what it can of the rest. The power model, the delay
 * limit, the priority and the notice are those of the {@link Operation}. Immutable.
 *
 * <pre>{@code
 * var venus = Operation.of(Traces.open("venus")).power(PowerModel.of(0.4).withIdleKw(0.12));
 * Connection.of(venus).under(Limit.constant(350))
 * }</pre>
 */
public final class Connection {
  /** Raise this with any change that alters an answer; stored results then no longer match. */
  private static final int VERSION = 1;

  /** About how many runs a search takes. */
  private static final int USUAL_RUNS = 18;

  /** The largest site is sought from this share of the highest limit up. */
  private static final double SMALLEST_SITE = 1e-6;

  private final Operation operation;
  private final Battery battery;
  private final OptionalDouble meanMw;

  private Connection(Operation operation, Battery battery, OptionalDouble meanMw) {
    this.operation = operation;
    this.battery = battery;
    this.meanMw = meanMw;
  }

  /** The centre at its own size, with no battery. */
  public static Connection of(Operation operation) {
    return new Connection(operation, Battery.NONE, OptionalDouble.empty());
  }

  public Connection battery(Battery other) {
    return new Connection(operation, other, meanMw);
  }

  /**
   * Scales the site, with every job, its fixed power and its prices, until it draws so many MW on
   * average with no limit. The battery stays as it is.
   */
  public Connection meanMw(double mw) {
    Require.number(Setting.MEAN_MW, mw, mw > 0, "a number above 0");
    return new Connection(operation, battery, OptionalDouble.of(mw));
  }

  /**
   * Runs once under a limit. The jobs keep their dates if the limit covers the window. Otherwise,
   * and under a grid's room, the window's whole weeks are repeated through the limit's period.
   */
  public ConnectionRun under(Limit limit) {
    Site site = sized(Site.of(operation, limit));
    List<String> warnings = site.check(limit);
    warnings.forEach(Progress::warn);
    return new ConnectionRun(site, limit, battery, warnings);
  }

  /**
   * The lowest constant limit that the site {@linkplain ConnectionRun#keepsTheLimit keeps} through
   * its window, to within 0.5%. It takes about 15 runs.
   */
  public Sizing lowestLimit() {
    Site site = sized(Site.of(operation));
    DoubleFunction<ConnectionRun> run =
        kw -> new ConnectionRun(site, Limit.constant(kw), battery, List.of());
    try (Progress progress = Progress.start("Finding the lowest connection", USUAL_RUNS)) {
      Boundary search = new Boundary(kw -> run.apply(kw).keepsTheLimit(), progress);
      double kw =
          search.between(Boundary.rounded(site.peakKw(), RoundingMode.UP), site.kilowatts(0));
      return new Sizing(
          kw,
          Optional.of(run.apply(kw)),
          "The lowest constant connection that the site keeps through this window%s is %s kW, or %s of its peak with no limit. %s Other weeks may need more."
              .formatted(
                  withBattery(),
                  Words.amount(kw),
                  Words.percent(Math.min(1, kw / site.peakKw())),
                  checked(search, "higher limit")));
    }
  }

  /**
   * The largest site of this kind that {@linkplain ConnectionRun#keepsTheLimit keeps} a limit with
   * this battery, as its mean draw, to within 0.5%. It takes about 20 runs.
   */
  public Sizing largestUnder(Limit limit) {
    Site site = Site.of(operation, limit);
    List<String> warnings = site.warnings(limit);
    warnings.forEach(Progress::warn);
    DoubleFunction<ConnectionRun> run =
        kw -> new ConnectionRun(site.withMeanKw(kw), limit, battery, warnings);
    DoubleSummaryStatistics allowed = Arrays.stream(site.limitKw(limit)).summaryStatistics();
    double least = SMALLEST_SITE * (allowed.getMax() + battery.kilowatts());
    try (Progress progress = Progress.start("Finding the largest site", USUAL_RUNS)) {
      Boundary search = new Boundary(kw -> run.apply(kw).keepsTheLimit(), progress);
      if (least == 0 || !search.passes(least)) {
        return new Sizing(
            0,
            Optional.empty(),
            "No site of this kind keeps %s, however small. The limit falls to %s kW, and the site cannot give up all of its power. It needs a battery, or a larger one (%s, %s)."
                .formatted(
                    limit,
                    Words.amount(allowed.getMin()),
                    Setting.BATTERY_KW,
                    Setting.BATTERY_KWH));
      }
      double failing = Math.max(least, allowed.getMin() + battery.kilowatts());
      while (search.passes(failing)) {
        failing *= 2;
      }
      double kw = search.between(least, failing);
      ConnectionRun largest = run.apply(kw);
      return new Sizing(
          kw,
          Optional.of(largest),
          "The largest site of this kind that keeps %s%s draws %s kW on average, and is %s times the size of this one. %s"
              .formatted(
                  limit,
                  withBattery(),
                  Words.amount(kw),
                  Words.separated(largest.scale()),
                  checked(search, "smaller site")));
    }
  }

  /** Names the jobs and every setting that changes an answer; empty for a user's own policy. */
  public Optional<String> key() {
    List<Double> own =
        List.of(
            battery.kilowatts(),
            battery.kilowattHours(),
            battery.efficiency(),
            meanMw.orElse(Double.NaN));
    return operation.key().map(jobs -> List.of(VERSION, jobs, own).toString());
  }

  private Site sized(Site site) {
    return meanMw.isPresent() ? site.withMeanKw(1000 * meanMw.getAsDouble()) : site;
  }

  private String withBattery() {
    return battery.canGive() ? ", with a battery of " + battery + " that starts full," : "";
  }

  private String checked(Boundary search, String safer) {
    return "That leaves nothing unserved and at most %s of the work late, as did every %s among the %d that were tried."
        .formatted(Words.of(100 * operation.settings().maxLateWork()) + "%", safer, search.runs());
  }
}
