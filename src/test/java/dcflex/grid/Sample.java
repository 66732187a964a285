package dcflex.grid;

import dcflex.internal.series.Interval;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.stream.IntStream;

/** Series of power that are written in code. */
public final class Sample {
  private Sample() {}

  /** One value for each step from the start; NaN leaves a gap. The first stands in line 2. */
  public static PowerSeries series(Instant start, Duration step, double... kw) {
    return new PowerSeries(
        "sample.csv",
        IntStream.range(0, kw.length)
            .filter(i -> !Double.isNaN(kw[i]))
            .mapToObj(
                i -> {
                  long from = start.getEpochSecond() + i * step.toSeconds();
                  return new Interval(from, from + step.toSeconds(), kw[i], "sample.csv", i + 2L);
                })
            .toList(),
        ZoneOffset.UTC);
  }
}
