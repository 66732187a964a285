package dcflex.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dcflex.InputException;
import dcflex.model.Service;
import dcflex.operation.internal.score.Score;
import dcflex.solver.Flexibility;
import dcflex.trace.DataCentre;
import dcflex.trace.Traces;
import dcflex.workload.Job;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PromiseTest {
  private static final Service SERVICE = Service.of(Duration.ofHours(1), 730);
  private static final DataCentre BUSY =
      Toy.centre(30, 3 * Toy.DAY, Toy.randomJobs(new SplittableRandom(3), 30, 3 * Toy.DAY, 120));

  private static Operation busy(int threads) {
    return Operation.of(Flexibility.of(BUSY).threads(threads)).runTimesKnown(true);
  }

  /** At 95% confidence, more than 6 wrong promises in 40 have a chance below 0.4%. */
  @Test
  void promisesHoldOnFreshDrawsAsOftenAsTheySay() {
    Operation operation = busy(1).reliability(0.8).maxLateWork(0.03).draws(20);
    Map<Double, Promise> truth = new HashMap<>();
    int wrong = 0;
    for (int seed = 1; seed <= 40; seed++) {
      Promise promise = operation.seed(seed).promise(SERVICE);
      assertThat(promise.offer()).isGreaterThan(0.05);
      Promise fresh =
          truth.computeIfAbsent(
              promise.offer(), offer -> operation.seed(-1).draws(400).assess(SERVICE, offer));
      wrong += fresh.metShare() < 0.8 || fresh.lateWorkShare() > 0.03 ? 1 : 0;
    }
    assertThat(wrong).isLessThanOrEqualTo(6);
  }

  /**
   * Late work is rare and then large at the first offer, and near its limit at the second. The mean
   * of many draws stands for the truth, and samples of the default size are taken from them.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.08})
  void bothBoundsCoverTheTruthAtTheDefaultSettings(double offer) {
    Operation usual = Operation.of(Traces.open("demo-general"));
    int size = usual.assess(Service.CONGESTION_MANAGEMENT, offer).draws();
    DrawScores truth = usual.draws(400).assess(Service.CONGESTION_MANAGEMENT, offer).scores();
    assertThat(truth.lateWork()).isPositive();
    SplittableRandom random = new SplittableRandom(1);
    List<DrawScores> samples =
        Stream.generate(
                () ->
                    new DrawScores(random.ints(size, 0, 400).mapToObj(truth.draws()::get).toList()))
            .limit(400)
            .toList();
    assertThat(samples.stream().filter(each -> each.lateWorkBound(0.01) < truth.lateWork()).count())
        .isLessThanOrEqualTo(20);
    assertThat(samples.stream().filter(each -> each.metShareBound() > truth.metShare()).count())
        .isLessThanOrEqualTo(20);
  }

  /** One draw in ten is a bad one, in which half of the calls fail: 95% are met in the mean. */
  @Test
  void theBoundAllowsForCallsThatFailTogether() {
    SplittableRandom random = new SplittableRandom(1);
    int tooHigh = 0;
    for (int trial = 0; trial < 400; trial++) {
      List<Score> draws =
          Stream.generate(() -> draw(random, random.nextInt(10) == 0 ? 0.5 : 1)).limit(60).toList();
      tooHigh += new DrawScores(draws).metShareBound() > 0.95 ? 1 : 0;
    }
    assertThat(tooHigh).isBetween(1, 32);
  }

  private static Score draw(SplittableRandom random, double chance) {
    List<Score.Call> calls =
        random.doubles(20).mapToObj(u -> new Score.Call(0, u < chance, 0, 0, 0, 0)).toList();
    return new Score(calls, 0, List.of(), 0, 0, 0, 0, 0, 0, new Score.Breaches(0, 0, 0, 0, 0, 0));
  }

  @Test
  void theNextLargerOfferFailsAndThreadsChangeNothing() {
    Promise promise = busy(1).reliability(0.8).promise(SERVICE);
    assertThat(promise.holds()).isTrue();
    assertThat(busy(1).reliability(0.8).assess(SERVICE, promise.offer() + 0.005).holds()).isFalse();
    assertThat(busy(3).reliability(0.8).promise(SERVICE)).hasToString(promise.toString());
  }

  @Test
  void aSteadyLoadCanPromiseAllThatIsNotProtectedByItsLimit() {
    Operation operation = Toy.operation(10, 960, Job.of(0, 960, 6));
    assertThat(operation.promise(Service.CONGESTION_MANAGEMENT).offer()).isEqualTo(0.6);
    Promise none = operation.maxDelay(0).promise(Service.CONGESTION_MANAGEMENT);
    assertThat(none.offer()).isZero();
    assertThat(none.toString()).contains("No offer", "0% of the calls were met");
    assertThat(operation.promise(Toy.calls(8, 50)).toString())
        .contains("60% of capacity", "times were given")
        .doesNotContain("confidence");
  }

  @Test
  void tooFewDrawsForTheReliabilityAreRefused() {
    assertThatThrownBy(() -> busy(1).draws(2).promise(SERVICE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("12 calls cannot show a reliability of 0.95, which takes 59");
  }
}
