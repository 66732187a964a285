package dcflex.operation;

import dcflex.InputException;
import dcflex.grid.Limit;
import dcflex.internal.Clock;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.model.PowerModel;
import dcflex.operation.internal.ChangedRun;
import dcflex.operation.internal.ControllerSettings;
import dcflex.operation.internal.ShippedPolicy;
import dcflex.operation.internal.Terms;
import dcflex.operation.internal.WindowJobs;
import dcflex.operation.internal.control.Controller;
import dcflex.operation.internal.control.LimitCeiling;
import dcflex.trace.DataCentre;
import dcflex.trace.RepeatedWeeks;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A centre's jobs laid on the period of a limit, with the kW that the whole site draws.
 *
 * @param operation the controller, whose window is the period that is simulated
 * @param scale how many times as large as the centre itself the site is
 * @param repetition says how the jobs were repeated; empty where they run at their own dates
 */
record Site(Operation operation, double scale, Optional<String> repetition) {
  /** A limit that is this many times too low or too high is taken for one in the wrong unit. */
  private static final double WRONG_UNIT = 100;

  private static final Terms NO_CALLS =
      new Terms(
          List.of(),
          0,
          0,
          BaselineRule.PAPER,
          LikeDays.TEN_IN_TEN,
          0,
          Double.POSITIVE_INFINITY,
          0,
          ZoneOffset.UTC);

  /** The centre itself, in its own window. */
  static Site of(Operation operation) {
    return new Site(operation, 1, Optional.empty());
  }

  /**
   * The jobs at their own dates if the limit covers those, and else repeated through its period.
   */
  static Site of(Operation operation, Limit limit) {
    DataCentre centre = operation.centre();
    Instant end = centre.start().plus(centre.length());
    Limit.Period period = limit.period().orElse(null);
    if (period == null
        || !(limit.isGridRoom()
            || period.start().isAfter(centre.start())
            || period.end().isBefore(end))) {
      return of(operation);
    }
    String missed =
        limit.isGridRoom()
            ? ""
            : "The limit covers %s to %s, and so misses some or all of the window, %s to %s. "
                .formatted(period.start(), period.end(), centre.start(), end);
    long weeks = RepeatedWeeks.weeks(centre);
    if (weeks == 0) {
      throw new InputException(
          "%sA window of %s holds no whole week of jobs to repeat through %s. Give a limit that covers the window, or change the window (%s, %s)."
              .formatted(missed, Words.of(centre.length()), limit, Setting.START, Setting.DAYS));
    }
    Duration shift =
        standardOffset(operation.settings().zone(), centre.start())
            .minus(standardOffset(period.zone(), period.start()));
    return new Site(
        operation.on(RepeatedWeeks.of(centre, period.start(), period.end(), shift)),
        1,
        Optional.of(
            "%sThe jobs of %s are repeated from %s to %s, at the same weekday and hour of local standard time."
                .formatted(
                    missed,
                    Words.count((double) weeks, "whole week"),
                    period.start(),
                    period.end())));
  }

  /** Summer time is left out, since it would tear the repeated weeks apart by an hour. */
  private static Duration standardOffset(ZoneId zone, Instant time) {
    return Duration.ofSeconds(zone.getRules().getStandardOffset(time).getTotalSeconds());
  }

  /** The site, enlarged or shrunk until it draws so many kW on average with no limit. */
  Site withMeanKw(double kw) {
    return new Site(operation, scale * kw / meanKw(), repetition);
  }

  WindowJobs jobs() {
    return operation.jobs();
  }

  double stepHours() {
    return Clock.hours(jobs().step());
  }

  /** The centre's power model with every kW scaled. */
  PowerModel power() {
    PowerModel own = operation.power();
    return PowerModel.of(scale * own.busyKw())
        .withIdleKw(scale * own.idleKw())
        .withFixedKw(scale * own.fixedKw())
        .withPue(own.pue())
        .withCurve(own.curve());
  }

  double kilowatts(double load) {
    return power().totalKilowatts(load, jobs().capacity());
  }

  double meanKw() {
    return kilowatts(baseline().getAverage());
  }

  double peakKw() {
    return kilowatts(baseline().getMax());
  }

  private DoubleSummaryStatistics baseline() {
    return Arrays.stream(operation.loaded().controller().baseline()).summaryStatistics();
  }

  double[] limitKw(Limit limit) {
    return limit.kilowatts(jobs().time(0), jobs().step(), jobs().steps());
  }

  /** Whether there is a notice that neither the controller nor its policy can use. */
  boolean ignoresNotice() {
    ControllerSettings settings = operation.settings();
    return !settings.notice().isZero()
        && settings.policy() instanceof ShippedPolicy
        && !LimitCeiling.savesLaxity(settings);
  }

  /** The doubts about a limit that hold for a site of any size. */
  List<String> warnings(Limit limit) {
    List<String> doubts = new ArrayList<>(limit.warnings());
    repetition.filter(text -> !limit.isGridRoom()).ifPresent(doubts::add);
    return doubts;
  }

  /** Refuses a limit that the site could never keep, and returns the doubts about any other. */
  List<String> check(Limit limit) {
    DoubleSummaryStatistics kw = Arrays.stream(limitKw(limit)).summaryStatistics();
    double idle = kilowatts(0);
    String units = "Check its unit, and %s.".formatted(Setting.POWER_KW);
    if (kw.getMax() * WRONG_UNIT < meanKw()) {
      throw new InputException(
          "The limit is at most %s kW, which is far below the site's mean draw of %s kW%s. It may be in MW and not in kW. %s"
              .formatted(
                  Words.amount(kw.getMax()),
                  Words.amount(meanKw()),
                  kw.getMax() < idle ? " and its idle draw of " + Words.amount(idle) + " kW" : "",
                  units));
    }
    if (kw.getMax() < idle) {
      throw new InputException(
          "The limit is at most %s kW, which is below the idle draw: the site takes %s kW with no job running, and no schedule can keep that. Raise the limit, or check %s, %s and %s."
              .formatted(
                  Words.amount(kw.getMax()),
                  Words.amount(idle),
                  Setting.IDLE_KW,
                  Setting.FIXED_POWER_KW,
                  Setting.PUE));
    }
    List<String> doubts = warnings(limit);
    if (kw.getMin() > WRONG_UNIT * peakKw()) {
      doubts.add(
          "The limit is at least %s kW, which is far above the site's peak of %s kW. It may be in W and not in kW. %s"
              .formatted(Words.amount(kw.getMin()), Words.amount(peakKw()), units));
    }
    return doubts;
  }

  /** Runs the controller under a limit of so many kW in each step, and scores it. */
  Simulation simulate(double[] limitKw) {
    double idle = kilowatts(0);
    double perResource = power().kilowatts(1);
    List<ChangedRun> runs =
        LimitCeiling.run(
            operation.loaded().controller(),
            operation.settings(),
            Arrays.stream(limitKw).map(kw -> (kw - idle) / perResource).toArray(),
            (int) operation.settings().notice().dividedBy(jobs().step()));
    return new Simulation(operation, NO_CALLS, new Controller.Outcome(runs, Map.of()));
  }
}
