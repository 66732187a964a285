package dcflex.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.internal.Words;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.trace.DataCentre;
import dcflex.trace.Traces;
import dcflex.workload.Job;
import dcflex.workload.Workload;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a promise must own up to. */
class StatementsTest {
  private static Operation protectingFrom(double size, Job... jobs) {
    DataCentre centre = Toy.centre(10, 10 * Toy.DAY, List.of(jobs));
    return Operation.of(Flexibility.of(Workload.of(centre).protectFromSize(size)).threads(1));
  }

  private static List<MissCause> misses(Operation operation, int call, double offer) {
    return operation.simulate(Toy.calls(4, call), offer).misses();
  }

  @Test
  void eachMissedCallHasItsCause() {
    Operation steady = protectingFrom(5, Job.of(0, 900, 2), Job.of(0, 900, 5));
    assertThat(misses(steady, 400, 0.2)).isEmpty();
    assertThat(misses(steady, 400, 0.8)).containsExactly(MissCause.TOO_LITTLE_LOAD);
    assertThat(misses(steady, 400, 0.3)).containsExactly(MissCause.PROTECTED_JOBS);
    assertThat(misses(steady.maxDelay(0), 400, 0.2)).containsExactly(MissCause.DELAY_LIMIT);
    assertThat(misses(steady.maxDelay(5), 2, 0.2)).containsExactly(MissCause.TOO_YOUNG_TO_PAUSE);
    Operation ending = Toy.operation(10, 96, Job.of(0, 20, 4), Job.of(20, 60, 4));
    assertThat(ending.simulate(Toy.calls(4, 10, 20), 0.4).misses())
        .containsExactly(MissCause.CATCH_UP);
  }

  /** A protected job of 5 arrives as the call ends, where the cap allows 4.4 in all. */
  @Test
  void aCallThatBreaksTheReboundCapIsMissed() {
    Promise promise =
        protectingFrom(5, Job.of(0, 900, 4), Job.of(404, 8, 5))
            .baseline(BaselineRule.BEFORE)
            .rebound(0.1, Duration.ofHours(4))
            .assess(Toy.calls(4, 100, 400), 0.2);
    assertThat(promise.metShare()).isEqualTo(0.5);
    assertThat(promise.overReboundCapShare()).isEqualTo(0.5);
    assertThat(promise.missedCalls()).containsEntry(MissCause.REBOUND_CAP, 1);
    assertThat(promise.holds()).isFalse();
  }

  /**
   * A protected load of 9 stays 4 above a cap of 5 after each call, and 5 above what calls allow.
   */
  @Test
  void theLoadAboveAReboundCapIsCharged() {
    String terms =
        """
        format = 1
        duration_hours = 1
        calls_a_year = 10
        baseline = level
        reference = 0.5
        usd_per_kwh = 1
        penalty_usd_per_kwh = 1
        """;
    Operation operation = protectingFrom(1, Job.of(0, 2000, 9)).draws(5);
    assertThat(operation.assess(Contract.parse(terms), 0.1).penalties())
        .isCloseTo(10 * 5, within(1e-9));
    assertThat(
            operation
                .assess(Contract.parse(terms + "rebound = 0\nrecovery_hours = 2"), 0.1)
                .penalties())
        .isCloseTo(10 * (5 + 2 * 4), within(1e-9));
  }

  @Test
  void payForDoingNothingIsShownApartAndARarelyMetOfferSaysSoFirst() {
    Operation untouchable =
        Operation.of(Flexibility.of(Workload.of(Traces.open("demo-general")).protectFromSize(1e-9)))
            .draws(10);
    ContractPay pay = untouchable.bestOffer(Contract.example("emergency"));
    assertThat(pay.net()).isPositive().isCloseTo(pay.doNothing(), within(1e-6));
    assertThat(pay.rarelyMet()).isTrue();
    // With no penalty and no delay, no year can lose money.
    assertThat(pay.netLow()).isNotNegative();
    assertThat(pay.toString())
        .containsSubsequence(
            "is rarely met", "sign for at most", "earns", "with no job ever slowed");
  }

  @Test
  void aSmallShareOfLateWorkIsNotRoundedAwayAndItsOverrunCanBeLimited() {
    Operation operation =
        Toy.operation(10, 9600, Job.of(0, 4, 1), Job.of(4, 9000, 9)).gridFirst(true);
    Service call = Toy.calls(4, 0);
    String late = "1 job with 0.00494% of the work ended past the delay limit, by up to 45 min.";
    assertThat(operation.simulate(call, 0.1).toString()).contains(late);
    Promise promise = operation.assess(call, 0.1);
    assertThat(promise.toString()).contains(late);
    assertThat(promise.holds()).isTrue();
    Promise limited = operation.maxOverrun(Duration.ofMinutes(15)).promise(call);
    assertThat(limited.offer()).isEqualTo(0.05);
    assertThat(limited.toString())
        .contains("a job ended 30 min past its delay limit, where 15 min is allowed");
    assertThat(Words.share(1e-7)).isEqualTo("under 0.001%");
    assertThat(Words.separated(-19_123)).isEqualTo("-19,100");
  }

  @Test
  void aPromiseNamesItsStepAndWhatThePapersBaselineReveals() {
    Operation operation = Toy.operation(10, 96, Job.of(0, 96, 6));
    assertThat(operation.promise(Toy.calls(4, 8)).toString())
        .contains(
            "steps of 15 min",
            "shorter steps",
            "no meter can measure",
            "when a delayed job would have ended");
    assertThat(operation.baseline(BaselineRule.BEFORE).promise(Toy.calls(4, 8)).toString())
        .doesNotContain("no meter");
  }
}
