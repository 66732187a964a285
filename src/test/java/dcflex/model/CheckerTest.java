package dcflex.model;

import static org.assertj.core.api.Assertions.assertThat;

import dcflex.workload.Horizon;
import dcflex.workload.Job;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A job of size 2 in steps 1 to 4 that may end two steps late and pause once; a call in step 2. */
class CheckerTest {
  private static Optional<String> fault(
      double capacity, double quota, String rates, String extras, double claim) {
    Horizon horizon =
        Horizon.of(
            Instant.EPOCH,
            Duration.ofMinutes(15),
            9,
            capacity,
            List.of(Job.of(1, 4, 2), Job.of(6, 1, 1)));
    Problem problem =
        new Problem(
            horizon, List.of(new Activation(2, 1)), new Rules(0.5, Duration.ofSeconds(36), quota));
    List<Run> runs =
        List.of(Run.of(0, numbers(rates), numbers(extras)), Run.baseline(horizon.jobs().get(1)));
    return Checker.fault(Schedule.of(problem, runs), claim);
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  void acceptsSoundSchedules() {
    assertThat(fault(4, 0, "0 1 0 1 1 1", "0", 0.5)).isEmpty();
    assertThat(fault(4, 0.5, "0 1 0 1 1", "0 1 0 1", 0.5)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "4, 0, 1 1 0 1 1, 0, 0, outside its window in step 0",
    "4, 0, 0 1 0 0 0 1 1 1, 0, 0, outside its window in step 7",
    "4, 0, 0 1 0 1 1, 0, 0, does 3.0 steps of work",
    "4, 0, 0 1 1 1 1 1, 0, 0, does 5.0 steps of work",
    "4, 0, 0 2 0 1 1, 0, 0, rate 2.0",
    "4, 0, 0 1 -1 1 1 1 1, 0, 0, rate -1.0",
    "4, 0, 0 1 NaN 1 1, 0, 0, rate NaN",
    "4, 0, 0 1 0 1 0 1 1, 0, 0, preempted too much",
    "2, 0, 0 1 0 0 1 1 1, 0, 0, exceeds capacity in step 6",
    "4, 0, 0 1 0 1 1 1, 0, 0.6, delivers 0.5 instead of 0.6",
    "4, 0, 0 1 0 1 1 1, 0, NaN, instead of NaN",
    "4, 0, 0 1 1 1 1, 0 1, 0, quota 1.0",
    "4, 0.5, 0 1 0 1 1, 0 1 1, 0, quota 1.0 in step 2",
    "4, 0.5, 0 1 1 1 0.5, 0 0 1, 0, exceeds the baseline"
  })
  void rejectsEachKindOfBrokenSchedule(
      double capacity, double quota, String rates, String extras, double claim, String expected) {
    assertThat(fault(capacity, quota, rates, extras, claim).orElseThrow()).contains(expected);
  }
}
