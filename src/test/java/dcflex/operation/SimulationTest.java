package dcflex.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dcflex.InputException;
import dcflex.model.Schedule;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.trace.DataCentre;
import dcflex.trace.Traces;
import dcflex.workload.Job;
import dcflex.workload.Workload;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Cases that are small enough to follow by hand. */
class SimulationTest {
  @Test
  void aPausedJobEndsLaterAndItsDelayIsTheCost() {
    Simulation run =
        Toy.operation(10, 48, Job.of(0, 20, 4), Job.of(0, 5, 4)).simulate(Toy.calls(2, 2), 0.4);
    assertThat(run.callsMet()).isEqualTo(1);
    assertThat(run.meanDelivered()).isCloseTo(0.4, within(1e-9));
    assertThat(run.schedule().delay(0)).isEqualTo(2);
    assertThat(run.schedule().delay(1)).isZero();
    assertThat(run.averageCost()).isCloseTo(0.5, within(1e-9));
    assertThat(run.breaches().values()).containsOnly(0);
  }

  @Test
  void thePriorityDecidesWhetherTheCallOrTheJobGivesWay() {
    Operation operation = Toy.operation(10, 48, Job.of(0, 10, 10));
    Service fourSteps = Toy.calls(4, 2);
    Simulation jobsFirst = operation.simulate(fourSteps, 1);
    assertThat(jobsFirst.callsMet()).isZero();
    assertThat(jobsFirst.lateWorkShare()).isZero();
    Simulation gridFirst = operation.gridFirst(true).simulate(fourSteps, 1);
    assertThat(gridFirst.callsMet()).isEqualTo(1);
    assertThat(gridFirst.lateWorkShare()).isEqualTo(1);
    assertThat(gridFirst.longestOverrun()).isEqualTo(Duration.ofMinutes(30));
  }

  @Test
  void withRunTimesUnknownOnlyTheWorkDoneEarnsDelay() {
    Operation operation = Toy.operation(10, 200, Job.of(0, 100, 10));
    assertThat(operation.simulate(Toy.calls(4, 5), 1).callsMet()).isEqualTo(1);
    assertThat(operation.runTimesKnown(false).simulate(Toy.calls(4, 5), 1).callsMet()).isZero();
    assertThat(operation.runTimesKnown(false).simulate(Toy.calls(4, 20), 1).callsMet()).isOne();
  }

  @Test
  void aJobThatCrossesTheWindowsEndsKeepsItsWholeAllowance() {
    DataCentre centre =
        Toy.centre(10, 100, List.of(Job.of(0, 100, 10)))
            .withWindow(Toy.at(40), Duration.ofHours(2));
    Simulation run = Operation.of(centre).simulate(Toy.calls(8, 40), 1);
    assertThat(run.callsMet()).isOne();
    assertThat(run.schedule().problem().horizon().start()).isEqualTo(Toy.MONDAY);
    assertThat(run.schedule().runs().get(0).end()).isEqualTo(108);
  }

  @Test
  void aNoticeHoldsBackAStartThatCouldNotBePausedInTime() {
    Operation operation =
        Operation.of(Toy.centre(10, 48, List.of(Job.of(9, 6, 10)))).gridFirst(true);
    Service call = Toy.calls(2, 10);
    Operation level = operation.baseline(BaselineRule.LEVEL).reference(1);
    assertThat(level.simulate(call, 0.8).callsMet()).isZero();
    Simulation warned = level.notice(Duration.ofMinutes(30)).simulate(call, 0.8);
    assertThat(warned.callsMet()).isOne();
    assertThat(warned.schedule().runs().get(0).rate(9)).isZero();
    assertThat(warned.breaches()).containsEntry("over_preempted_jobs", 0);
  }

  @Test
  void theReboundIsMeasuredAndCanBeCapped() {
    Operation operation =
        Toy.operation(10, 96, Job.of(0, 20, 5), Job.of(20, 60, 5)).gridFirst(true);
    Service call = Toy.calls(4, 14);
    assertThat(operation.simulate(call, 0.5).peakRebound()).isCloseTo(0.5, within(1e-9));
    Simulation capped = operation.rebound(0.2, Duration.ofHours(4)).simulate(call, 0.5);
    assertThat(capped.peakRebound()).isCloseTo(0.1, within(1e-9));
  }

