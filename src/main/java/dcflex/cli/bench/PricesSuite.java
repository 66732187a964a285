package dcflex.cli.bench;

import dcflex.internal.io.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.function.Function;
import org.apache.commons.io.FileUtils;

/**
 * Reads generated five-minute prices, and a quarter as many, with each general form of the time.
 */
final class PricesSuite implements Suite {
  private static final ZoneId ZONE = ZoneId.of("America/Chicago");
  private static final Instant FIRST = Instant.parse("2015-01-01T06:00:00Z");
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("MM/dd/yyyy", Locale.ROOT);
  private static final DateTimeFormatter LOCAL =
      DateTimeFormatter.ofPattern("dd.MM.yyyy HH:mm", Locale.ROOT);

  /** A header, and what stands before the price in the row for an interval's start. */
  private record Layout(String name, String header, Function<ZonedDateTime, String> time) {}

  private static final List<Layout> LAYOUTS =
      List.of(
          new Layout(
              "time with an offset", "time,price", start -> start.toOffsetDateTime().toString()),
          new Layout(
              "local interval",
              "MTU,Price [USD/MWh]",
              start -> LOCAL.format(start) + " - " + LOCAL.format(start.plusMinutes(5))),
          new Layout(
              "date, hour and interval",
              "DeliveryDate,DeliveryHour,DeliveryInterval,SettlementPoint,SettlementPointPrice",
              start ->
                  "%s,%s,%s,HUB"
                      .formatted(
                          DATE.format(start), start.getHour() + 1, start.getMinute() / 5 + 1)));

  @Override
  public String name() {
    return "prices";
  }

  @Override
  public boolean run(BenchSettings settings, Markdown table) {
    int rows = settings.records();
    table.header(
        List.of("form of the time", rows / 4 + " rows", rows + " rows", "ratio", "memory"));
    boolean whole = true;
    for (Layout layout : LAYOUTS) {
      ProcessRun fewer = read(settings, layout, rows / 4);
      ProcessRun more = read(settings, layout, rows);
      whole &= more.number("rows") == rows && Math.round(12 * more.number("hours_covered")) == rows;
      table.row(
          List.of(
              layout.name,
              Markdown.seconds(fewer.seconds()),
              Markdown.seconds(more.seconds()),
              Markdown.times(more.seconds() / fewer.seconds()),
              more.memory()));
    }
    return whole;
  }

  private static ProcessRun read(BenchSettings settings, Layout layout, int rows) {
    Path file =
        FileUtils.getTempDirectory().toPath().resolve("dcflex-" + UUID.randomUUID() + ".csv");
    try {
      AtomicFile.write(file, out -> write(layout, rows, out));
      return ProcessRun.of(settings, "prices", file.toString(), "--timezone " + ZONE);
    } finally {
      FileUtils.deleteQuietly(file.toFile());
    }
  }

  private static void write(Layout layout, int rows, OutputStream out) throws IOException {
    Random random = new Random(1);
    out.write((layout.header + "\n").getBytes(StandardCharsets.UTF_8));
    for (int row = 0; row < rows; row++) {
      String time = layout.time.apply(FIRST.plusSeconds(300L * row).atZone(ZONE));
      out.write(
          (time + "," + random.nextInt(20_000) / 100.0 + "\n").getBytes(StandardCharsets.UTF_8));
    }
  }
}
