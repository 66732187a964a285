package dcflex.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.operation.LikeDays.Adjustment;
import dcflex.workload.Job;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LikeDaysTest {
  private static final int CALL = 9 * Toy.DAY + 48;

  /** The loads of the days from a Monday on. The call comes at noon on the last, a Wednesday. */
  private static final int[] LOADS = {90, 10, 30, 20, 50, 4, 6, 40, 35, 60};

  private static final Operation CENTRE =
      Toy.operation(
          100,
          10 * Toy.DAY,
          IntStream.range(0, 10)
              .mapToObj(day -> Job.of(day * Toy.DAY, Toy.DAY, LOADS[day]))
              .toArray(Job[]::new));

  private static void assertReference(LikeDays days, double expected) {
    Simulation run = CENTRE.baseline(days).simulate(Toy.calls(4, CALL), 0.01);
    assertThat(run.around(0).doubleColumn("allowed (kW)").removeMissing().getDouble(0))
        .isCloseTo(expected - 1, within(1e-9));
  }

  @Test
  void highFourOfFiveDropsTheLowestOfTheLastFiveWorkdays() {
    assertReference(LikeDays.high(4, 5), (35 + 40 + 50 + 30) / 4.0);
  }

  @Test
  void aHolidayCountsAsAWeekendDay() {
    assertReference(
        LikeDays.high(2, 2).withHolidays(List.of(LocalDate.of(2024, 3, 11))), (35 + 50) / 2.0);
    assertReference(
        LikeDays.high(2, 2).withHolidays(List.of(LocalDate.of(2024, 3, 13))), (4 + 6) / 2.0);
  }

  @Test
  void anAdjustmentFollowsTheDaysLoadUpToItsCap() {
    LikeDays two = LikeDays.high(2, 2);
    assertReference(two, 37.5);
    assertReference(two.adjusted(Adjustment.RATIO), 37.5 * 1.2);
    assertReference(two.adjusted(Adjustment.RATIO).cappedAt(1), 60);
    assertReference(two.adjusted(Adjustment.ADDITIVE), 60);
    assertReference(two.adjusted(Adjustment.ADDITIVE).cappedAt(0.4), 37.5 * 1.4);
  }

  /** The load is 20 in every call's hour, and 10 before it on the like days but 15 on the day. */
  @Test
  void aRatioScalesTheBaselineWhereAnAdditionShiftsIt() {
    Operation operation =
        Toy.operation(
            100,
            2 * Toy.DAY,
            Job.of(32, 12, 10),
            Job.of(48, 4, 20),
            Job.of(Toy.DAY + 32, 12, 15),
            Job.of(Toy.DAY + 48, 4, 20));
    Map.of(Adjustment.RATIO, 30.0, Adjustment.ADDITIVE, 25.0)
        .forEach(
            (how, expected) ->
                assertThat(
                        operation
                            .baseline(LikeDays.TEN_IN_TEN.adjusted(how).cappedAt(1))
                            .simulate(Toy.calls(4, Toy.DAY + 48), 0.01)
                            .around(0)
                            .doubleColumn("allowed (kW)")
                            .removeMissing()
                            .getDouble(0))
                    .isCloseTo(expected - 1, within(1e-9)));
  }

  /**
   * The controller and the scorer each work out the reference, so a binding call is met exactly.
   */
  @Test
  void theControllerAimsAtTheReferenceThatTheScorerSettles() {
    int binding = 0;
    for (int seed = 0; seed < 30; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      LikeDays days =
          LikeDays.high(1 + random.nextInt(3), 3)
              .adjusted(List.of(Adjustment.values()).get(seed % 3))
              .withHolidays(List.of(LocalDate.of(2024, 3, 4 + random.nextInt(12))));
      Simulation run =
          Toy.operation(
                  12,
                  12 * Toy.DAY,
                  Toy.randomJobs(random, 12, 12 * Toy.DAY, 40).toArray(Job[]::new))
              .gridFirst(true)
              .notice(Duration.ofHours(seed))
              .baseline(days)
              .simulate(
                  Toy.calls(
                      4, Toy.DAY + 5, 8 * Toy.DAY + 20, 8 * Toy.DAY + 32, 11 * Toy.DAY + seed),
                  0.3);
      for (int call = 0; call < run.calls(); call++) {
        var rows = run.around(call);
        for (int t = 0; t < rows.rowCount(); t++) {
          double allowed = rows.doubleColumn("allowed (kW)").getDouble(t);
          if (allowed >= 0 && rows.doubleColumn("with no calls (kW)").getDouble(t) > allowed) {
            assertThat(rows.doubleColumn("load (kW)").getDouble(t))
                .as("seed %d", seed)
                .isCloseTo(allowed, within(1e-6));
            binding++;
          }
        }
      }
    }
    assertThat(binding).isGreaterThan(200);
  }

  @Test
  void aContractOfFormat2SetsTheSameBaseline() {
    Contract contract =
        Contract.parse(
            """
            format = 2
            duration_hours = 2
            calls_a_year = 20
            usd_per_kwh = 1
            baseline = High 4 of 5
            adjustment = ratio
            adjustment_cap = 0.4
            holidays = 2024-12-25, 2024-03-11
            """);
    List<LocalDate> holidays = List.of(LocalDate.of(2024, 3, 11), LocalDate.of(2024, 12, 25));
    assertThat(contract.applyTo(CENTRE).key())
        .isEqualTo(
            CENTRE
                .baseline(
                    LikeDays.high(4, 5)
                        .adjusted(Adjustment.RATIO)
                        .cappedAt(0.4)
                        .withHolidays(holidays))
                .key());
    Contract released = Contract.example("emergency");
    assertThat(released.applyTo(contract.applyTo(CENTRE)).key())
        .isEqualTo(released.applyTo(CENTRE).key());
  }
}
