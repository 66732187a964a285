package dcflex.economics;

import dcflex.solver.Flexibility;
import dcflex.trace.DataCentre;
import dcflex.trace.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A centre whose answers can be worked out by hand, and prices to test it on. */
public final class Mondays {
  public static final Instant MONDAY = Instant.parse("2024-03-04T00:00:00Z");

  /** One job of 8 GPUs runs on Mondays from 08:00 to 18:00, on a machine of 10. */
  public static final Flexibility CENTRE =
      Flexibility.of(
              DataCentre.of(
                      "Mondays",
                      Trace.builder()
                          .add(
                              MONDAY.plus(Duration.ofHours(8)),
                              MONDAY.plus(Duration.ofHours(18)),
                              8)
                          .build(),
                      10)
                  .withWindow(MONDAY, Duration.ofDays(7)))
          .preemption(Duration.ZERO);

  /** The years that {@link #prices} cover. */
  public static final double YEARS = 364.0 / 365;

  private Mondays() {}

  /** 52 weeks of hourly prices in Tokyo from a Monday, at 50 USD/MWh except in the given hours. */
  public static PriceSeries prices(Path file, Map<Integer, Double> spikes) throws IOException {
    LocalDateTime first = LocalDateTime.parse("2018-01-01T00:00");
    String rows =
        IntStream.range(0, 52 * 168)
            .mapToObj(hour -> first.plusHours(hour) + "," + spikes.getOrDefault(hour, 50.0))
            .collect(Collectors.joining("\n"));
    return PriceSeries.read(
        Files.writeString(file, "time,price\n" + rows), ZoneId.of("Asia/Tokyo"), 1);
  }
}
