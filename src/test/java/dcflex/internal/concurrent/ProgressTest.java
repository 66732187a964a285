package dcflex.internal.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgressTest {
  private long now;

  private Progress start(int total) {
    return new Progress("Solving", total, () -> now);
  }

  /**
   * Plays tasks of these seconds on a fake clock. Returns the largest factor by which the time left
   * was misjudged while a tenth to nine tenths were done.
   */
  private double worstError(List<Double> seconds, int threads) {
    PriorityQueue<Long> free = new PriorityQueue<>(Collections.nCopies(threads, now));
    List<Long> ends = new ArrayList<>();
    for (double each : seconds) {
      long end = free.remove() + Math.round(1e9 * each);
      ends.add(end);
      free.add(end);
    }
    Collections.sort(ends);
    Progress progress = start(ends.size()).sharedBy(threads);
    double worst = 1;
    for (long end : ends) {
      now = end;
      progress.count(1);
      if (10 * progress.done() >= ends.size() && 10 * progress.done() <= 9L * ends.size()) {
        double ratio =
            (double) progress.remaining().orElseThrow().toNanos()
                / (double) (Collections.max(ends) - now);
        worst = Math.max(worst, Math.max(ratio, 1 / ratio));
      }
    }
    return worst;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8})
  void aSweepThatListsItsSlowCentreFirstIsEstimatedWithinAFactorOfTwo(int threads) {
    Random random = new Random(threads);
    // As in Figure 1: 216 problems of a large trace, then 864 that are twenty times quicker.
    List<Double> seconds =
        IntStream.range(0, 1080)
            .mapToObj(i -> (i < 216 ? 1 : 0.05) * (0.2 + random.nextDouble()))
            .toList();
    assertThat(worstError(seconds, threads)).as("in the listed order").isGreaterThan(4);
    assertThat(worstError(Parallel.spread(seconds), threads)).isLessThan(2);
  }

  @Test
  void unitsInProgressOnOtherThreadsCount() {
    Progress progress = start(10).sharedBy(8);
    now = Duration.ofSeconds(20).toNanos();
    progress.count(1);
    // Eight end now, and the last two take another 20 s.
    assertThat(progress.remaining().orElseThrow())
        .isBetween(Duration.ofSeconds(10), Duration.ofSeconds(40));
  }

  @Test
  void oneSlowFirstUnitGivesNoEstimate() {
    Progress progress = start(1000);
    now = Duration.ofSeconds(5).toNanos();
    progress.count(1);
    assertThat(progress.remaining()).isEmpty();
  }

  @Test
  void waitingAndSkippedUnitsDoNotCount() {
    Progress queued = start(10);
    now += Duration.ofHours(1).toNanos();
    queued.restartPace();
    Progress limited = start(10).endingAfter(Duration.ofSeconds(30));
    now += Duration.ofSeconds(10).toNanos();
    queued.count(1);
    limited.count(1);
    assertThat(queued.remaining()).contains(Duration.ofSeconds(90));
    assertThat(limited.remaining()).contains(Duration.ofSeconds(20));
  }

  @Test
  void theBarAndItsTextMoveEverySecondOfALongUnit() {
    Progress progress = start(3);
    for (int second = 1; second < 60; second++) {
      double position = progress.position();
      String text = progress.toString();
      now += 1_000_000_000;
      progress.count(second % 20 == 0 ? 1 : 0);
      assertThat(progress.position())
          .isGreaterThan(position)
          .isLessThan((double) progress.done() + 1);
      assertThat(progress.toString()).isNotEqualTo(text);
    }
  }
}
