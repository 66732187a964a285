package dcflex.operation.internal.score;

import static org.assertj.core.api.Assertions.assertThat;

import dcflex.model.Activation;
import dcflex.model.PowerCurve;
import dcflex.model.PowerCurve.Point;
import dcflex.model.Rules;
import dcflex.operation.BaselineRule;
import dcflex.operation.LikeDays;
import dcflex.operation.Toy;
import dcflex.operation.internal.ChangedRun;
import dcflex.operation.internal.ChangedRun.Stretch;
import dcflex.operation.internal.Terms;
import dcflex.operation.internal.WindowJobs;
import dcflex.operation.internal.score.Score.Breaches;
import dcflex.workload.Job;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Schedules that no controller made, each with one fault. */
class ScorerTest {
  /** Job 0 may end 2 steps late and pause once. Job 1 is protected. */
  private static final WindowJobs JOBS =
      new WindowJobs(Toy.centre(10, 40, List.of(Job.of(0, 10, 4), Job.of(13, 10, 8))), Toy.STEP, 8);

  private static final PowerCurve HALF_SPEED_ON_A_QUARTER =
      PowerCurve.of(List.of(new Point(0, 0), new Point(0.5, 0.25), new Point(1, 1)));

  private static Score score(double rebound, int job, int end, Stretch... slow) {
    List<Activation> call = List.of(new Activation(2, 2));
    return new Scorer(JOBS)
        .score(
            new Terms(
                call, 4, 0, BaselineRule.PAPER, LikeDays.TEN_IN_TEN, 0, rebound, 8, ZoneOffset.UTC),
            new Rules(0.2, Duration.ofSeconds(90), 0),
            HALF_SPEED_ON_A_QUARTER,
            List.of(new ChangedRun(job, end, List.of(slow))));
  }

  private static Score score(int job, int end, Stretch... slow) {
    return score(Double.POSITIVE_INFINITY, job, end, slow);
  }

  @Test
  void aSoundScheduleBreaksNothing() {
    Score score = score(0, 12, new Stretch(2, 4, 0));
    assertThat(score.breaches()).isEqualTo(new Breaches(0, 0, 0, 0, 0, 0));
    assertThat(score.calls()).containsExactly(new Score.Call(0, true, 4, 8, 0, 0));
    assertThat(score.delay()).isEqualTo(8);
    assertThat(score.rebound()).isEqualTo(4);
  }

  @Test
  void aCapSavesPowerButFreesNoResourcesAndIsNoPreemption() {
    Score score =
        score(
            0, 12, new Stretch(2, 4, 1, 0.5), new Stretch(6, 7, 1, 0.5), new Stretch(11, 12, 0.5));
    assertThat(score.breaches()).isEqualTo(new Breaches(0, 0, 0, 0, 0, 0));
    assertThat(score.calls().get(0).sustained()).isEqualTo(3);
    assertThat(
            List.of(score.delay(), score.exactDelay(), score.energyGivenUp(), score.energySaved()))
        .containsExactly(8.0, 6.0, 9.0, 3.0);
    assertThat(score(0, 14, new Stretch(6, 14, 1, 0.5)).breaches().stepsOverCapacity()).isOne();
  }

  @Test
  void oneWeakStepMissesTheCall() {
    Score score =
        score(0, 12, new Stretch(2, 3, 0), new Stretch(3, 4, 0.5), new Stretch(11, 12, 0.5));
    assertThat(score.calls()).containsExactly(new Score.Call(0, false, 2, 6, 2, 0));
  }

  @Test
  void everyBreachIsCounted() {
    Score late = score(0, 13, new Stretch(2, 5, 0));
    assertThat(late.breaches()).isEqualTo(new Breaches(1, 0, 0, 0, 0, 0));
    assertThat(late.lateWork()).isEqualTo(40.0 / 120);
    assertThat(score(0, 12, new Stretch(2, 3, 0), new Stretch(5, 6, 0)).breaches())
        .isEqualTo(new Breaches(0, 1, 0, 0, 0, 0));
    assertThat(score(1, 24, new Stretch(14, 15, 0)).breaches())
        .isEqualTo(new Breaches(0, 0, 1, 0, 0, 0));
    assertThat(score(0, 11, new Stretch(2, 4, 0)).breaches())
        .isEqualTo(new Breaches(0, 0, 0, 1, 0, 0));
    assertThat(score(0, 9, new Stretch(2, 3, 2)).breaches().jobsWithWrongWork()).isOne();
    assertThat(score(0, 15, new Stretch(2, 7, 0)).breaches())
        .isEqualTo(new Breaches(1, 0, 0, 0, 2, 0));
    assertThat(score(0.5, 0, 12, new Stretch(2, 4, 0)).breaches())
        .isEqualTo(new Breaches(0, 0, 0, 0, 0, 2));
  }
}
