package dcflex.internal.concurrent;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProcessorTimeTest {
  @Test
  void waitingCountsForNothingAndAStartedThreadsWorkDoes() throws InterruptedException {
    Duration work = Duration.ofMillis(100);
    try (ProcessorTime time = ProcessorTime.start()) {
      Thread.sleep(2 * work.toMillis());
      assertThat(time.used()).isLessThan(work);
      Thread thread =
          Parallel.daemon(
              () -> {
                while (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime()
                    < work.toNanos()) {
                  Thread.onSpinWait();
                }
              });
      thread.start();
      thread.join();
      assertThat(time.used()).isBetween(work, time.elapsed().minus(work));
    }
  }
}
