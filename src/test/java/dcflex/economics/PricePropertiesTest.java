package dcflex.economics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.InputException;
import dcflex.internal.statistics.Quantiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import tech.tablesaw.api.Table;

/** Random series of whole days, around changes of the clocks and of the interval, in every form. */
class PricePropertiesTest {
  private static final List<String> ZONES =
      List.of("Europe/Berlin", "Europe/London", "America/Chicago", "Australia/Sydney");
  private static final List<Integer> MINUTES = List.of(60, 60, 30, 15, 5);

  private record Price(Instant start, long minutes, long cents) {}

  /** Three days, the second of which has a clock change, and the lines of their file. */
  private record Sample(ZoneId zone, List<Price> prices, List<String> lines) {
    static Sample of(PriceLayout layout, Random random) {
      ZoneId zone = ZoneId.of(ZONES.get(random.nextInt(ZONES.size())));
      Instant near =
          Instant.parse("2020-01-01T00:00:00Z").plusSeconds(86_400L * random.nextInt(2000));
      LocalDate first =
          zone.getRules().nextTransition(near).getDateTimeAfter().toLocalDate().minusDays(1);
      List<Price> prices = new ArrayList<>();
      List<String> lines = new ArrayList<>();
      int minutes = 0;
      for (int day = 0; day < 3; day++) {
        if (day == 0 || (!layout.isNumbered() && random.nextBoolean())) {
          minutes = MINUTES.get(random.nextInt(MINUTES.size()));
        }
        ZonedDateTime end = first.plusDays(day + 1).atStartOfDay(zone);
        for (ZonedDateTime time = first.plusDays(day).atStartOfDay(zone);
            time.isBefore(end);
            time = time.plusMinutes(minutes)) {
          long cents = random.nextInt(60_000) - 5000L;
          prices.add(new Price(time.toInstant(), minutes, cents));
          lines.add(layout.time(time, minutes) + "," + cents / 100.0);
        }
      }
      if (random.nextBoolean()) {
        Collections.reverse(lines);
      }
      lines.add(0, layout.header());
      return new Sample(zone, prices, lines);
    }

    PriceSeries read() throws IOException {
      Path file = Files.write(Files.createTempFile("prices", ".csv"), lines);
      try {
        return PriceSeries.read(file, zone, 1);
      } finally {
        Files.delete(file);
      }
    }
  }

  private static List<Price> pricesOf(PriceSeries series) {
    Table table = series.table();
    return IntStream.range(0, table.rowCount())
        .mapToObj(
            i ->
                new Price(
                    table.instantColumn(0).get(i),
                    Math.round(60 * table.doubleColumn(2).getDouble(i)),
                    Math.round(1e5 * table.doubleColumn(1).getDouble(i))))
        .toList();
  }

  @Property(tries = 120, seed = "1")
  void whatIsWrittenIsReadBack(@ForAll PriceLayout layout, @ForAll long seed) throws IOException {
    Sample sample = Sample.of(layout, new Random(seed));
    assertThat(pricesOf(sample.read())).isEqualTo(sample.prices);
  }

  /** The separate answer lists the price of every five minutes. */
  @Property(tries = 25, seed = "1")
  void percentilesYearsAndEventsWeighEachPriceByItsLength(@ForAll long seed) throws IOException {
    Sample sample = Sample.of(PriceLayout.LOCAL_STARTS, new Random(seed));
    PriceSeries series = sample.read();
    long piece = sample.prices.stream().mapToLong(Price::minutes).min().orElseThrow();
    for (double level : PricePercentiles.LEVELS) {
      assertThat(series.percentiles().at(level))
          .isCloseTo(Quantiles.of(every(piece, sample), level), within(1e-9));
    }
    double[] fives = every(5, sample);
    double[] quarters =
        IntStream.range(0, fives.length / 3)
            .mapToDouble(i -> (fives[3 * i] + fives[3 * i + 1] + fives[3 * i + 2]) / 3)
            .toArray();
    double threshold = Quantiles.of(quarters, 90);
    Events events = series.events(90);
    assertThat(events.years() * 365 * 96).isCloseTo(quarters.length, within(1e-6));
    assertThat(
            events.between(events.first(), events.last().plus(Events.QUARTER)).stream()
                .mapToLong(Events.Event::quarters)
                .sum())
        .isBetween(
            DoubleStream.of(quarters).filter(price -> price > threshold + 1e-12).count(),
            DoubleStream.of(quarters).filter(price -> price > threshold - 1e-12).count());
  }

  private static double[] every(long minutes, Sample sample) {
    return sample.prices.stream()
        .flatMapToDouble(
            price ->
                DoubleStream.generate(() -> (double) price.cents / 1e5)
                    .limit(price.minutes / minutes))
        .toArray();
  }

  /**
   * One damaged row may change itself and the other pass of a repeated hour. It must not crash the
   * reader, nor move the rest of the series.
   */
  @Property(tries = 200, seed = "1")
  void aDamagedRowIsRefusedOrLeavesTheOthersAlone(@ForAll PriceLayout layout, @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    Sample sample = Sample.of(layout, random);
    int row = 1 + random.nextInt(sample.lines.size() - 1);
    String line = sample.lines.get(row);
    int at = random.nextInt(line.length());
    String marks = "0123456789-:,. x\"";
    sample.lines.set(
        row,
        switch (random.nextInt(5)) {
          case 0 -> "";
          case 1 -> line + "\n" + line;
          case 2 -> line.substring(0, at);
          case 3 -> line.substring(0, at) + line.substring(at + 1);
          default ->
              line.substring(0, at)
                  + marks.charAt(random.nextInt(marks.length()))
                  + line.substring(at + 1);
        });
    List<Price> lost = new ArrayList<>(sample.prices);
    try {
      lost.removeAll(pricesOf(sample.read()));
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageContaining(".csv line ");
      return;
    }
    assertThat(lost)
        .as("after %s became %s", line, sample.lines.get(row))
        .hasSizeLessThanOrEqualTo(3);
  }
}