  @Test
  void aProtectedJobIsNeverSlowedAndCapacityOverridesThePreemptionLimit() {
    DataCentre centre = Toy.centre(10, 48, List.of(Job.of(0, 4, 5), Job.of(4, 8, 10)));
    Simulation run =
        Operation.of(Flexibility.of(Workload.of(centre).protectFromSize(10)))
            .gridFirst(true)
            .simulate(Toy.calls(1, 0), 0.5);
    assertThat(run.schedule().delay(1)).isZero();
    assertThat(run.schedule().delay(0)).isEqualTo(9);
    assertThat(run.breaches())
        .containsEntry("over_preempted_jobs", 1)
        .containsEntry("late_jobs", 1);
  }

  /** The load is d + 1 on day d, so each rule has a reference of its own. */
  @Test
  void eachBaselineRuleSetsItsOwnReference() {
    List<Job> jobs = new ArrayList<>();
    for (int day = 0; day < 19; day++) {
      jobs.add(Job.of(day * Toy.DAY, Toy.DAY, day + 1));
    }
    Operation operation =
        Toy.operation(100, 19 * Toy.DAY, jobs.toArray(Job[]::new))
            .reference(0.3)
            .notice(Duration.ofHours(13));
    Service calls = Toy.calls(1, 15 * Toy.DAY + 48, 17 * Toy.DAY + 48);
    // Back from day 17, the weekdays with no call are 16, 14, 11 to 7, and 4 to 2.
    double likeDays = (17 + 15 + 12 + 11 + 10 + 9 + 8 + 5 + 4 + 3) / 10.0;
    Map<String, Double> expected =
        Map.of("paper", 18.0, "level", 30.0, "before", 17.0, "10-in-10", likeDays);
    for (BaselineRule rule : BaselineRule.values()) {
      Simulation run = operation.baseline(rule).simulate(calls, 0.01);
      assertThat(run.around(1).doubleColumn("allowed (kW)").removeMissing().getDouble(0))
          .as("%s", rule)
          .isCloseTo(expected.get(rule.toString()) - 1, within(1e-9));
    }
    Simulation paper = operation.simulate(calls, 0.01);
    assertThat(paper.callsMet(BaselineRule.LEVEL)).isEqualTo(2);
    assertThat(paper.callsMet(BaselineRule.TEN_IN_TEN)).isZero();
  }

  @Test
  void aBadPolicyIsCaughtByTheScoring() {
    Operation operation = Operation.of(Traces.open("demo-ai")).runTimesKnown(true).gridFirst(true);
    Service service = Service.CONGESTION_MANAGEMENT;
    Simulation good = operation.simulate(service, 0.2);
    Simulation bad = operation.policy((job, now) -> job.laxity()).simulate(service, 0.2);
    assertThat(bad.lateWorkShare()).isGreaterThan(0.02).isGreaterThan(5 * good.lateWorkShare());
    assertThat(bad.breaches().get("late_jobs")).isGreaterThan(good.breaches().get("late_jobs"));
    assertThatThrownBy(
            () ->
                operation
                    .runTimesKnown(false)
                    .policy((job, now) -> job.remaining())
                    .simulate(service, 0.2))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("NaN");
  }

  @Test
  void theDefaultPolicyBeatsLeastLaxityOnAFullMachine() {
    Operation operation =
        Operation.of(Traces.open("demo-general")).runTimesKnown(true).gridFirst(true).draws(5);
    Promise spread = operation.assess(Service.CONGESTION_MANAGEMENT, 0.3);
    Promise least =
        operation.policy(Policy.LEAST_LAXITY).assess(Service.CONGESTION_MANAGEMENT, 0.3);
    assertThat(spread.averageCost()).isLessThan(least.averageCost());
    assertThat(spread.lateWorkShare()).isLessThan(least.lateWorkShare());
  }

  @Test
  void jobsAreRoundedAsInTheHorizonsOfTheSameStep() {
    DataCentre centre = Traces.open("demo-ai");
    Workload workload = Workload.of(centre).step(Duration.ofMinutes(30)).exact();
    Schedule schedule =
        Operation.of(Flexibility.of(workload))
            .simulate(Service.CONGESTION_MANAGEMENT, 0.1)
            .schedule();
    int shift =
        (int)
            Duration.between(schedule.problem().horizon().start(), centre.start())
                .dividedBy(Duration.ofMinutes(30));
    double[] expected = workload.horizon(0).baseline();
    assertThat(
            Arrays.copyOfRange(
                schedule.problem().horizon().baseline(), shift, shift + expected.length))
        .containsExactly(expected, within(1e-6));
  }
}
