package dcflex.internal.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SearchSchedulerTest {
  private final List<Double> turns = new ArrayList<>();

  /** Takes no real time, and its gap never narrows. */
  private final class Stuck implements SearchScheduler.Resumable {
    private final double gap;
    private final Duration allowance;
    private Duration time = Duration.ofMillis(100);
    private final List<Long> seconds = new ArrayList<>();

    Stuck(double gap, Duration allowance) {
      this.gap = gap;
      this.allowance = allowance;
    }

    @Override
    public double openGap() {
      return gap;
    }

    @Override
    public Duration time() {
      return time;
    }

    @Override
    public Duration allowance() {
      return allowance;
    }

    @Override
    public void resume(Duration goal, Duration least) {
      time = goal;
      turns.add(gap);
      seconds.add(goal.toSeconds());
    }
  }

  @Test
  void theWidestGapGoesFirstAndEachEndsAtItsAllowance() {
    List<Stuck> all =
        Stream.of(0.0, 1e-4, 0.9).map(gap -> new Stuck(gap, Duration.ofSeconds(20))).toList();
    SearchScheduler.run("", all, 1, Optional.empty());
    assertThat(turns).containsExactly(0.9, 0.9, 0.9, 1e-4, 1e-4, 1e-4);
    assertThat(all.get(1).seconds).containsExactly(0L, 6L, 20L);
  }

  @Test
  void aDeadlineIsSharedByTheGaps() {
    List<Stuck> all = Stream.of(0.1, 0.3).map(gap -> new Stuck(gap, Duration.ofDays(99))).toList();
    SearchScheduler.run("", all, 1, Optional.of(Deadline.after(Duration.ofDays(1))));
    assertThat((double) all.get(1).time.toSeconds() / (double) all.get(0).time.toSeconds())
        .isBetween(2.99, 3.01);
  }
}
