package dcflex.operation;

import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.operation.internal.ControllerSettings;
import java.time.Duration;
import java.util.Map;

/** The sentences in which promises and simulations describe themselves. */
final class Statements {
  private Statements() {}

  /** What to sign for the next period, or why there is no such amount. */
  static String toSign(Promise found) {
    String period = Words.of(found.operation().centre().length());
    if (found.nextPeriod().isEmpty()) {
      return "There is no amount to sign, because %s of jobs cannot show how they change from week to week. Export %s, or %s at least (%s)."
          .formatted(
              period,
              Words.of(TrackRecord.PERIOD),
              Words.of(TrackRecord.SHORTEST_WINDOW),
              Setting.DAYS);
    }
    Promise signed = found.nextPeriod().orElseThrow();
    if (signed.offer() == 0) {
      return "Sign for nothing in the next %s: no amount has a margin in every quarter of this window."
          .formatted(period);
    }
    return "For the next %s, sign for at most %s%s. %s"
        .formatted(period, amount(signed), level(signed), found.trackRecord());
  }

  /** How an offer fared on the window's own jobs, and what that rests on. */
  static String onTheWindow(Promise promise) {
    if (promise.offer() == 0) {
      return "No offer meets enough calls while it keeps late work within its limit.";
    }
    String confidence =
        promise.draws() == 1
            ? "The calls' times were given, so this says nothing of other times."
            : "From %d random timings, with 95%% confidence at least %s of calls are met on these same jobs, and at most %s of the work is late on average."
                .formatted(
                    promise.draws(),
                    roundedDown(promise.metShareBound()),
                    roundedUp(promise.lateWorkBound()));
    return "On this window's jobs, an offer of %s met %s of %s.%s %s %s %s"
        .formatted(
            amount(promise),
            Words.share(promise.metShare()),
            Words.count(promise.calls(), "call"),
            misses(promise.missedCalls()),
            lateness(
                promise.lateJobs(),
                promise.lateWorkShare(),
                promise.longestOverrun(),
                promise.draws() > 1),
            confidence,
            basis(promise.operation()));
  }

  private static String basis(Operation operation) {
    ControllerSettings settings = operation.settings();
    return "The reduction is measured against %s%s. It is checked in steps of %s, and shorter steps (%s) can allow less."
        .formatted(
            settings.baseline().inWords(settings.likeDays()),
            settings.baseline() == BaselineRule.PAPER
                ? " and which tells the controller when a delayed job would have ended"
                : "",
            Words.of(operation.step()),
            Setting.STEP);
  }

  static String assumptions(Operation operation) {
    ControllerSettings settings = operation.settings();
    return "The controller decides in steps of %s, and shorter steps can allow less. It %s how long a job will run. A job may end late by %s of its run time, which is its delay limit. Where a call needs more, %s. An offer is refused if over %s of the work may end past that limit."
        .formatted(
            Words.of(operation.step()),
            settings.runTimesKnown() ? "knows" : "does not know",
            Words.share(settings.rules().maxDelay()),
            settings.gridFirst() ? "jobs are slowed all the same" : "the call is missed",
            Words.share(settings.maxLateWork()));
  }

  static String whyItFails(Promise larger) {
    ControllerSettings settings = larger.operation().settings();
    String at = " At " + Words.share(larger.offer()) + " of capacity ";
    if (!larger.meetsEnough()) {
      return at
          + "%s of the calls were met, too few to be confident of %s%%."
              .formatted(
                  roundedDown(larger.metShare()), Words.of(100 * larger.search().reliability()));
    }
    return larger.lateWorkBound() > settings.maxLateWork()
        ? at
            + "up to %s of the work may be late, above the limit of %s."
                .formatted(roundedUp(larger.lateWorkBound()), Words.share(settings.maxLateWork()))
        : at
            + "a job ended %s past its delay limit, where %s is allowed."
                .formatted(
                    Words.of(larger.longestOverrun()),
                    Words.of(Duration.ofSeconds(Math.round(3600 * settings.maxOverrunHours()))));
  }

  static String amount(Promise promise) {
    return "%s kW (%s of capacity)"
        .formatted(Words.separated(promise.kilowatts()), Words.share(promise.offer()));
  }

  private static String level(Promise promise) {
    return promise.levelKw().stream()
        .mapToObj(kw -> ", which means drawing at most " + Words.amount(kw) + " kW in a call")
        .findAny()
        .orElse("");
  }

  static String lateness(double jobs, double work, Duration longest, boolean overDraws) {
    if (jobs == 0) {
      return "No job ended past its delay limit.";
    }
    return "%s%s with %s of the work ended past the delay limit, by up to %s."
        .formatted(
            overDraws ? "In a draw on average, " : "",
            Words.count(overDraws ? Words.rough(jobs) : jobs, "job"),
            Words.share(work),
            Words.of(longest));
  }

  /** The commonest cause first; empty, or else a sentence after a space. */
  static String misses(Map<MissCause, Integer> counts) {
    String causes = Words.tally(counts);
    return causes.isEmpty() ? "" : " Calls were missed because of " + causes + ".";
  }

  private static String roundedDown(double share) {
    return Words.share(share < 0.001 ? share : Math.floor(1000 * share + 1e-9) / 1000);
  }

  /** Never 0, which no scores can show. */
  private static String roundedUp(double share) {
    return Words.percent(Math.max(1, Math.ceil(1000 * share - 1e-9)) / 1000);
  }
}
